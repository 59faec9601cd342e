import { seededRandom } from '../../../common/random';
import type { RowPair, RowReader } from '../slots';
import { rowOf, workspace, type Matrix } from '../workspace';
import { viewOf, type View } from './views';

export const MOST_TERMS = 96;

/** Points that stand for a space. */
export interface Sample {
  rows: RowReader;
  /** For each of them, its index in the whole space. */
  points: Int32Array;
  /** For each point of the whole space, the nearest of them. */
  nearest: Int32Array;
  /** No point is farther from them. */
  radius: number;
}

function wholeSample(rows: RowReader): Sample {
  const points = new Int32Array(rows.size).map((_, point) => point);
  return { rows, points, nearest: points, radius: 0 };
}

/** Each point of a sample takes a row. */
export const sampleLimit = ({ costly }: RowPair): number => 6 * (costly?.rows ?? Infinity);

/** Farthest points from the first on, so that every thread takes the same. */
export function sampleOf(whole: RowReader, size: number): Sample {
  if (whole.size <= size) return wholeSample(whole);
  const away = new Float64Array(whole.size).fill(Infinity);
  const nearest = new Int32Array(whole.size);
  const points = new Int32Array(size);
  const distances = new Float64Array(size * size);
  for (let at = 0; at < size; at++) {
    const row = whole.row(points[at]);
    for (let earlier = 0; earlier < at; earlier++) {
      distances[at * size + earlier] = distances[earlier * size + at] = row[points[earlier]];
    }
    let farthest = 0;
    for (let point = 0; point < row.length; point++) {
      if (row[point] < away[point]) {
        away[point] = row[point];
        nearest[point] = at;
      }
      if (away[point] > away[farthest]) farthest = point;
    }
    if (at + 1 < size) points[at + 1] = farthest;
  }
  const radius = away.reduce((one, other) => Math.max(one, other));
  const row = (point: number): Float64Array => distances.subarray(point * size, (point + 1) * size);
  return { rows: { size, row }, points, nearest, radius };
}

function matrixOf(rows: RowReader, unit: number): Matrix {
  const matrix = workspace().matrix(rows.size, rows.size);
  for (let point = 0; point < rows.size; point++) {
    const [from, to] = [rows.row(point), rowOf(matrix, point)];
    for (let other = 0; other < to.length; other++) to[other] = from[other] / unit;
  }
  return matrix;
}

/** The two spaces at one fineness. Its tables stay in the workspace, so make them outside any scope. */
export class Level {
  readonly pair: RowPair;
  readonly matrices: Matrix[];
  private readonly views: View[][] = [];

  constructor(
    readonly x: Sample,
    readonly y: Sample,
    unit: number,
  ) {
    this.pair = { x: x.rows, y: y.rows, unit };
    this.matrices = [x, y].map(({ rows }) => matrixOf(rows, unit));
  }

  viewsOf(isRanked: boolean): View[] {
    return (this.views[Number(isRanked)] ??= this.matrices.map((matrix) =>
      viewOf(matrix, MOST_TERMS, isRanked, seededRandom(1)),
    ));
  }
}
