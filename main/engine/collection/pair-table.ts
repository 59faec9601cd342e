import type { Settings } from '../../../common/settings';
import type { PairRecord } from './pair-record';

/** How far a pair has come. It only ever rises. */
export const STAGE = {
  untouched: 0,
  /** Every run on it was cut off. */
  begun: 1,
  /** It has had a whole budget, but a smaller one than the present. */
  underpaid: 2,
  paid: 3,
  /** More time cannot narrow it, or need not. */
  closed: 4,
} as const;

function stageOf({ stop, state, settings: used }: PairRecord, wanted: Settings): number {
  const isNoise = stop.stopDetail === 'rounding' && wanted.tolerance === null;
  if (isNoise || stop.stopDetail === 'sampling') return STAGE.closed;
  const seconds =
    stop.stopReason === 'time' ? Math.max(state.seconds, used.time ?? 0) : state.seconds;
  const isPaid =
    seconds >= (wanted.time ?? Infinity) || state.iterations >= (wanted.iterations ?? Infinity);
  if (isPaid) return STAGE.paid;
  return stop.stopReason === 'cancelled' ? STAGE.begun : STAGE.underpaid;
}

/** The cell of two keys, by their ranks. */
export function cellAt(one?: number, other?: number): number | undefined {
  if (one === undefined || other === undefined || one === other) return undefined;
  const row = Math.max(one, other);
  return (row * (row - 1)) / 2 + Math.min(one, other);
}

/**
 * The best bounds of every two distinct spaces, and the addresses of the records that hold them. A
 * cell is a place in the triangle over the sorted keys, so it depends on neither names nor order.
 */
export class PairTable {
  readonly keys: string[];
  readonly cells: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly stage: Uint8Array;
  readonly lowerAddress: Float64Array;
  readonly upperAddress: Float64Array;
  /** Counts the records that it has seen. */
  revision = 0;
  private readonly seconds: Float32Array;
  private readonly ranks: Map<string, number>;

  constructor(
    keys: string[],
    private readonly settings: Settings,
  ) {
    this.keys = [...new Set(keys)].sort();
    this.ranks = new Map(this.keys.map((key, rank) => [key, rank]));
    this.cells = (this.keys.length * (this.keys.length - 1)) / 2;
    this.lower = new Float64Array(this.cells).fill(NaN);
    this.upper = new Float64Array(this.cells).fill(NaN);
    this.stage = new Uint8Array(this.cells);
    this.lowerAddress = new Float64Array(this.cells);
    this.upperAddress = new Float64Array(this.cells);
    this.seconds = new Float32Array(this.cells);
  }

  /** Undefined if the keys are equal, or one is not in the table. */
  cellOf(x: string, y: string): number | undefined {
    return cellAt(this.rankOf(x), this.rankOf(y));
  }

  rankOf(key: string): number | undefined {
    return this.ranks.get(key);
  }

  keysOf(cell: number): [string, string] {
    const row = Math.floor((1 + Math.sqrt(1 + 8 * cell)) / 2);
    return [this.keys[cell - (row * (row - 1)) / 2], this.keys[row]];
  }

  widthOf(cell: number): number {
    return this.upper[cell] - this.lower[cell];
  }

  /** Keeps what is better in a record. Of equal bounds it keeps those of the longer run. */
  absorb(cell: number, record: PairRecord, address: number): void {
    const { lower, upper, seconds, stage } = this;
    this.revision++;
    const isFirst = stage[cell] === STAGE.untouched;
    const isLongest = Math.fround(record.state.seconds) >= seconds[cell];
    if (isFirst || record.lower > lower[cell] || (record.lower === lower[cell] && isLongest)) {
      lower[cell] = record.lower;
      this.lowerAddress[cell] = address;
    }
    if (isFirst || record.upper < upper[cell] || (record.upper === upper[cell] && isLongest)) {
      upper[cell] = record.upper;
      this.upperAddress[cell] = address;
    }
    if (isLongest) seconds[cell] = record.state.seconds;
    const isNarrow = this.widthOf(cell) <= (this.settings.tolerance ?? 0);
    stage[cell] = Math.max(stage[cell], isNarrow ? STAGE.closed : stageOf(record, this.settings));
  }

  /** The cells that pass a test, in order. */
  select(passes: (cell: number) => boolean): Uint32Array {
    let count = 0;
    for (let cell = 0; cell < this.cells; cell++) if (passes(cell)) count++;
    const chosen = new Uint32Array(count);
    for (let cell = 0, at = 0; at < count; cell++) if (passes(cell)) chosen[at++] = cell;
    return chosen;
  }
}
