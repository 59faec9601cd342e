// Two farthest-point samples of one size, solved by the ordinary engine.
import type { CertifiedMapping, Mapping, Worst } from '../../../common/problem';
import type { UpperSource } from '../../../common/result';
import type { SavedRun } from '../../../common/run-state';
import { defaultSettings, type MappingPair } from '../../../common/settings';
import { metricOf, type Sampling, type Space } from '../../../common/space';
import type { Scaffold } from '../../../workers/huge/extension';
import { roundingToConfirm } from '../../../workers/huge/row-bound';
import type { LargeProblem } from '../../../workers/tasks/large';
import { mappingOf } from '../large/glance';
import { startRun } from '../run';
import type { Run } from '../run-types';
import type { Session } from '../running/session';
import { samplingMargin } from '../running/whole-spaces';
import type { Errands } from './errands';

/** From each sample. Few place a point of a cloud of few dimensions, and are faster to search. */
const LANDMARKS = { few: 4, many: 7 };

/** In covering radii. */
const REACH = 1.4;

export interface Workplace {
  session: Session;
  problem: LargeProblem;
  spaces: [Space, Space];
  errands: Errands;
}

export interface Solved extends MappingPair {
  worst: Worst;
  source: UpperSource;
}

export class Rung {
  /** By how much the least distortion of the samples may exceed that of the whole spaces. */
  readonly margin: number;
  isExact = false;
  private readonly samples: Space[];
  private readonly samplings: Pick<Sampling, 'indices' | 'nearest'>[];
  private readonly rounding: number;
  private saved: SavedRun | undefined;

  static async take(place: Workplace, points: number): Promise<Rung> {
    const { problem, spaces, errands } = place;
    const samples = problem.sources.map(async ({ data }, side): Promise<Space> => {
      const input = { problem, data, points };
      const { diameter, ...sample } = await errands.task('preparing', 'huge.sample', input);
      const summary = { ...spaces[side].summary, points: sample.size, diameter };
      return { ...sample, summary };
    });
    return new Rung(place, await Promise.all(samples));
  }

  private constructor(
    private readonly place: Workplace,
    taken: Space[],
  ) {
    this.margin = 2 * samplingMargin(taken[0], taken[1]);
    this.rounding = roundingToConfirm(place.problem.sources);
    this.samples = taken.map(({ size, distances, summary }) => ({ size, distances, summary }));
    this.samplings = taken.map(({ size, sampling }) => {
      const all = new Int32Array(size).map((_, point) => point);
      return sampling ?? { indices: all, nearest: all };
    });
  }

  /** Goes on for some seconds more, and raises the run's lower bound. */
  async solve(seconds: number, start: Mapping | undefined): Promise<Solved> {
    const { session, errands } = this.place;
    const { threads, seed, c, iterations } = session.settings;
    const { saved } = this;
    const before = saved?.state ?? { seconds: 0, iterations: 0 };
    const settings = {
      ...defaultSettings(threads),
      seed,
      c,
      time: before.seconds + seconds,
      iterations: iterations && before.iterations + Math.max(1, iterations - session.iterations),
      ...(start && { start: this.restricted(start) }),
    };
    const [x, y] = this.samples;
    const options = { purpose: 'bounds', saved } as const;
    const run = await errands.host(
      () => startRun(session.pool, x, y, settings, options),
      (ended) => this.harvest(ended, before.iterations),
    );
    const result = run.result();
    this.isExact = result.exact;
    return { f: result.f, g: result.g, worst: mappingOf(result), source: result.upperSource };
  }

  /** The samples' slots as points of the whole spaces: those in X, and those in Y. */
  pairsOf({ f, g }: MappingPair, most = Infinity): Int32Array[] {
    const [ofX, ofY] = this.samplings.map(({ indices }) => indices);
    const [someF, someG] = [f.slice(0, most), g.slice(0, most)];
    return [
      Int32Array.from([...ofX.subarray(0, someF.length), ...someG.map((to) => ofX[to])]),
      Int32Array.from([...someF.map((to) => ofY[to]), ...ofY.subarray(0, someG.length)]),
    ];
  }

  /** Each point goes where its nearest sampled point goes, which costs at most the margin. */
  spread({ f, g, worst }: Solved): CertifiedMapping {
    const [ofX, ofY] = this.samplings;
    const n = ofX.nearest.length;
    const longest = Math.max(...this.place.problem.sources.map((side) => side.longest));
    const [first, second] = worst.worstSlots.map((slot) =>
      slot < f.length ? ofX.indices[slot] : n + ofY.indices[slot - f.length],
    );
    return {
      f: ofX.nearest.map((cell) => ofY.indices[f[cell]]),
      g: ofY.nearest.map((cell) => ofX.indices[g[cell]]),
      distortion: Math.min(longest, worst.distortion + this.margin + this.rounding),
      worstSlots: [first, second],
      worstDistances: worst.worstDistances,
    };
  }

  /** A mapping pair of the whole spaces for each loyalty. */
  async extend(solved: MappingPair, loyalties: number[]): Promise<Mapping[]> {
    const { problem, errands } = this.place;
    const isFlat = problem.sources.every(
      ({ data }) => 'dimensions' in data && data.dimensions <= 3,
    );
    const landmarks = this.pairsOf(solved, isFlat ? LANDMARKS.few : LANDMARKS.many);
    const unit = Math.max(...problem.sources.map(({ longest }) => longest)) || 1;
    const ways = [solved.f, solved.g].map((map, side) => {
      const sides = [side, 1 - side];
      const [own, other] = sides.map((at) => this.samplings[at]);
      const scaffold: Scaffold = {
        landmarks: sides.map((at) => landmarks[at]),
        sampled: own.indices,
        partners: Int32Array.from(map, (to) => other.indices[to]),
        nearest: own.nearest,
        other: { ...metricOf(this.samples[1 - side]), nearest: other.nearest },
        reach: (REACH * this.margin) / 2,
        unit,
      };
      const spaces = sides.map((at) => problem.sources[at].data);
      return errands.task('polish', 'huge.extend', { problem, spaces, scaffold, loyalties });
    });
    const [fs, gs] = await Promise.all(ways);
    return fs.map((f, at) => ({ f, g: gs[at] }));
  }

  private restricted({ f, g }: Mapping): MappingPair {
    const [ofX, ofY] = this.samplings;
    return {
      f: Array.from(ofX.indices, (point) => ofY.nearest[f[point]]),
      g: Array.from(ofY.indices, (point) => ofX.nearest[g[point]]),
    };
  }

  /** The witness is that of the samples. It gains their points as `sample`, and the `margin`. */
  private harvest(run: Run, iterationsBefore: number): void {
    const { session } = this.place;
    const state = run.state();
    this.saved = { state, levels: run.levels() };
    const last = run.progress().recentRestarts.at(-1);
    const iterations = state.iterations - iterationsBefore;
    if (last) session.countRestart({ ...last, index: session.restarts, iterations });
    const { x, y, both } = state.lowerWitness ?? {};
    const [ofX, ofY] = this.samplings.map(({ indices }) => Array.from(indices));
    session.raise({
      level: state.lowerDistortion - this.margin,
      source: 'samples',
      witness: {
        x: { ...x, sample: ofX },
        y: { ...y, sample: ofY },
        both: { ...both, margin: [this.margin] },
      },
    });
  }
}
