import type { Choice } from '../../../common/reading';
import { wordsOf } from '../lines';

export type Separator = Choice<'separator'>;

export const MARKS = { tab: '\t', semicolon: ';', pipe: '|', comma: ',', space: ' ' } as const;

/** The index of the quote that closes the one at `open`, or −1. A doubled quote stands for one. */
export function closingQuote(text: string, open: number): number {
  let at = text.indexOf('"', open + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

function splitQuoted(record: string, separator: Separator): string[] {
  const mark = MARKS[separator];
  const endsCell = (at: number): boolean =>
    separator === 'space' ? /\s/.test(record[at]) : record[at] === mark;
  const isPadding = (at: number): boolean =>
    /\s/.test(record[at]) && (separator === 'space' || record[at] !== mark);
  const cells: string[] = [];
  for (let at = 0; at <= record.length; at++) {
    while (at < record.length && isPadding(at)) at++;
    if (at === record.length && separator === 'space') break;
    const close = record[at] === '"' ? closingQuote(record, at) : -1;
    const quoted = close < 0 ? '' : record.slice(at + 1, close).replaceAll('""', '"');
    const rest = close < 0 ? at : close + 1;
    for (at = rest; at < record.length && !endsCell(at);) at++;
    cells.push((quoted + record.slice(rest, at)).trim());
  }
  return cells;
}

/** A comment after the last value. A "#" inside a name, as in "run 1 #2", does not start one. */
function withoutComment(record: string, separator: Separator): string {
  const at = record.search(separator === 'space' ? /\s#(?:\s|$)|\d\s+#/ : /\d +#/);
  if (at < 0) return record;
  const [before, rest] = [record.slice(0, at + 1), record.slice(at)];
  const cell =
    separator === 'space' ? wordsOf(before).at(-1) : before.split(MARKS[separator]).at(-1);
  const endsName = !/#(?:\s|$)/.test(rest) && !/^[-+\d.,eE]*$/.test(cell?.trim() ?? '');
  const isCell = separator === 'space' ? /"/.test(rest) : !/^\d +# /.test(rest);
  return endsName || (isCell && rest.includes(MARKS[separator])) ? record : before;
}

/** The trimmed cells of one record. Any run of blanks counts as one space. */
export function splitRecord(written: string, separator: Separator): string[] {
  const record = written.includes('#') ? withoutComment(written, separator) : written;
  if (record.includes('"')) return splitQuoted(record, separator);
  if (separator === 'space') return wordsOf(record);
  const cells = record.split(MARKS[separator]);
  for (let column = 0; column < cells.length; column++) cells[column] = cells[column].trim();
  return cells;
}
