import type { Context } from './context';
import type { Dataset, MatrixData, RoundedData } from './dataset';
import type { Format } from './format';
import type { Reader } from './input';
import { checkClaim, checkLimit } from './limits';
import { Lines, wordsOf } from './lines';
import { parseNumber } from './numbers';
import { counted, quote, refuse } from './refuse';

type Columns = (row: number, size: number) => [from: number, to: number];

const [lower, lowerDiagonal]: Columns[] = [(row) => [0, row], (row) => [0, row + 1]];
const [upper, upperDiagonal]: Columns[] = [(row, n) => [row + 1, n], (row, n) => [row, n]];

/** One triangle column by column is the other one row by row. */
const LAYOUTS = new Map<string, Columns>([
  ['FULL_MATRIX', (_, size) => [0, size]],
  ['LOWER_ROW', lower],
  ['UPPER_COL', lower],
  ['LOWER_DIAG_ROW', lowerDiagonal],
  ['UPPER_DIAG_COL', lowerDiagonal],
  ['UPPER_ROW', upper],
  ['LOWER_COL', upper],
  ['UPPER_DIAG_ROW', upperDiagonal],
  ['LOWER_DIAG_COL', upperDiagonal],
]);

const RULE = /^(?:(EUC|MAN|MAX)_([23])D|(CEIL)_2D|(ATT|GEO))$/;

/** Reads "KEY : value" lines, and skips other sections, up to the one that holds the distances. */
function readSpecification(lines: Lines): Map<string, string> {
  const fields = new Map<string, string>();
  for (;;) {
    const explicit = fields.get('EDGE_WEIGHT_TYPE') === 'EXPLICIT';
    const section = explicit ? 'EDGE_WEIGHT_SECTION' : 'NODE_COORD_SECTION';
    const line = (lines.next() ?? lines.cutShort(section)).trim().toUpperCase();
    if (line.startsWith(section)) {
      // The first values may stand on the heading's line.
      lines.putBack(wordsOf(line.slice(section.length).replace(':', '')));
      return fields;
    }
    if (line.startsWith('EDGE_DATA_SECTION') && !fields.has('EDGE_WEIGHT_TYPE')) {
      lines.refuse('This problem has only edges. Save them as a list, two nodes on each line.');
    }
    const [, key, value] = /^([A-Z_]+)\s*:?\s*(\S*)/.exec(line) ?? [];
    if (key) fields.set(key, value);
  }
}

function checkEnd(lines: Lines, size: number): void {
  if (Number.isNaN(parseNumber(lines.word() ?? ''))) return;
  lines.refuse(`DIMENSION is ${size}, but there is data for more.`);
}

function readExplicit(lines: Lines, size: number, format: string): MatrixData {
  const layout =
    LAYOUTS.get(format) ?? refuse(`The EDGE_WEIGHT_FORMAT ${quote(format)} is not known.`);
  checkClaim(counted(size, 'point'), size * (size - 1), lines.charactersLeft + 1, lines.place);
  checkLimit('side', size);
  const values = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    const [from, to] = layout(row, size);
    const what = `a distance in row ${row + 1} of ${size}`;
    for (let column = from; column < to; column++) {
      const value = lines.finite(lines.word() ?? lines.cutShort(what), what);
      // A tour never stays in place, so many files fill the diagonal with a huge number.
      if (column === row) continue;
      values[row * size + column] = value;
      if (format !== 'FULL_MATRIX') values[column * size + row] = value;
    }
  }
  checkEnd(lines, size);
  return { type: 'matrix', size, values };
}

function readPlaces(lines: Lines, size: number, type: string, context: Context): Dataset {
  const match = RULE.exec(type) ?? refuse(`The EDGE_WEIGHT_TYPE ${quote(type)} is not supported.`);
  const rule = (match[1] ?? match[3] ?? match[4]) as RoundedData['rule'];
  const dimensions = Number(match[2] ?? 2);
  checkClaim(counted(size, 'point'), 5 * size, lines.charactersLeft, lines.place);
  checkLimit('points', size);
  const coordinates = new Float64Array(size * dimensions);
  const labels: string[] = [];
  for (let node = 0; node < size; node++) {
    const [id, ...words] = lines.words(`node ${node + 1} of ${size}`);
    labels.push(String(lines.whole(id, `node ${node + 1} of ${size}`)));
    for (let axis = 0; axis < dimensions; axis++) {
      coordinates[node * dimensions + axis] = lines.finite(words[axis], 'a coordinate');
    }
    if (words.length > dimensions) lines.expected('the end of the line', words[dimensions]);
  }
  checkEnd(lines, size);
  const places = { dimensions, coordinates, labels };
  const kind = context.choose('kind', 'matrix', ['matrix', 'points']);
  return kind === 'points' ? { ...places, type: 'points' } : { ...places, type: 'rounded', rule };
}

const readTsplib: Reader = ({ text }, context) => {
  const lines = new Lines(text, context);
  const fields = readSpecification(lines);
  const field = (key: string): string =>
    fields.get(key) ?? lines.refuse(`${key} must be given before this line.`);
  const size = lines.whole(field('DIMENSION'), 'the DIMENSION');
  const type = field('EDGE_WEIGHT_TYPE');
  return type === 'EXPLICIT'
    ? readExplicit(lines, size, field('EDGE_WEIGHT_FORMAT'))
    : readPlaces(lines, size, type, context);
};

export const tsplib: Format = {
  name: 'tsplib',
  label: 'TSPLIB',
  extensions: ['tsp', 'atsp', 'vrp'],
  recognizes: ({ head }) =>
    /^[ \t]*(?:EDGE_WEIGHT_TYPE[ \t]*:|(?:NODE_COORD|EDGE_WEIGHT)_SECTION)/m.test(head),
  read: readTsplib,
};
