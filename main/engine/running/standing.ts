import { marginOf, type CertifiedMapping } from '../../../common/problem';
import type { RestartRecord } from '../../../common/progress';
import type { Improvement, LowerSource, UpperSource } from '../../../common/result';
import type { RunState } from '../../../common/run-state';
import { isLargePair } from '../../../common/space';
import type { ProvedBound, Witness } from '../../../common/witness';
import { version } from '../../../package.json';
import type { RunClock } from './clock';
import { recordStep } from './history';
import { ofWholeSpaces, type Interval, type Widening } from './whole-spaces';

const KEPT_RESTARTS = 300;
const KEPT_TRACES = 6;

export const PLEASE_REPORT = 'This is a fault in Isogap: please report it.';

/** Where a run stands: both bounds as distortions, how they came about, and the counters. */
export class Standing {
  lower = 0;
  lowerSource: LowerSource = 'trivial';
  lowerVersion = version;
  lowerWitness: Witness | undefined;
  upperSource: UpperSource = 'start';
  /** Once a proof has turned out false, none of the work behind it may be kept. */
  isDiscredited = false;
  iterations = 0;
  restarts = 0;
  readonly history: Improvement[] = [];
  readonly recentRestarts: RestartRecord[] = [];

  constructor(
    public best: CertifiedMapping,
    readonly widening: Widening,
    private readonly clock: RunClock,
    saved?: RunState,
  ) {
    if (!saved) {
      this.record('upper', 'start');
      return;
    }
    this.lower = saved.lowerDistortion;
    this.lowerSource = saved.lowerSource;
    this.lowerWitness = saved.lowerWitness;
    this.lowerVersion = saved.lowerVersion;
    this.upperSource = saved.upperSource;
    this.iterations = saved.iterations;
    this.restarts = saved.restarts;
    this.history.push(...saved.history);
    this.checkOrder();
  }

  /** The bounds on the distance of the whole spaces. */
  get interval(): Interval {
    return ofWholeSpaces({ lower: this.lower / 2, upper: this.best.distortion / 2 }, this.widening);
  }

  offer(mapping: CertifiedMapping, source: UpperSource): Improvement | undefined {
    const isSharper =
      mapping.distortion === this.best.distortion && marginOf(mapping) < marginOf(this.best);
    if (!(mapping.distortion < this.best.distortion || isSharper)) return undefined;
    this.best = mapping;
    this.upperSource = source;
    return this.record('upper', source);
  }

  raise({ level, source, witness }: ProvedBound): Improvement | undefined {
    if (!(level > this.lower)) return undefined;
    this.lower = level;
    this.lowerSource = source;
    this.lowerWitness = witness;
    this.lowerVersion = version;
    return this.record('lower', source);
  }

  countRestart(record: RestartRecord): void {
    this.iterations += record.iterations;
    this.restarts++;
    const recent = this.recentRestarts;
    recent.push(record);
    const older = recent.length - 1 - KEPT_TRACES;
    if (older >= 0) recent[older] = { ...recent[older], trace: [] };
    if (recent.length > KEPT_RESTARTS) recent.shift();
  }

  toState(strategies: RunState['strategies']): RunState {
    const { f, g, ...worst } = this.best;
    return {
      lowerDistortion: this.lower,
      lowerSource: this.lowerSource,
      lowerWitness: this.lowerWitness,
      lowerVersion: this.lowerVersion,
      best: { f: Array.from(f), g: Array.from(g) },
      ...(isLargePair({ size: f.length }, { size: g.length }) && { worst }),
      upperSource: this.upperSource,
      seconds: this.clock.seconds,
      iterations: this.iterations,
      restarts: this.restarts,
      history: [...this.history],
      strategies: this.isDiscredited ? {} : strategies,
    };
  }

  private record(bound: Improvement['bound'], source: Improvement['source']): Improvement {
    this.checkOrder();
    const step = { seconds: this.clock.seconds, bound, source, ...this.interval };
    recordStep(this.history, step);
    return step;
  }

  /** A mapping pair below a "proved" bound shows that the proof is false. That must not be reported. */
  private checkOrder(): void {
    if (this.lower <= this.best.distortion) return;
    const claim = `${this.lower / 2} (${this.lowerSource})`;
    this.lower = 0;
    this.lowerSource = 'trivial';
    this.lowerWitness = undefined;
    this.isDiscredited = true;
    const uppers = this.history.filter(({ bound }) => bound === 'upper');
    this.history.splice(0, Infinity, ...uppers.map((step) => ({ ...step, lower: 0 })));
    throw new ContradictionError(
      `The lower bound ${claim} is above a mapping pair's ${this.best.distortion / 2}. ` +
        PLEASE_REPORT,
    );
  }
}

export class ContradictionError extends Error {
  override readonly name = 'ContradictionError';
}
