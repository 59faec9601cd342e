import type { Fit } from '../../../common/findings';
import type { RunState } from '../../../common/run-state';
import type { Space } from '../../../common/space';
import { better, enter, hasConverged, type Leads } from '../../../workers/mapping/fit/leads';
import type { Slots } from '../../../workers/mapping/slots';
import { partnersOf } from '../../../workers/solver/pair';
import { extendToWhole, restrictToSamples, samplingMargin } from '../running/whole-spaces';
import { amountOf } from '../strategies/notes';
import type { RunContext } from '../strategies/strategy';
import { hasRoomForMatrices, isSampled } from './findings';

/** The fit ends after so many trials without a gain. */
const IDLE_TRIALS = 250;

/** An error below this share of the diameter is rounding. */
const NOISE = 1e-12;

/** Finds the mapping pair of least typical error. Its tasks take the run's lanes, and outlast a proof. */
export class FitStrategy {
  private readonly leads: Leads;
  private readonly stopFlag = new Int32Array(new SharedArrayBuffer(4));
  /** Of the best fit. */
  private distortion = 0;
  private steps: number;
  /** The distortion of the run's best mapping pair when the fit last took it up, and the trial. */
  private adopted = { distortion: Infinity, trial: 0 };

  constructor(
    private readonly context: RunContext,
    private readonly spaces: [Space, Space],
    private readonly namesakes: Slots | undefined,
    saved: RunState | undefined,
  ) {
    const count = (name: string): number => Math.floor(amountOf(saved?.strategies.fit, name) ?? 0);
    this.leads = { trials: count('trials'), lastGain: count('lastGain') };
    this.steps = count('steps');
    if (saved?.fit) {
      const { rms, upper, oneToOne } = saved.fit;
      const partners = partnersOf(restrictToSamples(saved.fit, ...spaces));
      this.leads.best = { partners, rms: 2 * rms, isOneToOne: oneToOne };
      this.distortion = 2 * (upper - samplingMargin(...spaces));
    }
  }

  get best(): Leads['best'] {
    return this.leads.best;
  }

  get isOver(): boolean {
    const { best } = this.leads;
    const diameter = Math.max(...this.spaces.map(({ summary }) => summary.diameter));
    if (this.stopFlag[0] !== 0 || (best && best.rms <= NOISE * diameter)) return true;
    return hasConverged(this.leads, IDLE_TRIALS);
  }

  stop(): void {
    Atomics.store(this.stopFlag, 0, 1);
  }

  async step(lane: number, milliseconds: number, mostMilliseconds: number): Promise<void> {
    const { context, leads } = this;
    const { problem, settings, best } = context;
    const { trials } = leads;
    const isBestNew =
      best.distortion < this.adopted.distortion && trials >= 1.5 * this.adopted.trial;
    if (isBestNew) this.adopted = { distortion: best.distortion, trial: trials };
    context.setActivity(lane, 'fit');
    // Counted in advance, so that only one lane makes the first trial.
    leads.trials++;
    const outcome = await context.pool.run('mapping.fit', {
      problem,
      lane,
      lacksMatrices: !hasRoomForMatrices(problem),
      namesakes: this.steps === 0 ? this.namesakes : undefined,
      seed: [settings.seed, 1, this.steps++],
      milliseconds,
      mostMilliseconds,
      stop: this.stopFlag,
      leads: { ...leads, trials },
      best: partnersOf(best),
      isBestNew,
      feeds: settings.method === 'auto' && !context.stopped,
    });
    leads.trials += outcome.leads.trials - trials - 1;
    leads.coarse = better(leads.coarse, outcome.leads.coarse);
    leads.fine = better(leads.fine, outcome.leads.fine);
    if (outcome.distortion !== undefined) this.take(outcome.leads.best, outcome.distortion);
    if (better(leads.best, outcome.leads.rival) === leads.best) enter(leads, outcome.leads.rival);
    if (outcome.mapping) context.offer(outcome.mapping, 'fit');
  }

  /** Enters a mapping pair, which becomes the fit if it is the best so far. */
  take(found: Leads['best'], distortion: number): void {
    const { leads } = this;
    enter(leads, found);
    if (leads.best === found) this.distortion = distortion;
  }

  outcome(): Fit | undefined {
    const { best } = this.leads;
    if (!best) return undefined;
    const [x, y] = this.spaces;
    const isEstimate =
      best.rms > 0 && (isSampled(x, y) || !hasRoomForMatrices(this.context.problem));
    const mapping = { f: best.partners.subarray(0, x.size), g: best.partners.subarray(x.size) };
    return {
      ...extendToWhole(mapping, x, y),
      upper: this.distortion / 2 + samplingMargin(x, y),
      rms: best.rms / 2,
      ...(isEstimate && { rmsEstimated: true }),
      oneToOne: best.isOneToOne && !x.sampling && !y.sampling,
    };
  }

  save(): unknown {
    return { steps: this.steps, trials: this.leads.trials, lastGain: this.leads.lastGain };
  }
}
