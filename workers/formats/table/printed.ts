// Tables as R and pandas print them: values end below the ends of their columns' names, a cell may
// be blank, and a wide table is wrapped into blocks that repeat the names of the rows.
import { marksMissing } from '../numbers';
import { refuse } from '../refuse';
import { isNumber } from './dialect';
import { range, type RowSource } from './grid';
import type { Records } from './records';

/** What a console shows is small. A larger file need not be held as cells. */
const MOST_LINES = 200_000;
const SHAPE = /^\[\d+ rows x \d+ columns\]$/;
const MATLAB_REMARK = /^ +(?:1\.0e[+-]\d+ \*|Columns 1 (?:through|and) \d+:?)\s*$/;

interface Block {
  header: string[];
  /** Each starts with its name. */
  rows: string[][];
}

function wordsAt(line: string): { word: string; end: number }[] {
  return [...line.matchAll(/\S+/g)].map(({ 0: word, index }) => ({
    word,
    end: index + word.length,
  }));
}

/** The words that end left of the header's first. */
function nameIn(line: string, indent: number): string {
  const last = wordsAt(line.slice(0, indent + 1))
    .filter(({ end }) => end <= indent)
    .pop();
  return line.slice(0, last?.end ?? 0).trim();
}

function blockOf(
  written: string,
  lineAt: (row: number) => string,
  count: number,
): Block | undefined {
  // pandas ends a header with a backslash if another block follows.
  const heading = written.replace(/\s+\\$/, '').trimEnd();
  const indent = heading.search(/\S/);
  const wordEnds = new Set(wordsAt(heading).map(({ end }) => end));
  // pandas pads names that are numbers on their right.
  const isPadded = /^[\d ]+$/.test(heading);
  const used = new Set<number>();
  const lines: [name: string, values: Map<number, string>][] = [];
  for (let row = 0; row < count; row++) {
    const line = lineAt(row);
    const values = wordsAt(line).filter(({ end }) => end > indent);
    const name = nameIn(line, indent);
    const fits = ({ word, end }: (typeof values)[number]): boolean =>
      (wordEnds.has(end) || (isPadded && [1, 2, 3].some((pad) => wordEnds.has(end - pad)))) &&
      (isNumber(word) || marksMissing(word));
    if (name === '' || !values.every(fits)) return undefined;
    for (const { end } of values) used.add(end);
    lines.push([name, new Map(values.map(({ word, end }) => [end, word]))]);
  }
  const ends = [...used].sort((a, b) => a - b);
  if (!((ends.at(-1) ?? 0) >= heading.length)) ends.push(heading.length);
  if (isPadded && ends.length !== wordEnds.size) return undefined;
  return {
    header: ends.map((end, at) => heading.slice(ends[at - 1] ?? 0, end).trim()),
    rows: lines.map(([name, values]) => [name, ...ends.map((end) => values.get(end) ?? '')]),
  };
}

function refuseAbridged({ count, text, lines }: Records): void {
  const ends = [...range(0, Math.min(count, 8)), count - 1];
  const cut = ends.find((at) => /(?:^|\s)\.\.\.(?:\s|$)|^ \[ reached /.test(text(at)));
  const isPrinted = SHAPE.test(text(count - 1).trim()) || text(count - 1).startsWith(' [ reached');
  if (cut === undefined || !isPrinted) return;
  refuse('This printout leaves out rows or columns. Save the table as CSV.', `line ${lines[cut]}`);
}

export function printedRows(records: Records): Omit<RowSource, 'decimal'> | undefined {
  const { text, lines } = records;
  refuseAbridged(records);
  const remark = range(0, Math.min(records.count, 3)).find((at) => MATLAB_REMARK.test(text(at)));
  if (remark !== undefined) {
    refuse(
      "MATLAB's printout scales or wraps the numbers. Save them with writematrix or save.",
      `line ${lines[remark]}`,
    );
  }
  const count = records.count - Number(SHAPE.test(text(records.count - 1).trim()));
  if (count < 2 || count > MOST_LINES || !/^ +\S[^\t]*$/.test(text(0))) return undefined;
  // A row of decimals is data whose first cell is missing.
  if (wordsAt(text(0)).some(({ word }) => isNumber(word) && !/^\d+$/.test(word))) return undefined;
  const indent = text(0).search(/\S/);
  const name = nameIn(text(1), indent);
  if (name === '') return undefined;
  const isHeading = (at: number): boolean =>
    /^ /.test(text(at)) && nameIn(text(at), name.length) === '';
  const period =
    range(2, count - 1).find(
      (at) =>
        isHeading(at) &&
        text(at + 1).startsWith(text(1).slice(0, text(1).indexOf(name) + name.length)),
    ) ?? count;
  const blocks: Block[] = [];
  for (let start = 0; start < count; start += period) {
    const rows = Math.min(period, count - start) - 1;
    const block = blockOf(text(start), (row) => text(start + 1 + row), rows);
    if (!block && start === 0) return undefined;
    if (
      !block ||
      rows < period - 1 ||
      block.rows.some(([own], at) => own !== (blocks[0] ?? block).rows[at][0])
    ) {
      refuse('This block of columns does not have the rows of the first.', `line ${lines[start]}`);
    }
    blocks.push(block);
  }
  const blockAt = blocks.flatMap(({ header }, at) => header.map(() => at));
  return {
    count: period - 1,
    header: ['', ...blocks.flatMap(({ header }) => header)],
    sparse: true,
    cells: (row) => [blocks[0].rows[row][0], ...blocks.flatMap(({ rows }) => rows[row].slice(1))],
    place: (row, column = 0) => `line ${lines[(blockAt[column - 1] ?? 0) * period + row + 1]}`,
  };
}
