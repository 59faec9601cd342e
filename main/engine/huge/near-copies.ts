// Mapping pairs that need no search, if one space is nearly a copy of the other.
import { inverseOf } from '../../../workers/huge/motion';
import type { LargeProblem } from '../../../workers/tasks/large';
import type { Errands } from './errands';
import type { Judge } from './judge';

/** A motion is followed up if its misfit is below this share of all earlier ones. */
const NOTABLE = 0.9;

export class NearCopies {
  constructor(
    private readonly problem: LargeProblem,
    private readonly errands: Errands,
    private readonly judge: Pick<Judge, 'hear'>,
    /** Of the best motion so far. */
    public misfit = Infinity,
  ) {}

  async tryAll(): Promise<void> {
    const { problem, errands, judge } = this;
    const [x, y] = problem.sources.map(({ data }) => data);
    if (x.type === 'paths' && y.type === 'paths') {
      const { mapping } = await errands.task('preparing', 'huge.edges', { problem, x, y });
      if (mapping) await judge.hear(mapping, 'start');
    }
    await this.tryMotions([]);
    if (x.size !== y.size) return;
    // Two states of one object often list their points in one order.
    const inPlace = new Int32Array(x.size).map((_, point) => point);
    await judge.hear({ f: inPlace, g: inPlace }, 'start');
  }

  /** `hints` are lists of paired points, in X and in Y. */
  async tryMotions(hints: Int32Array[][]): Promise<void> {
    const { problem, errands, judge } = this;
    const clouds = problem.sources.flatMap(({ data }) => ('coordinates' in data ? [data] : []));
    if (clouds.length < 2) return;
    const found = await errands.task('preparing', 'huge.align', { problem, clouds, hints });
    const { motion, misfit, spreads } = found;
    if (!(misfit < NOTABLE * this.misfit)) return;
    const [f, g] = await Promise.all(
      [
        { clouds, motion, spread: spreads[1] },
        { clouds: [...clouds].reverse(), motion: inverseOf(motion), spread: spreads[0] },
      ].map((way) => errands.task('polish', 'huge.match', { problem, ...way })),
    );
    await judge.hear({ f, g }, 'polish');
    this.misfit = Math.min(this.misfit, misfit);
  }
}
