import type { Findings } from '../../../common/findings';
import { defaultSettings } from '../../../common/settings';
import type { Space } from '../../../common/space';
import { OUTLIER_SHARE } from '../../../workers/mapping/conclusion';
import type { Place } from '../../../workers/mapping/run-pair';
import { mostOutliers, type Suspects } from '../../../workers/mapping/suspects';
import type { Trimmed } from '../../../workers/mapping/trimmed';
import type { Run, RunOptions } from '../run-types';
import type { RunRequest } from '../running/open-run';
import { samplingMargin, widen, type Interval } from '../running/whole-spaces';
import type { RunContext } from '../strategies/strategy';

export type StartRun = (request: RunRequest) => Run;

interface Inquiry {
  context: RunContext;
  place: Place;
  spaces: [Space, Space];
  interval: Interval;
  seconds: number;
  signal: AbortSignal;
  start: StartRun;
}

/** In a sampled space, a point stands for all that are nearest to it. */
function inWhole({ sampling }: Space, points: number[]): number[] {
  if (!sampling) return points;
  return [...sampling.nearest.keys()].filter((point) => points.includes(sampling.nearest[point]));
}

function spaceOf({ summary }: Space, { size, distances }: Trimmed): Space {
  return { size, distances, summary: { ...summary, points: size } };
}

/** The distance without some points. It gives up as soon as that cannot be at most `goal`. */
async function compareWithout(
  dropped: Suspects,
  goal: number,
  inquiry: Inquiry,
): Promise<Interval> {
  const { context, spaces, seconds, signal } = inquiry;
  const { pool } = context;
  const { threads, seed } = context.settings;
  const trimmed = await pool.runAgainIfLost('mapping.trim', { ...inquiry.place, dropped });
  const margin = samplingMargin(...spaces) + Math.max(trimmed.x.radius, trimmed.y.radius);
  if (margin > goal || signal.aborted) return { lower: 0, upper: Infinity };
  const options: RunOptions = {
    purpose: 'bounds',
    onImprovement: ({ lower }) => lower + margin > goal && run.stop(),
    signal,
  };
  const [x, y] = [spaceOf(spaces[0], trimmed.x), spaceOf(spaces[1], trimmed.y)];
  const settings = { ...defaultSettings(threads), time: seconds, seed };
  const run = inquiry.start({ ...options, pool, x, y, settings });
  return widen(await run.finished, margin);
}

/** The first set of suspects without which the distance is proved less, and by far. */
export async function findOutliers(
  suspects: Suspects[],
  inquiry: Inquiry,
): Promise<Pick<Findings, 'outliers' | 'withoutOutliers'>> {
  const { interval, spaces } = inquiry;
  const [x, y] = spaces;
  const goal = Math.min(OUTLIER_SHARE * interval.upper, interval.lower);
  for (const dropped of suspects) {
    const outliers = { x: inWhole(x, dropped.x), y: inWhole(y, dropped.y) };
    if (outliers.x.length > mostOutliers(x.summary.points)) continue;
    if (outliers.y.length > mostOutliers(y.summary.points)) continue;
    const seconds = inquiry.seconds / suspects.length;
    const withoutOutliers = await compareWithout(dropped, goal, { ...inquiry, seconds });
    if (withoutOutliers.upper <= goal) return { outliers, withoutOutliers };
  }
  return {};
}
