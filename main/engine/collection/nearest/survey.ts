// Quick lower bounds, without a run. Most candidates need no more, and the least are the likeliest.
import { isLargePair, metricOf } from '../../../../common/space';
import { samplingMargin, widen } from '../../running/whole-spaces';
import { forEachInput } from '../read-input';
import type { Pair } from './field';
import type { SearchParts } from './search';

/** It asks a little above the distance, so that rounding leaves no bound just below it. */
const SLIGHTLY_MORE = 1 + 1e-9;

/** A near candidate's distance is seldom more than this many times its quick bound. */
const HEADROOM = 2;

/** Tries to raise a pair's lower bound to this distance. */
export async function screen(
  parts: SearchParts,
  pair: Pair,
  distance: number,
  climbs = false,
): Promise<void> {
  const { pool, field, queryKey, spaceOf } = parts;
  const [x, y] = [await spaceOf(queryKey), await spaceOf(pair.key)];
  if (isLargePair(x, y)) return;
  const margin = samplingMargin(x, y);
  const level = 2 * (distance + margin) * SLIGHTLY_MORE;
  const known = 2 * pair.lower;
  const question = { x: metricOf(x), y: metricOf(y), known, level, climbs };
  const proved = await pool.runAgainIfLost('screening.screen', question);
  if (proved <= known) return;
  field.narrow(pair, widen({ lower: proved / 2, upper: Infinity }, margin));
  field.spreadFrom(pair);
}

/** Screens every candidate, but only as far as it takes to tell it from the likeliest so far. */
export async function survey(parts: SearchParts, isOver: () => boolean): Promise<void> {
  const { pool, field } = parts;
  if (field.rivals.length === 0) return;
  const pairs = [...new Set(field.candidates.map(({ pair }) => pair))];
  let least: number[] = [];
  const byLikeness = pairs.sort((a, b) => a.unlikeness - b.unlikeness);
  await forEachInput(pool, byLikeness, undefined, async (pair) => {
    const enough = Math.min(field.cutoff, HEADROOM * (least.at(field.count - 1) ?? Infinity));
    if (pair.lower >= enough || isOver()) return;
    if (!pair.work && !pair.isClosed) await screen(parts, pair, enough, true);
    least = [...least, pair.lower].sort((a, b) => a - b).slice(0, field.count);
  });
}
