import { CHOICES } from '../../../common/reading';
import { parseNetHeader } from '../../spaces/models/net-file';
import type { Context } from '../context';
import { WEIGHT_NAMES } from '../edge-length';
import { Growing } from '../growing';
import type { Reader } from '../input';
import { checkLimit } from '../limits';
import { counted, refuse } from '../refuse';
import { chooseDecimal, guessSeparator } from './dialect';
import { range, type RowSource } from './grid';
import { type Hint, interpretTable } from './interpret';
import { withNet } from './net';
import { closingQuote, MARKS, type Separator, splitRecord } from './split';

/** A spreadsheet's #N/A or #DIV/0! in the first cell starts no comment. */
const COMMENT = /^\s*(?:#(?!N\/A|[A-Z/0]+[!?])|%|\/\/)/;
const SEPARATOR_LINE = /^"?sep=(.)"?\s*$/i;
const SAMPLED_RECORDS = 200;
const SAMPLED_CHARACTERS = 100_000;
const MOST_COMMENTS_KEPT = 1000;

/** The extensions that say what bare numbers are. */
const HINTS = new Map<string, Hint>([
  ['edges', 'graph'],
  ['edgelist', 'graph'],
  ['ncol', 'graph'],
  ['mtx', 'graph'],
  ['xyz', 'scan'],
  ['pts', 'scan'],
  ['lower_distance_matrix', 'lower-triangle'],
  ['upper_distance_matrix', 'matrix'],
]);

interface Records {
  count: number;
  text: (record: number) => string;
  lines: Int32Array;
  /** With the number of records that come before each. */
  comments: { text: string; line: number; after: number }[];
  declared?: Separator;
}

/** Where a record ends, which is on a later line if a quoted cell holds a line break. */
function recordEnd(text: string, start: number, line: number): number {
  for (let from = start; ;) {
    const found = text.indexOf('\n', from);
    const end = found < 0 ? text.length : found;
    const quoteAt = text.slice(from, end).indexOf('"');
    if (quoteAt < 0) return end;
    const open = from + quoteAt;
    if (open > start && !/[\s,;|]/.test(text[open - 1])) {
      from = open + 1;
      continue;
    }
    const close = closingQuote(text, open);
    const swallowsRows = close > end && !/[\s,;|]/.test(text[close + 1] ?? '\n');
    if (close < 0 || swallowsRows) refuse('A quote opens here and never closes.', `line ${line}`);
    from = close + 1;
  }
}

function findRecords(text: string): Records {
  const [starts, ends, lines] = [0, 0, 0].map(() => new Growing(Int32Array));
  const comments: Records['comments'] = [];
  let declared: Separator | undefined;
  for (let start = 0, line = 1; start < text.length; line++) {
    const found = text.indexOf('\n', start);
    let end = found < 0 ? text.length : found;
    const content = text.slice(start, end);
    const mark = starts.length === 0 && SEPARATOR_LINE.exec(content)?.[1];
    if (mark) declared = CHOICES.separator.find((name) => MARKS[name] === mark);
    else if (COMMENT.test(content)) {
      if (comments.length < MOST_COMMENTS_KEPT) {
        comments.push({ text: content, line, after: starts.length });
      }
    } else if (content.trim() !== '') {
      checkLimit('edges', starts.length);
      lines.push(line);
      if (content.includes('"')) {
        end = recordEnd(text, start, line);
        line += text.slice(start, end).split('\n').length - 1;
      }
      starts.push(start);
      ends.push(end);
    }
    start = end + 1;
  }
  const [from, to] = [starts.view(), ends.view()];
  const textOf = (record: number): string => text.slice(from[record], to[record]);
  return { count: from.length, text: textOf, lines: lines.view(), comments, declared };
}

function sampleOf({ count, text }: Records): string[] {
  const size = Math.min(count, SAMPLED_RECORDS);
  const longest = SAMPLED_CHARACTERS / size;
  return range(0, size)
    .map((step) => text(Math.floor((step * count) / size)).slice(0, longest))
    .filter((record) => /[^\s,;|]/.test(record));
}

/** NetworkX writes an edge's attributes as a Python dictionary. Only the weight matters here. */
function withPlainWeights(text: string): string {
  if (!/^\S+[ \t,]\S+[ \t,]\{(?:'|\}$)/m.test(text.slice(0, 4096))) return text;
  return text.replace(/[ \t,]\{(?:'[^\n{]*)?\}$/gm, (attributes) => {
    const weights = WEIGHT_NAMES.map((name) =>
      new RegExp(`'${name}': (?:np\\.\\w+\\()?'?([^,})']+)`, 'i').exec(attributes),
    );
    return attributes[0] + (weights.find(Boolean)?.[1] ?? '1');
  });
}

/** A name such as "#3" makes its row a comment, which must not pass in silence. */
function warnOfRowsInComments(records: Records, separator: Separator, context: Context): void {
  const { length } = splitRecord(records.text(records.count - 1), separator);
  const suspects = records.comments.filter(({ text, after }) => {
    const cells = splitRecord(text, separator);
    const hasData = after > 0 || /^-?[\d.]+$/.test(cells[cells.length - 1]);
    return /^[#%][^\s#%]/.test(text) && length > 1 && cells.length === length && hasData;
  });
  if (suspects.length === 0) return;
  context.warn(
    `Skipped as comments: ${counted(suspects.length, 'line')} that could be data, from line ` +
      `${suspects[0].line} on. Put a name that starts with # or % in quotes.`,
  );
}

function rowsOfText(text: string, context: Context): RowSource {
  const records = findRecords(withPlainWeights(text));
  const sample = sampleOf(records);
  if (sample.length === 0) refuse('The file holds no data.');
  const guess = records.declared ?? guessSeparator(sample);
  const separator = context.choose('separator', guess, CHOICES.separator);
  const sampledCells = sample.flatMap((record) => splitRecord(record, separator));
  warnOfRowsInComments(records, separator, context);
  const above = records.comments.filter(({ after }) => after === 0).pop();
  return {
    count: records.count,
    cells: (row) => splitRecord(records.text(row), separator),
    place: (row, column) =>
      `line ${records.lines[row]}${column === undefined ? '' : `, column ${column + 1}`}`,
    decimal: chooseDecimal(sampledCells, separator, context),
    commentAbove: above && splitRecord(above.text.replace(/^[\s#%/]+/, ''), separator),
  };
}

/** CSV, TSV and plain text. */
export const readTable: Reader = ({ text, extension }, context) => {
  const rows = rowsOfText(text, context);
  const net = parseNetHeader(text.slice(0, 200).trimStart().split('\n')[0]);
  if (!net) return interpretTable(rows, context, HINTS.get(extension));
  return withNet(interpretTable({ ...rows, bare: true }, context, 'points'), net, context);
};
