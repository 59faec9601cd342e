import type { Worst } from '../../../common/problem';
import type { Improvement, Result } from '../../../common/result';
import type { RunState } from '../../../common/run-state';
import type { Settings } from '../../../common/settings';
import { metricOf, type Space } from '../../../common/space';
import { mirrorWitness } from '../../../common/witness';
import { version } from '../../../package.json';
import { certify, NO_DIFFERENCE } from '../../../workers/solver/distortion';
import type { Pool } from '../pool';
import { storedBest } from '../measure';
import { resultOfState } from '../result-of-state';
import type { Stop } from '../running/stop-rule';

/** So few take less time to measure than to send to a thread. */
const MOST_SLOTS_MEASURED_HERE = 300;

/** Where one pair stood when a run on it stopped. */
export interface PairRecord {
  /** The keys of the two spaces. In a collection's files, `x` is the one that sorts first. */
  x: string;
  y: string;
  /** Distances of the whole spaces. */
  lower: number;
  upper: number;
  stop: Stop;
  settings: Settings;
  state: RunState;
}

/** A record with the progress of its proof. */
export interface PairWork {
  record: PairRecord;
  levels?: Float64Array;
}

/** The better bound of each, with the counters of the longer run. */
export function joinRecords(one: PairRecord, other: PairRecord): PairRecord {
  const [longer, shorter] = one.state.seconds >= other.state.seconds ? [one, other] : [other, one];
  const joined = { ...longer, state: { ...longer.state, history: [...longer.state.history] } };
  const note = (bound: Improvement['bound'], source: Improvement['source']): void => {
    const { lower, upper, state } = joined;
    state.history.push({ seconds: state.seconds, bound, source, lower, upper });
  };
  const { lowerDistortion, lowerSource, lowerVersion, lowerWitness, best, upperSource } =
    shorter.state;
  if (shorter.upper < longer.upper) {
    joined.upper = shorter.upper;
    joined.state = { ...joined.state, best, upperSource };
    note('upper', upperSource);
  }
  if (lowerDistortion > longer.state.lowerDistortion) {
    joined.lower = shorter.lower;
    joined.state = { ...joined.state, lowerDistortion, lowerSource, lowerVersion, lowerWitness };
    note('lower', lowerSource);
  }
  if (joined.lower === joined.upper) joined.stop = { stopReason: 'exact' };
  return joined;
}

/** Each level is proved by itself, so the higher of two holds. */
export function joinWork(one: PairWork, other: PairWork): PairWork {
  const levels = one.levels?.map((level, at) => Math.max(level, other.levels?.[at] ?? level));
  return { record: joinRecords(one.record, other.record), levels: levels ?? other.levels };
}

function mirrorWorst(
  { distortion, worstSlots, worstDistances }: Worst,
  n: number,
  m: number,
): Worst {
  const [first, second] = worstSlots.map((slot) => (slot < n ? m + slot : slot - n));
  const [inX, inY] = worstDistances;
  return { distortion, worstSlots: [first, second], worstDistances: [inY, inX] };
}

/** The same work with X and Y exchanged. The strategies' notes cannot be turned, and are dropped. */
export function mirrorWork({ record, levels }: PairWork): PairWork {
  const { f, g } = record.state.best;
  const [n, m] = [f.length, g.length];
  const worst = record.state.worst && mirrorWorst(record.state.worst, n, m);
  const lowerWitness = record.state.lowerWitness && mirrorWitness(record.state.lowerWitness);
  const state = { ...record.state, best: { f: g, g: f }, worst, lowerWitness, strategies: {} };
  return {
    record: { ...record, x: record.y, y: record.x, state },
    levels: levels?.map((_, at) => levels[(at % n) * m + Math.floor(at / n)]),
  };
}

/** The full result. Its upper bound is computed afresh from the mapping pair. */
export async function resultOf(
  pool: Pool,
  { state, settings, stop }: Pick<PairRecord, 'state' | 'settings' | 'stop'>,
  x: Space,
  y: Space,
): Promise<Result> {
  const mapping = state.best;
  const best =
    mapping.f.length + mapping.g.length <= MOST_SLOTS_MEASURED_HERE
      ? certify(metricOf(x), metricOf(y), mapping)
      : await storedBest(pool, x, y, state);
  return resultOfState(x, y, settings, state, stop, best);
}

/** Two copies of one space need no run: each point goes to itself. */
export function identityWork(key: string, size: number, settings: Settings): PairWork {
  const identity = Array.from({ length: size }, (_, point) => point);
  const state: RunState = {
    lowerDistortion: 0,
    lowerSource: 'trivial',
    lowerVersion: version,
    best: { f: identity, g: identity },
    worst: NO_DIFFERENCE,
    upperSource: 'start',
    seconds: 0,
    iterations: 0,
    restarts: 0,
    history: [],
    strategies: {},
  };
  const stop: Stop = { stopReason: 'exact' };
  return { record: { x: key, y: key, lower: 0, upper: 0, stop, settings, state } };
}
