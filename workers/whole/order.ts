import type { Rows } from '../../common/space-data';

/** Points of a space, each the farthest from those before it. */
export interface Order {
  points: Int32Array;
  /** No point of the space is farther than `radii[k]` from the first k + 1 of them. */
  radii: Float64Array;
  breach: number;
}

/** Lowers each point's distance from the chosen ones to that in the row. Returns the farthest point. */
function approach(away: Float64Array, row: Float64Array): number {
  let [farthest, most] = [0, -1];
  for (let point = 0; point < away.length; point++) {
    if (row[point] < away[point]) away[point] = row[point];
    if (away[point] <= most) continue;
    most = away[point];
    farthest = point;
  }
  return farthest;
}

/** It begins at the rim, with the point that is farthest from the first. Nothing, if it is stopped. */
export function farthestOrder(
  rows: Rows,
  count: number,
  isStopped: () => boolean,
): Order | undefined {
  const away = new Float64Array(rows.size).fill(Infinity);
  const [points, radii] = [new Int32Array(count), new Float64Array(count)];
  let next = approach(away, rows.row(0));
  away.fill(Infinity);
  for (let rank = 0; rank < count; rank++) {
    if (isStopped()) return undefined;
    points[rank] = next;
    // So it is not chosen again, even where points coincide.
    away[next] = -1;
    next = approach(away, rows.row(next));
    radii[rank] = Math.max(0, away[next]);
  }
  return { points, radii, breach: rows.breach };
}
