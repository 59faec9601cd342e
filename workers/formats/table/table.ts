import { type Context, MOST_CHOICES } from '../context';
import { PREVIEW_ROWS } from '../input';
import { isWhole } from '../numbers';
import { counted, listed, quote, refuse, shortened } from '../refuse';
import { commonest, type Grid, range } from './grid';

const PREVIEW_COLUMNS = 12;
const SAMPLED_ROWS = 200;
const MOST_NAMES = 8;

type ColumnType = 'number' | 'text' | 'empty';

/** What most cells of each column are. A tie goes to numbers, so that a typo hides no column. */
export function columnTypes(grid: Grid, rows: number[]): ColumnType[] {
  const numbers: number[] = [];
  const texts: number[] = [];
  for (const row of rows) {
    for (let column = 0; column < grid.width(row); column++) {
      const type = grid.type(row, column);
      numbers[column] = (numbers[column] ?? 0) + Number(type === 'number');
      texts[column] = (texts[column] ?? 0) + Number(type === 'text');
    }
  }
  return numbers.map((count, column) => {
    if (texts[column] > count) return 'text';
    return count > 0 ? 'number' : 'empty';
  });
}

/** Whether the values count up from 0 or from 1. */
export function countsUp(values: number[]): boolean {
  return (values[0] === 0 || values[0] === 1) && values.every((v, at) => v === values[0] + at);
}

/** The rows of a grid that hold the data, and the names of their columns. */
export class Table {
  readonly rows: number;
  /** Rows from all over the table, the first and the last among them. */
  readonly sample: number[];
  readonly types: ColumnType[];
  /** That of most rows. */
  readonly width: number;

  constructor(
    readonly grid: Grid,
    readonly top: number,
    readonly bottom: number,
    readonly header?: string[],
  ) {
    this.rows = bottom - top;
    const size = Math.min(this.rows, SAMPLED_ROWS);
    const stride = (this.rows - 1) / Math.max(1, size - 1);
    this.sample = range(0, size).map((step) => top + Math.round(step * stride));
    this.types = columnTypes(grid, this.sample);
    this.width = commonest(this.sample.map((row) => grid.width(row)));
  }

  texts(column: number): string[] {
    return range(this.top, this.bottom).map((row) => this.grid.text(row, column));
  }

  /** Whether a column only numbers the rows. */
  isIndex(column: number): boolean {
    const first = this.grid.number(this.top, column);
    const counts = (row: number): boolean =>
      this.grid.number(row, column) === first + row - this.top;
    return (first === 0 || first === 1) && this.sample.every(counts);
  }

  /** How an override names a column: by its header if that is safe, or else by its number. */
  nameOf(column: number): string {
    const name = this.header?.[column] ?? '';
    const safe = /^[^,]*\p{L}[^,]*$/u.test(shortened(name)) && name !== 'none';
    return safe && this.header?.indexOf(name) === column ? name : String(column + 1);
  }

  private get choices(): string[] {
    return range(0, Math.min(this.types.length, MOST_CHOICES)).map((column) => this.nameOf(column));
  }

  private columnsNamed(name: string): number[] {
    const header = this.header ?? [];
    const exact = isWhole(name) ? -1 : header.indexOf(name);
    if (exact >= 0) return [exact];
    const span = /^(\d+)(?:-(\d+))?$/.exec(name);
    const [from, to] = [Number(span?.[1]), Number(span?.[2] ?? span?.[1])];
    if (from >= 1 && from <= to && to <= this.types.length) return range(from - 1, to);
    const loose = header.findIndex((other) => other.toLowerCase() === name.toLowerCase());
    if (loose >= 0 && name !== '') return [loose];
    return refuse(`There is no column ${quote(name)}. Choose from ${listed(this.choices, 12)}.`);
  }

  /** The text of an override that picks these columns. */
  describe(columns: number[]): string {
    if (this.header && columns.length <= MOST_NAMES) {
      return columns.map((column) => this.nameOf(column)).join();
    }
    const starts = columns.filter((column, at) => column - 1 !== columns[at - 1]);
    const ends = columns.filter((column, at) => column + 1 !== columns[at + 1]);
    const spanOf = (start: number, end: number): string =>
      start === end ? `${start + 1}` : `${start + 1}-${end + 1}`;
    return starts.map((start, at) => spanOf(start, ends[at])).join();
  }

  givenColumns({ reading }: Context): number[] | undefined {
    return reading.columns?.split(',').flatMap((name) => this.columnsNamed(name.trim()));
  }

  chooseColumns(guess: number[], context: Context): number[] {
    context.choose('columns', this.describe(guess), this.choices);
    return this.givenColumns(context) ?? guess;
  }

  /** The column that names the points, or −1. */
  chooseLabels(guess: number, context: Context): number {
    const choices = ['none', ...this.choices];
    const name = context.choose('labels', guess < 0 ? 'none' : this.nameOf(guess), choices);
    return name === 'none' ? -1 : this.columnsNamed(name)[0];
  }

  /** Refuses a row that has more cells than the others, or is cut off before its end. */
  checkWidths(): void {
    const { grid, width } = this;
    const written = commonest(this.sample.map((row) => grid.writtenWidth(row)));
    const most = this.header ? Math.max(width, this.header.length) : written;
    for (let row = this.top; row < this.bottom; row++) {
      const short = grid.writtenWidth(row) < width && !grid.source.sparse;
      if (!short && grid.width(row) <= most) continue;
      const hint = short && row === grid.rows - 1 ? ' The file may be cut short.' : '';
      const cells = counted(grid.width(row), 'cell');
      refuse(`This row has ${cells}, where others have ${width}.${hint}`, grid.place(row));
    }
  }

  /** Puts the header and the first rows into the preview. */
  show(context: Context): void {
    const { grid, header, top } = this;
    const cut = (cells: string[]): string[] =>
      cells.slice(0, PREVIEW_COLUMNS).map((cell) => shortened(cell));
    const rows = range(top, Math.min(this.bottom, top + PREVIEW_ROWS)).map((r) => grid.texts(r));
    context.preview = { rows: (header ? [header, ...rows] : rows).map(cut), header: !!header };
  }
}
