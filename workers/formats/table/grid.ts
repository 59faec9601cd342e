import type { Choice } from '../../../common/reading';
import type { Context } from '../context';
import { Growing } from '../growing';
import { checkLimit } from '../limits';
import { marksMissing, parseCell } from '../numbers';
import { quote, refuse } from '../refuse';

/** Rows of cells, from a text, a sheet, JSON or an array. */
export interface RowSource {
  count: number;
  /** Where it is known, this spares a large table from being copied as it grows. */
  cellCount?: number;
  /** Texts are trimmed. It may be asked for the same row again. */
  cells(row: number): ArrayLike<string | number>;
  place(row: number, column?: number): string;
  decimal?: Choice<'decimal'>;
  /** Set if a row may leave out its last cells when they are empty, as a sheet does. */
  sparse?: boolean;
  /** Set if every row is known to be data, so that none is taken for a title or a header. */
  bare?: boolean;
  /** Set for the rows that a program passes, which are a list of pairs or merges only if it says so. */
  isPassed?: boolean;
  /** The names of the columns, where the format keeps them apart from the rows. */
  header?: string[];
  /** The cells of a comment just above the first row. */
  commentAbove?: string[];
  /** Set if only blanks part the cells, so that the words of a title can pass for cells. */
  spaced?: boolean;
  /** Whether a row's first cell is in quotes and its last is not, as R writes a row's name. */
  startsQuoted?(row: number): boolean;
  /** Set if the two ends of an edge are numbered apart. */
  twoMode?: boolean;
}

const CELL_TYPES = ['empty', 'missing', 'text', 'number'] as const;
export type CellType = (typeof CELL_TYPES)[number];
const [EMPTY, MISSING, TEXT, NUMBER] = CELL_TYPES.keys();

/**
 * The rows that are not blank, with every number parsed once. Texts are not kept, but fetched from
 * the source again, so a cell costs nine bytes.
 */
export class Grid {
  readonly rows: number;
  private readonly values: Float64Array;
  private readonly types: Uint8Array;
  private readonly starts: Int32Array;
  private readonly sourceRows: Int32Array;
  private readonly writtenWidths: Int32Array;
  private fetched?: { row: number; cells: ArrayLike<string | number> };

  constructor(
    readonly source: RowSource,
    context: Context,
  ) {
    const [values, types] = [
      new Growing(Float64Array, source.cellCount),
      new Growing(Uint8Array, source.cellCount),
    ];
    const [starts, sourceRows, widths] = [0, 0, 0].map(() => new Growing(Int32Array));
    for (let row = 0; row < source.count; row++) {
      if (row % 64 === 0) context.progress('reading', row / source.count);
      const cells = source.cells(row);
      let width = cells.length;
      while (width > 0 && cells[width - 1] === '') width--;
      // A program's empty row is data, where a text's blank one is not.
      if (width === 0 && !(source.bare && cells.length === 0)) continue;
      checkLimit('cells', values.length + width);
      starts.push(values.length);
      sourceRows.push(row);
      widths.push(cells.length);
      for (let column = 0; column < width; column++) {
        const cell = cells[column];
        const value = typeof cell === 'number' ? cell : parseCell(cell, source.decimal ?? 'point');
        values.push(value);
        types.push(Number.isNaN(value) ? typeOfNonNumber(String(cell)) : NUMBER);
      }
    }
    this.rows = starts.length;
    starts.push(values.length);
    [this.values, this.types, this.starts] = [values.view(), types.view(), starts.view()];
    [this.sourceRows, this.writtenWidths] = [sourceRows.view(), widths.view()];
  }

  /** Up to the last cell that is not empty. */
  width(row: number): number {
    return this.starts[row + 1] - this.starts[row];
  }

  /** With the empty cells at its end. */
  writtenWidth(row: number): number {
    return this.writtenWidths[row];
  }

  type(row: number, column: number): CellType {
    return column < this.width(row) ? CELL_TYPES[this.types[this.starts[row] + column]] : 'empty';
  }

  /** Whether a cell is empty or says that it has no value. */
  isBlank(row: number, column: number): boolean {
    return !(column < this.width(row)) || this.types[this.starts[row] + column] <= MISSING;
  }

  /** NaN for every cell that is no number. */
  number(row: number, column: number): number {
    return column < this.width(row) ? this.values[this.starts[row] + column] : NaN;
  }

  text(row: number, column: number): string {
    if (this.fetched?.row !== row) {
      this.fetched = { row, cells: this.source.cells(this.sourceRows[row]) };
    }
    return String(this.fetched.cells[column] ?? '');
  }

  texts(row: number): string[] {
    return Array.from({ length: this.width(row) }, (_, column) => this.text(row, column));
  }

  place(row: number, column?: number): string {
    return this.source.place(this.sourceRows[row], column);
  }

  startsQuoted(row: number): boolean {
    return !!this.source.startsQuoted?.(this.sourceRows[row]);
  }

  /** NaN for a blank cell. Any other that is no number is refused. */
  numberOrBlank(row: number, column: number): number {
    const value = this.number(row, column);
    if (!Number.isNaN(value) || this.isBlank(row, column)) return value;
    const text = this.text(row, column);
    const decimal = this.source.decimal === 'comma' ? 'point' : 'comma';
    const place = this.place(row, column);
    if (!this.source.decimal || Number.isNaN(parseCell(text, decimal))) {
      refuse(`${quote(text)} is not a number.`, place);
    }
    return refuse(`${quote(text)} has a decimal ${decimal}, unlike other numbers here.`, place, [
      { label: `Read all numbers with a decimal ${decimal}`, reading: { decimal } },
    ]);
  }
}

export function transposed(grid: Grid, context: Context): Grid {
  const rows = range(0, grid.rows);
  const texts: (string[] | undefined)[] = [];
  const cell = (row: number, column: number): string | number =>
    grid.type(row, column) === 'number'
      ? grid.number(row, column)
      : ((texts[row] ??= grid.texts(row))[column] ?? '');
  const { header, bare } = grid.source;
  return new Grid(
    {
      count: rows.reduce((widest, row) => Math.max(widest, grid.width(row)), 0),
      cells: (column) => rows.map((row) => cell(row, column)),
      place: (column, row = 0) => grid.place(Math.min(row, grid.rows - 1), column),
      bare: bare && !header,
    },
    context,
  );
}

function typeOfNonNumber(text: string): number {
  if (text === '') return EMPTY;
  return marksMissing(text) ? MISSING : TEXT;
}

export function range(from: number, to: number): number[] {
  return Array.from({ length: Math.max(0, to - from) }, (_, offset) => from + offset);
}

/** The most frequent value. Of several, the one that got there first. */
export function commonest(values: number[]): number {
  const counts = new Map<number, number>();
  let [best, bestCount] = [0, 0];
  for (const value of values) {
    const count = (counts.get(value) ?? 0) + 1;
    counts.set(value, count);
    if (count > bestCount) [best, bestCount] = [value, count];
  }
  return best;
}
