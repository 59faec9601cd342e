import type { Side } from '../../common/overrides';
import type { Metric } from '../../common/space';
import { sampleLimit, sampleOf } from './fit/level';
import { pairAt, type Place } from './run-pair';
import type { RowReader } from './slots';
import type { Suspects } from './suspects';

/** A brief run does little with more. */
const MOST_POINTS = 400;

/** A space without some points. It is sampled if it is large, and no point is then beyond `radius`. */
export type Trimmed = Metric & { radius: number };

function trim(whole: RowReader, dropped: number[], most: number): Trimmed {
  const kept = new Int32Array(whole.size)
    .map((_, point) => point)
    .filter((point) => !dropped.includes(point));
  const buffer = new Float64Array(kept.length);
  const row = (point: number): Float64Array => {
    const from = whole.row(kept[point]);
    for (let at = 0; at < kept.length; at++) buffer[at] = from[kept[at]];
    return buffer;
  };
  const { rows, radius } = sampleOf({ size: kept.length, row }, most);
  const { size } = rows;
  const distances = new Float64Array(new SharedArrayBuffer(8 * size * size));
  for (let point = 0; point < size; point++) distances.set(rows.row(point), point * size);
  return { size, distances, radius };
}

export function trimPair(input: Place & { dropped: Suspects }): Record<Side, Trimmed> {
  const pair = pairAt(input);
  const most = Math.min(MOST_POINTS, sampleLimit(pair));
  return { x: trim(pair.x, input.dropped.x, most), y: trim(pair.y, input.dropped.y, most) };
}
