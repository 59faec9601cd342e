import type { Findings } from '../../../common/findings';
import type { CertifiedMapping } from '../../../common/problem';
import type { RunState } from '../../../common/run-state';
import type { Space } from '../../../common/space';
import { conclude, type Conclusion } from '../../../workers/mapping/conclusion';
import type { Place } from '../../../workers/mapping/run-pair';
import { partnersOf } from '../../../workers/solver/pair';
import type { RunClock } from '../running/clock';
import type { OpenRun, RunRequest } from '../running/open-run';
import {
  findingsOf,
  hasRoomForMatrices,
  namesakesIn,
  quickFindings,
  type Namesakes,
} from './findings';
import { FitStrategy } from './fit';
import { findOutliers, type StartRun } from './outliers';

/** The fit's share of the lanes' time while the bounds are open. */
const FIT_SHARE = 0.4;

/** A fit that is stopped still has to be measured, and then compared with the best mapping pair. */
const SECONDS_TO_MEASURE_A_PAIR = 1.5e-8;

const LONGEST_SETTLING_AFTER_FIT = 3;

/** So few are settled in less time than a thread takes to hear of them. */
const MOST_SLOTS_SETTLED_HERE = 100;

/** A gap below this share of the larger diameter is rounding, and no outlier's doing. */
const NOISE = 1e-9;

const clamp = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, value));

/** What a run does to make its mapping mean something: names, the fit, settling and outliers. */
export class MappingWork {
  private readonly spaces: [Space, Space];
  private readonly namesakes: Namesakes | undefined;
  private readonly fit: FitStrategy | undefined;
  private readonly cancelled = new AbortController();
  /** They hold for this mapping pair only. */
  private concluded: { best: CertifiedMapping; findings: Findings } | undefined;
  private isNamedStartDue: boolean;
  private hasWorked: boolean;
  private readonly began: number;
  private fitSeconds = 0;

  constructor(
    private readonly request: RunRequest,
    private readonly run: OpenRun,
    private readonly clock: RunClock,
  ) {
    const { x, y, settings, saved } = request;
    this.spaces = [x, y];
    this.namesakes = request.purpose === 'bounds' ? undefined : namesakesIn(x, y);
    this.began = clock.seconds;
    this.hasWorked = !saved;
    const isNew = !saved?.state.strategies.improve || saved.state.restarts === 0;
    const isInReach = !this.isTiny && hasRoomForMatrices(run.session.problem);
    this.isNamedStartDue = isNew && isInReach && settings.method === 'auto';
    const findings = saved?.state.findings;
    this.concluded = findings && { best: run.standing.best, findings };
    if (settings.fit) {
      this.fit = new FitStrategy(run.session, this.spaces, this.namesakes?.seen, saved?.state);
    }
  }

  get isFitOver(): boolean {
    const { fault } = this.run.session;
    return (
      !this.fit || this.fit.isOver || this.secondsLeftToFit <= 0 || !!fault || this.awaitsMatrices
    );
  }

  cancel(): void {
    this.fit?.stop();
    this.cancelled.abort();
  }

  /** Takes a free lane, if it has a use for it that goes before the plan's. */
  step(lane: number): Promise<void> | undefined {
    const { session } = this.run;
    this.hasWorked = true;
    if (this.awaitsMatrices) return undefined;
    if (this.isNamedStartDue && this.namesakes) return this.startByName(lane, this.namesakes);
    const laneSeconds = (this.clock.seconds - this.began) * session.settings.threads;
    const isDue = !this.isFitOver && this.fitSeconds < FIT_SHARE * laneSeconds;
    return isDue || session.stopped ? this.stepFit(lane) : undefined;
  }

  /** Once every task has returned. A stored run that had nothing left to do keeps its mapping. */
  async conclude(start: StartRun): Promise<void> {
    const { standing, session } = this.run;
    const { purpose } = this.request;
    if (purpose === 'bounds' || (this.concluded && !this.hasWorked)) return;
    const { best, errors, suspects, byLabel } = await this.settle();
    // Settling moves points as the polish does, and may lower the bound on its way.
    const source = best.distortion < standing.best.distortion ? 'polish' : standing.upperSource;
    if (!session.offer(best, source)) standing.best = best;
    if (purpose === 'collection') return;

    const findings = findingsOf(this.spaces, this.namesakes, { best, errors, byLabel });
    this.concluded = { best, findings };
    if (this.hasWorked || !this.fit?.best) {
      this.fit?.take(
        { partners: partnersOf(best), rms: errors.rms, isOneToOne: false },
        best.distortion,
      );
    }
    const { spaces, cancelled } = this;
    const { interval } = standing;
    const seconds = this.allowance(1, 0.3);
    const inquiry = {
      context: session,
      place: this.place,
      spaces,
      interval,
      seconds,
      signal: cancelled.signal,
      start,
    };
    Object.assign(findings, await findOutliers(suspects, inquiry));
  }

  /** For a result. Before the run has concluded, its findings may be estimates. */
  soFar(): Pick<RunState, 'findings' | 'fit'> {
    if (this.request.purpose) return {};
    const findings = this.findings ?? quickFindings(...this.spaces, this.run.standing.best);
    return { findings, fit: this.fit?.outcome() };
  }

  addTo(state: RunState): RunState {
    const { findings, fit } = this;
    const strategies = { ...state.strategies, ...(fit && { fit: fit.save() }) };
    return {
      ...state,
      strategies,
      ...(findings && { findings }),
      ...(fit && { fit: fit.outcome() }),
    };
  }

  private get findings(): Findings | undefined {
    const { concluded } = this;
    return concluded?.best === this.run.standing.best ? concluded.findings : undefined;
  }

  private get awaitsMatrices(): boolean {
    const { problem, hasDistances } = this.run.session;
    return !hasDistances && hasRoomForMatrices(problem);
  }

  /** For the last steps, when all lanes are free. */
  private get place(): Place {
    const { problem } = this.run.session;
    return { problem, lane: 0, lacksMatrices: this.awaitsMatrices || !hasRoomForMatrices(problem) };
  }

  private get isTiny(): boolean {
    return this.spaces[0].size + this.spaces[1].size <= MOST_SLOTS_SETTLED_HERE;
  }

  private get secondsLeft(): number {
    return (this.request.settings.time ?? Infinity) - this.clock.seconds;
  }

  private get secondsLeftToFit(): number {
    const { problem } = this.run.session;
    const slots = hasRoomForMatrices(problem) ? problem.n + problem.m : 0;
    const forSettling = Math.min(
      LONGEST_SETTLING_AFTER_FIT,
      0.08 * (this.request.settings.time ?? 0),
    );
    return this.secondsLeft - forSettling - SECONDS_TO_MEASURE_A_PAIR * slots ** 2;
  }

  /** Seconds for a last step: what it wants if that is left, and little if the time is up. */
  private allowance(wanted: number, least: number): number {
    if (this.cancelled.signal.aborted) return least;
    const spent = this.clock.seconds - this.began;
    return Math.max(least, Math.min(0.03 * spent, 10), Math.min(wanted, this.secondsLeft));
  }

  private async startByName(lane: number, { seen }: Namesakes): Promise<void> {
    const { session } = this.run;
    const { problem, settings } = session;
    this.isNamedStartDue = false;
    session.setActivity(lane, 'polish');
    const input = { problem, lane, namesakes: seen, seed: settings.seed, milliseconds: 200 };
    const mapping = await session.pool.run('mapping.startByName', input);
    if (mapping) session.offer(mapping, 'labels');
  }

  private async stepFit(lane: number): Promise<void> {
    const planned = clamp(0.1 * (this.clock.seconds - this.began), 0.02, 0.5);
    const began = this.clock.seconds;
    // Charged in advance, so that the other lanes see it.
    this.fitSeconds += planned;
    await this.fit?.step(lane, 1000 * planned, 1000 * this.secondsLeftToFit);
    this.fitSeconds += this.clock.seconds - began - planned;
  }

  private settle(): Conclusion | Promise<Conclusion> {
    const { session, standing } = this.run;
    const { settings } = session;
    const isAuto = settings.method === 'auto';
    const spent = this.clock.seconds - this.began;
    const milliseconds =
      1000 *
      this.allowance(this.fit ? LONGEST_SETTLING_AFTER_FIT : clamp(0.25 * spent, 0.25, 60), 0.1);
    const settling = { seed: settings.seed, milliseconds, fit: this.fit?.best };
    const diameter = Math.max(...this.spaces.map(({ summary }) => summary.diameter));
    const input = {
      ...this.place,
      best: standing.best,
      settling: isAuto && this.hasWorked ? settling : undefined,
      namesakes: this.namesakes?.seen,
      seeksOutliers: isAuto && !this.request.purpose && standing.interval.lower > NOISE * diameter,
    };
    return this.isTiny ? conclude(input) : session.pool.runAgainIfLost('mapping.conclude', input);
  }
}
