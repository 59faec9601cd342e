import type { Remedy } from '../../common/errors';
import type { Context } from '../formats/context';
import type { MatrixData } from '../formats/dataset';
import { AS_POINTS, refuse, shortened } from '../formats/refuse';

export const AS_GRAPH: Remedy = {
  label: 'Read it as a graph',
  reading: { kind: 'graph', edges: 'adjacency' },
};

export const IGNORE_DIAGONAL: Remedy = {
  label: 'Take the diagonal as zero',
  reading: { diagonal: 'ignore' },
};

export const DROP_MISSING: Remedy = {
  label: 'Leave out the points that lack a value',
  reading: { missing: 'drop' },
};

/** The entries of a matrix under check: finding, naming and refusing them. `at` indexes `values`. */
export class Entries {
  readonly size: number;
  readonly values: Float64Array;
  /** Whether the numbers come from a table that was only guessed to be a matrix. */
  readonly isGuessed: boolean;

  constructor(
    readonly matrix: MatrixData,
    readonly context: Context,
  ) {
    this.size = matrix.size;
    this.values = matrix.values;
    this.isGuessed = !!matrix.layout && !context.reading.kind;
  }

  get diagonal(): number[] {
    return Array.from({ length: this.size }, (_, i) => this.values[i * this.size + i]);
  }

  fillDiagonal(value: number): void {
    for (let i = 0; i < this.size; i++) this.values[i * this.size + i] = value;
  }

  /** The first entry that passes, or −1. */
  find(test: (value: number) => boolean): number {
    const { values } = this;
    for (let at = 0; at < values.length; at++) if (test(values[at])) return at;
    return -1;
  }

  /** The first entry that is below `least` or not finite, or −1. Far quicker than `find`. */
  findOutside(least: number): number {
    const { values } = this;
    for (let at = 0; at < values.length; at++) {
      if (!(values[at] >= least && values[at] < Infinity)) return at;
    }
    return -1;
  }

  /** Off the diagonal: the largest entry, and whether most entries are zero, though not all. */
  survey(): { largest: number; isMostlyZeros: boolean } {
    const { values, size } = this;
    let [largest, zeros] = [0, 0];
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) {
        if (i === j) continue;
        if (values[i * size + j] > largest) largest = values[i * size + j];
        if (values[i * size + j] === 0) zeros++;
      }
    }
    return { largest, isMostlyZeros: zeros > (size * (size - 1)) / 2 && largest > 0 };
  }

  pointName(point: number): string {
    const label = this.matrix.labels?.[point];
    return label ? `${point + 1} (${shortened(label)})` : String(point + 1);
  }

  name(at: number): string {
    const [row, column] = [Math.floor(at / this.size), at % this.size];
    return `row ${this.pointName(row)}, column ${this.pointName(column)}`;
  }

  refuse(at: number, cause: string, remedies?: Remedy[]): never {
    return refuse(cause, this.matrix.place?.(Math.floor(at / this.size), at % this.size), remedies);
  }

  /** For a flaw that may mean it is no distance matrix at all. Offers the other readings too. */
  doubt(at: number, cause: string, remedies: Remedy[] = []): never {
    const asGraph = this.survey().isMostlyZeros ? [AS_GRAPH] : [];
    const asPoints = this.isGuessed && this.matrix.layout === 'square' ? [AS_POINTS] : [];
    return this.refuse(at, cause, [...remedies, ...asGraph, ...asPoints]);
  }
}
