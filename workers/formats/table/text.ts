import { CHOICES } from '../../../common/reading';
import { parseNetHeader } from '../../spaces/models/net-file';
import type { Context } from '../context';
import type { Format } from '../format';
import type { Reader } from '../input';
import { refuse } from '../refuse';
import { MARKED_NAME, rowTest, warnOfRowsInComments } from './comments';
import { chooseDecimal, guessSeparator } from './dialect';
import { range, type RowSource } from './grid';
import { type Hint, interpretTable } from './interpret';
import { withNet } from './net';
import { printedRows } from './printed';
import { pythonEdgesIn } from './python-edges';
import { findRecords, MOST_COMMENTS_KEPT, type Records } from './records';
import { splitRecord } from './split';

/** The first line of a network from KONECT. */
const KONECT = /^%\s*(a?sym|bip)\b/;
const SAMPLED_RECORDS = 200;
const SAMPLED_CHARACTERS = 100_000;

/** The extensions that say what bare numbers are. */
const HINTS = new Map<string, Hint>([
  ['edges', 'graph'],
  ['edgelist', 'graph'],
  ['ncol', 'graph'],
  ['mtx', 'graph'],
  ['xyz', 'scan'],
  ['pts', 'scan'],
  ['vert', 'points'],
  ['lower_distance_matrix', 'lower-triangle'],
  ['upper_distance_matrix', 'matrix'],
]);

function sampleOf({ count, text }: Records): string[] {
  const size = Math.min(count, SAMPLED_RECORDS);
  const longest = SAMPLED_CHARACTERS / size;
  return range(0, size)
    .map((step) => text(Math.floor((step * count) / size)).slice(0, longest))
    .filter((record) => /[^\s,;|]/.test(record));
}

function rowsOfText(text: string, plain: Records, context: Context): RowSource {
  let records = plain;
  let sample = sampleOf(records);
  // Every row but the header may start with a mark.
  const marked = records.comments.map((c) => c.text).filter((line) => MARKED_NAME.test(line));
  const lines =
    sample.length < 2 && marked.length + sample.length > 1
      ? [...sample, ...marked.slice(0, SAMPLED_RECORDS)]
      : sample;
  if (lines.length === 0) refuse('The file holds no data.');
  const { header, separator: given = 'space' } = context.reading;
  const printed = given === 'space' && header !== 'no' && sample.length > 0 && printedRows(records);
  const guess = records.declared ?? (printed ? 'space' : guessSeparator(lines));
  const separator = context.choose('separator', guess, CHOICES.separator);
  const split = (record: string): string[] => splitRecord(record, separator);
  const isRow = rowTest(sample.map(split), separator, context);
  if (
    !printed &&
    (records.comments.length === MOST_COMMENTS_KEPT || records.comments.some(isRow))
  ) {
    records = findRecords(text, isRow);
    sample = sampleOf(records);
  }
  if (sample.length === 0) refuse('The file holds no data.');
  warnOfRowsInComments(records, separator, context);
  const decimal = chooseDecimal(sample.map(split), separator, context);
  if (printed) {
    context.choose('header', 'yes', CHOICES.header);
    return { ...printed, decimal };
  }
  const above = records.comments.filter(({ after }) => after === 0).pop();
  return {
    count: records.count,
    cells: (row) => split(records.text(row)),
    place: (row, column) =>
      `line ${records.lines[row]}${column === undefined ? '' : `, column ${column + 1}`}`,
    decimal,
    commentAbove: above && split(above.text.replace(/^[\s#%/]+/, '')),
    spaced: separator === 'space',
    startsQuoted: (row) => /^"[^]*[^"\s]\s*$/.test(records.text(row)),
  };
}

/** CSV, TSV and plain text. */
export const readTable: Reader = ({ text, extension }, context) => {
  const start = text.slice(0, 200).trimStart();
  if (extension === 'lgl' && start.startsWith('# ')) {
    refuse('This is a graph in the LGL format. Save it as NCOL, GraphML or GML.');
  }
  const konect = KONECT.exec(start)?.[1];
  const hint = konect ? 'graph' : HINTS.get(extension);
  const records = findRecords(text);
  // A node's name may start with a mark, but no comment ends in attributes.
  const hasAttributes = (line: { text: string }): boolean =>
    /^\S\S.*[ \t,]\{(?:'.*)?\}$/.test(line.text);
  const edges = records.comments.some(hasAttributes) ? findRecords(text, hasAttributes) : records;
  const graph = pythonEdgesIn(edges, (context.reading.kind ?? hint) === 'graph', context);
  if (graph && edges !== records) context.warn('Edges that start with # or % were read as data.');
  if (graph) return graph;
  const rows = rowsOfText(text, records, context);
  const net = parseNetHeader(start.split('\n')[0]);
  if (!net) return interpretTable({ ...rows, twoMode: konect === 'bip' }, context, hint);
  return withNet(interpretTable({ ...rows, bare: true }, context, 'points'), net, context);
};

export const table: Format = {
  name: 'table',
  label: 'Tables (CSV, TSV, plain text)',
  extensions: [],
  sharedExtensions: ['csv', 'tsv', 'txt', 'tab', 'dat', 'edges', 'edgelist'],
  read: readTable,
};
