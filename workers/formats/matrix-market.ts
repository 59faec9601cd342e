import type { Context } from './context';
import type { Dataset } from './dataset';
import { Edges } from './edges';
import type { Format } from './format';
import type { Reader } from './input';
import { checkClaim, checkLimit } from './limits';
import { Lines } from './lines';
import { parseNumber } from './numbers';
import { AS_POINTS, counted, refuse } from './refuse';
import { interpretArray } from './table/array';

interface Header {
  rows: number;
  columns: number;
  entries: number;
  dense: boolean;
  pattern: boolean;
  symmetric: boolean;
}

function readHeader(text: string, lines: Lines): Header {
  const banner = /^\s*%+\s*MatrixMarket\s+matrix\s+(coordinate|array)\s+(\w+)\s+([\w-]+)/i.exec(
    text,
  );
  if (!banner) refuse('Expected a line like "%%MatrixMarket matrix array real general".', 'line 1');
  const [, layout, field, symmetry] = banner.map((word) => word.toLowerCase());
  if (field === 'complex' || symmetry === 'skew-symmetric') {
    refuse(`A ${field} ${symmetry} matrix holds no distances.`, 'line 1');
  }
  const words = lines.words("the matrix's size");
  const [rows, columns] = [0, 1].map((at) => lines.whole(words[at], "the matrix's size"));
  const [dense, symmetric] = [layout === 'array', symmetry !== 'general'];
  if (symmetric && rows !== columns) lines.refuse('A symmetric matrix must be square.');
  checkLimit('points', Math.max(rows, columns), lines.place);
  const cells = symmetric ? (rows * (rows + 1)) / 2 : rows * columns;
  const entries = dense ? cells : lines.whole(words[2], 'the number of entries');
  checkClaim(counted(entries, 'entry', 'entries'), entries, lines.charactersLeft, lines.place);
  return { rows, columns, entries, dense, pattern: field === 'pattern', symmetric };
}

type Entry = (row: number, column: number, value?: number) => void;

function visitEntries(lines: Lines, header: Header, entry: Entry): void {
  let [row, column] = [0, 0];
  for (let read = 0; read < header.entries; read++) {
    const what = `entry ${read + 1} of ${header.entries}`;
    if (header.dense) {
      const word = lines.word() ?? lines.cutShort(what);
      entry(
        row,
        column,
        /^[+-]?(?:nan|inf)/i.test(word) ? parseNumber(word) : lines.finite(word, 'a value'),
      );
      // Column by column, and from the diagonal down if the matrix is symmetric.
      if (++row === header.rows) [row, column] = [header.symmetric ? column + 1 : 0, column + 1];
      continue;
    }
    const [i, j, value, more] = lines.words(what);
    if (more !== undefined && !header.pattern) lines.expected('the end of the line', more);
    entry(
      lines.index(i, 'a row', header.rows, 1),
      lines.index(j, 'a column', header.columns, 1),
      header.pattern ? undefined : lines.finite(value, 'a value'),
    );
  }
  if (lines.word()) lines.refuse(`The header announces only ${header.entries} entries.`);
}

function asTable(lines: Lines, header: Header, context: Context): Dataset {
  const { rows, columns, symmetric } = header;
  checkLimit('cells', rows * columns);
  const values = new Float64Array(rows * columns);
  let repeats = 0;
  visitEntries(lines, header, (row, column, value = 1) => {
    const earlier = values[row * columns + column];
    repeats += Number(earlier !== 0 && earlier !== value);
    values[row * columns + column] = value;
    if (symmetric) values[column * columns + row] = value;
  });
  if (repeats > 0) {
    context.warn(`Where an entry is given again, the last counts (${counted(repeats, 'time')}).`);
  }
  return interpretArray(rows, columns, (row, column) => values[row * columns + column], context);
}

/** A sparse matrix is a graph, and a dense one is a table of numbers. */
const readMatrixMarket: Reader = ({ text }, context) => {
  const lines = new Lines(text, context, '%');
  const header = readHeader(text, lines);
  if (header.dense || context.choose('kind', 'graph', ['graph', 'matrix', 'points']) !== 'graph') {
    return asTable(lines, header, context);
  }
  if (header.rows !== header.columns) {
    refuse(
      `A graph's matrix is square, but this one is ${header.rows} by ${header.columns}.`,
      lines.place,
      [AS_POINTS],
    );
  }
  const edges = new Edges(context);
  visitEntries(lines, header, (from, to, weight) => edges.add(from, to, weight, () => lines.place));
  return edges.graph(
    header.rows,
    Array.from({ length: header.rows }, (_, at) => String(at + 1)),
  );
};

export const matrixMarket: Format = {
  name: 'matrix-market',
  label: 'Matrix Market',
  extensions: [],
  sharedExtensions: ['mtx'],
  recognizes: ({ head }) => /^\s*%+\s*MatrixMarket\s+matrix/i.test(head),
  read: readMatrixMarket,
};
