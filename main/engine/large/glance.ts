// A short run on small samples. Its mapping pair, spread to all points, is a first upper bound.
import type { CertifiedMapping } from '../../../common/problem';
import type { Result, Slot } from '../../../common/result';
import { defaultSettings } from '../../../common/settings';
import { dataOf, type Space } from '../../../common/space';
import { geometryOf } from '../../../workers/spaces/geometry-of';
import { startRun } from '../run';
import type { RunContext } from '../strategies/strategy';

const POINTS = 100;
const FEWEST_POINTS = 8;
const SECONDS = 0.2;

/** Each sampled point may cost a whole row, so a space whose rows are dear gets fewer. */
const MOST_STEPS = 2e7;

export function mappingOf({ f, g, upper, worstPairs }: Result): CertifiedMapping {
  const { first, second, distanceX, distanceY } = worstPairs;
  const slotOf = ({ x, y }: Slot): number => (f[x] === y ? x : f.length + y);
  return {
    f: Int32Array.from(f),
    g: Int32Array.from(g),
    distortion: 2 * upper,
    worstSlots: [slotOf(first), slotOf(second)],
    worstDistances: [distanceX, distanceY],
  };
}

async function sampled({ pool }: RunContext, space: Space): Promise<Space> {
  const data = dataOf(space);
  const affordable = MOST_STEPS / geometryOf(data).rowCost;
  const points = Math.max(FEWEST_POINTS, Math.min(POINTS, Math.floor(affordable)));
  const sample = await pool.runAgainIfLost('large.sample', { data, points });
  return { ...sample, summary: { ...space.summary, points: space.size } };
}

export async function glance(run: RunContext, spaces: [Space, Space]): Promise<void> {
  const [x, y] = await Promise.all(spaces.map((space) => sampled(run, space)));
  if (run.stopped) return;
  const { threads, seed } = run.settings;
  const settings = { ...defaultSettings(threads), seed, time: SECONDS };
  const result = await startRun(run.pool, x, y, settings, { purpose: 'bounds' }).finished;
  run.offer(mappingOf(result), result.upperSource);
}
