import type { Rows } from '../../common/space-data';

/** With more distinct distances than this, their differences lie too close for a lift to matter. */
export const MOST_DISTINCT = 4000;

const RECENT = 4096;

/** The distinct distances from these points to earlier ones. It ends early once there are too many. */
export function distinctDistances(rows: Rows, from: number, to: number): number[] {
  const seen = new Set([0]);
  // A look into the set costs ten times as much as one into this table.
  const recent = new Float64Array(RECENT);
  for (let point = from; point < to && seen.size <= MOST_DISTINCT; point++) {
    const row = rows.row(point);
    const words = new Int32Array(row.buffer, row.byteOffset, 2 * point);
    for (let other = 0; other < point; other++) {
      const hash = Math.imul(words[2 * other] ^ words[2 * other + 1], 0x9e3779b1) >>> 20;
      if (recent[hash] === row[other]) continue;
      seen.add((recent[hash] = row[other]));
      if (seen.size > MOST_DISTINCT) break;
    }
  }
  return [...seen];
}
