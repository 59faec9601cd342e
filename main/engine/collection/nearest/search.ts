// Spends time only where it decides which candidates are nearest. After a survey, the likeliest
// lead, since their upper bounds set the cutoff. Each of the others is asked only whether it can be
// below that: first by a quick test, and then by a run that stops the moment its lower bound gets
// there. Rounds of doubling length go on with those that are left.
import { setMaxListeners } from 'node:events';
import type { Settings } from '../../../../common/settings';
import type { Space } from '../../../../common/space';
import type { Pool } from '../../pool';
import { startRun } from '../../run';
import type { Run } from '../../run-types';
import { RunClock } from '../../running/clock';
import type { PairRecord } from '../pair-record';
import { takeTurns, type Sitting } from '../seats';
import { byUpper, type Field, type Pair } from './field';
import { screen, survey } from './survey';

const FIRST_SLICE_SECONDS = 0.1;
const SHORTEST_SLICE_SECONDS = 0.002;
const LOOK_EVERY_MS = 100;

/** A better cutoff shortens every other run, so a leader gets up to so many slices. */
const MOST_SLICES_FOR_A_LEADER = 8;

/** The leaders have their next turn once a round has lasted so many slices for each of them. */
const SLICES_BETWEEN_TURNS = 24;

const SHARE_FOR_THE_SURVEY = 0.6;

/** Once the nearest are proved, their order gets this share of the time so far, or a second. */
const SHARE_FOR_THE_ORDER = 0.25;

/** Tables of levels save repeating work, but thousands of them would not fit. */
const MOST_LEVEL_BYTES = 128 * 2 ** 20;

export interface SearchParts {
  pool: Pool;
  field: Field;
  queryKey: string;
  spaceOf: (key: string) => Promise<Space>;
  settings: Settings;
  seats: number;
  totalTime: number;
  signal?: AbortSignal;
  onRecord: (record: PairRecord) => void;
  /** Called ten times a second. */
  onProgress: (seconds: number) => void;
}

function secondsOf({ work }: Pair): number {
  return work?.record.state.seconds ?? 0;
}

export class Search {
  readonly clock = new RunClock(0);
  private deadline: number;
  private fault?: Error;
  private levelBytes = 0;

  constructor(private readonly parts: SearchParts) {
    this.deadline = parts.totalTime;
  }

  async run(): Promise<void> {
    const { field, signal, onProgress } = this.parts;
    const isDecided = (): boolean => field.rivals.length === 0;
    const isSurveyOver = (): boolean =>
      !!signal?.aborted || this.clock.seconds >= SHARE_FOR_THE_SURVEY * this.deadline;
    const timer = setInterval(() => onProgress(this.clock.seconds), LOOK_EVERY_MS);
    await survey(this.parts, isSurveyOver).finally(() => clearInterval(timer));
    for (let slice = FIRST_SLICE_SECONDS; !isDecided(); slice *= 2) {
      const lasting = (slice * SLICES_BETWEEN_TURNS * 2 * field.count) / this.parts.seats;
      if (!(await this.round(this.contest(slice), isDecided, lasting))) break;
    }
    const { seconds } = this.clock;
    this.deadline = Math.min(this.deadline, seconds + Math.max(1, SHARE_FOR_THE_ORDER * seconds));
    const unsettled = (): Pair[] => [
      ...field.top.map(({ pair }) => pair).filter(({ work }) => !work),
      ...field.unordered.map(({ pair }) => pair),
    ];
    for (let slice = FIRST_SLICE_SECONDS; ; slice *= 2) {
      const slices = new Map(unsettled().map((pair) => [pair, slice]));
      if (!(await this.round(slices, () => unsettled().length === 0))) break;
    }
    if (this.fault) throw this.fault;
  }

  /** The seconds for each pair that has a say in which are nearest, in the order of their turns. */
  private contest(slice: number): Map<Pair, number> {
    const { field } = this.parts;
    const rivals = field.rivals.map(({ pair }) => pair);
    const floor = rivals.reduce((least, { lower }) => Math.min(least, lower), Infinity);
    const exposed = field.top.map(({ pair }) => pair).filter(({ upper }) => upper > floor);
    const pairs = [...new Set([...exposed, ...rivals])].filter(({ isClosed }) => !isClosed);
    const byLower = [...pairs].sort((a, b) => a.lower - b.lower || a.unlikeness - b.unlikeness);
    // Before a pair's first run, its upper bound says nothing of it.
    const tried = pairs.filter(({ work }) => work).sort(byUpper);
    const leaders = new Set([...byLower.slice(0, 2 * field.count), ...tried.slice(0, field.count)]);
    const slices = Math.min(MOST_SLICES_FOR_A_LEADER, pairs.length / leaders.size);
    const seconds = new Map([...leaders].map((pair) => [pair, slice * slices]));
    for (const pair of byLower.sort((a, b) => secondsOf(a) - secondsOf(b))) {
      if (!seconds.has(pair)) seconds.set(pair, slice);
    }
    return seconds;
  }

  /** Says whether there was anything to do. A contest has a length, and ends runs at the cutoff. */
  private async round(
    slices: Map<Pair, number>,
    isDone: () => boolean,
    contestSeconds?: number,
  ): Promise<boolean> {
    const { field, seats, settings, signal, onProgress } = this.parts;
    const stopper = new AbortController();
    setMaxListeners(Infinity, stopper.signal);
    const isOver = (): boolean =>
      !!signal?.aborted || !!this.fault || this.clock.seconds >= this.deadline;
    const pairs = [...slices.keys()].filter(({ isClosed }) => !isClosed);
    if (isOver() || pairs.length === 0) return false;
    const timer = setInterval(() => {
      if (isOver() || isDone()) stopper.abort();
      onProgress(this.clock.seconds);
    }, LOOK_EVERY_MS);
    const ends = this.clock.seconds + (contestSeconds ?? Infinity);
    let turnsTaken = 0;
    await takeTurns(pairs, { seats, threads: settings.threads }, (pair, turns) => {
      const isOut = (): boolean => contestSeconds !== undefined && pair.lower >= field.cutoff;
      if (stopper.signal.aborted || isOver() || isOut()) return undefined;
      if (this.clock.seconds > ends) return undefined;
      turnsTaken++;
      const share = (this.deadline - this.clock.seconds) / Math.min(turns, 4 * field.count);
      const seconds = Math.max(SHORTEST_SLICE_SECONDS, Math.min(slices.get(pair) ?? 0, share));
      return this.sit(pair, seconds, isOut, stopper.signal);
    }).finally(() => clearInterval(timer));
    return turnsTaken > 0;
  }

  private sit(pair: Pair, seconds: number, isOut: () => boolean, signal: AbortSignal): Sitting {
    const { pool, field, queryKey, spaceOf } = this.parts;
    let [run, threads]: [Run | undefined, number] = [undefined, 1];
    const solve = async (): Promise<void> => {
      const [x, y] = [queryKey, pair.key].sort();
      const before = pair.work;
      if (!field.top.some((one) => one.pair === pair)) await screen(this.parts, pair, field.cutoff);
      if (isOut()) return;
      const time = secondsOf(pair) + seconds;
      const settings = { ...this.parts.settings, time, iterations: null };
      run = startRun(pool, await spaceOf(x), await spaceOf(y), settings, {
        signal,
        saved: before && { state: before.record.state, levels: before.levels },
        onImprovement(bounds) {
          field.narrow(pair, bounds);
          if (isOut()) run?.stop();
        },
      });
      run.setThreads(threads);
      const { lower, upper, stopReason, stopDetail } = await run.finished;
      field.narrow(pair, { lower, upper });
      field.spreadFrom(pair);
      pair.isClosed = stopReason === 'exact' || stopReason === 'tolerance';
      const stop = { stopReason, stopDetail };
      const record = { x, y, lower, upper, stop, settings, state: run.state() };
      this.parts.onRecord(record);
      pair.work = { record, levels: this.keep(pair, isOut() ? undefined : run.levels()) };
    };
    return {
      setThreads(count) {
        threads = count;
        run?.setThreads(count);
      },
      done: solve().catch((error: Error) => void (this.fault ??= error)),
    };
  }

  private keep({ work }: Pair, levels?: Float64Array): Float64Array | undefined {
    this.levelBytes -= work?.levels?.byteLength ?? 0;
    if (!levels || this.levelBytes + levels.byteLength > MOST_LEVEL_BYTES) return undefined;
    this.levelBytes += levels.byteLength;
    return levels;
  }
}
