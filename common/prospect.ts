// What would narrow an interval that a run has left open, judged by the run's own history.
import { formatDuration } from './duration';
import type { Improvement, Result } from './result';

/** The last three quarters of a run are two doublings of its time. */
const EARLIER = 1 / 4;
/** Less of the gap than this, closed in that time, is no reason to go on. */
const WORTHWHILE = 0.05;
/** A shorter run has hardly begun. */
const TELLING_SECONDS = 1;
/** When sampling causes this much of the gap, no solver can do much about it. */
const MOSTLY = 0.9;

type Open = Pick<
  Result,
  'lower' | 'upper' | 'stopReason' | 'stopDetail' | 'samplingGap' | 'seconds' | 'history'
> & { settings: Pick<Result['settings'], 'method'> };

type Prospect =
  | { kind: 'sampling' | 'size' | 'method' | 'early' }
  | { kind: 'moving'; closed: number }
  | { kind: 'stalled'; since: number };

const gapOf = ({ lower, upper }: Pick<Improvement, 'lower' | 'upper'>): number => upper - lower;

/** Nothing, if the run has reached its goal. */
function prospectOf(result: Open): Prospect | undefined {
  const { stopReason, stopDetail, samplingGap, seconds, history } = result;
  const gap = gapOf(result);
  // Spaces whose distances do not fit are solved by samples of the solver's own choosing.
  if (stopDetail === 'sampling' && samplingGap === 0) return { kind: 'size' };
  if (stopDetail === 'sampling' || samplingGap > MOSTLY * gap) return { kind: 'sampling' };
  if (stopReason === 'exact' || stopReason === 'tolerance') return undefined;
  if (result.settings.method !== 'auto') return { kind: 'method' };
  const earlier = history.filter((step) => step.seconds <= EARLIER * seconds).at(-1);
  if (seconds < TELLING_SECONDS || !earlier) return { kind: 'early' };
  const closed = 1 - gap / gapOf(earlier);
  if (closed >= WORTHWHILE) return { kind: 'moving', closed };
  const settled = history.find((step) => 1 - gap / gapOf(step) < WORTHWHILE) ?? earlier;
  return { kind: 'stalled', since: settled.seconds };
}

/** False if the gap would stay as it is, or nearly, however long the run went on. */
export function canTimeHelp(result: Open): boolean {
  const kind = prospectOf(result)?.kind;
  return kind !== undefined && kind !== 'sampling' && kind !== 'size';
}

/** What a front calls the things that a user can change. */
const PLAIN_NAMES = { time: 'time', points: 'sample', method: 'The default method' };

/** A sentence, or none if the run has reached its goal. */
export function describeProspect(result: Open, names = PLAIN_NAMES): string {
  const prospect = prospectOf(result);
  const moreTime = `more ${names.time}`;
  switch (prospect?.kind) {
    case undefined:
      return '';
    case 'sampling':
      return `A larger ${names.points} narrows the interval.`;
    case 'size':
      return `No finer samples fit in memory, so ${moreTime} cannot help.`;
    case 'method':
      return `${names.method} also raises the lower bound.`;
    case 'early':
      return `The run was short, so ${moreTime} may narrow the interval.`;
    case 'moving': {
      const closed = `The last three quarters of the run closed ${Math.floor(100 * prospect.closed)}% of the gap`;
      return `${closed}, so ${moreTime} is likely to narrow it further.`;
    }
    case 'stalled':
      return `The bounds hardly moved after ${formatDuration(prospect.since)}, so ${moreTime} is unlikely to help.`;
  }
}
