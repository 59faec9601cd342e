import { mixSeeds } from '../../../../../common/random';
import type { ProvedBound } from '../../../../../common/witness';
import { amountOf, fieldOf } from '../../notes';
import type { RunContext } from '../../strategy';
import { FairShare, millisecondsSince } from '../fair-share';
import type { Gap } from './gap';
import { ABOVE, Sweep } from './sweep';
import type { Way } from './ways';

/** "probe" asks at changing levels, each for a while. "close" stays with the highest open level. */
type Goal = 'probe' | 'close';

/** The time for closing, as a share of that for probes. In a wide gap it makes only tiny steps. */
const CLOSING_SHARES = { narrow: 0.7, wide: 0.1 };

interface Attempt<Position> {
  level: number;
  seeks: boolean;
  position?: Position;
}

interface Probe<Position> extends Attempt<Position> {
  end: number;
  millisecondsLeft: number;
}

/** One way of search at work on the gap. Any number of lanes can probe, and one can close. */
export class Campaign<Position> {
  private readonly sweep: Sweep;
  private readonly turns = new FairShare<Goal>(['probe', 'close'], undefined);
  private readonly paused: Probe<Position>[] = [];
  private closing: Attempt<Position> | undefined;
  private isClosing = false;
  private slices: number;

  constructor(
    private readonly way: Way<Position>,
    private readonly run: RunContext,
    saved: unknown,
  ) {
    this.sweep = new Sweep(way.descentMilliseconds(run.problem), saved);
    this.slices = amountOf(saved, 'slices') ?? 0;
    const level = amountOf(saved, 'level');
    const position = way.read(fieldOf(saved, 'position'), run.problem);
    if (level !== undefined) this.closing = { level, seeks: false, position };
  }

  step(gap: Gap, milliseconds: number): Promise<ProvedBound | undefined> {
    const goal = this.turns.next(this.isClosing ? ['probe'] : ['probe', 'close']) ?? 'probe';
    // A closing attempt is thrown away when the gap's top moves, so it takes no longer turns than a probe.
    const planned = Math.min(milliseconds, this.sweep.allowance);
    const share = goal === 'probe' ? 1 : CLOSING_SHARES[gap.isNarrow ? 'narrow' : 'wide'];
    return this.turns.charge(goal, share, planned, () => this[goal](gap, planned));
  }

  save(): unknown {
    const { level, position } = this.closing ?? {};
    const { allowance } = this.sweep;
    return { allowance, slices: this.slices, level, position: position && this.way.save(position) };
  }

  private async close(gap: Gap, milliseconds: number): Promise<ProvedBound | undefined> {
    const level = gap.top;
    if (this.closing?.level !== level) this.closing = { level, seeks: false };
    this.isClosing = true;
    return this.advance(this.closing, gap, milliseconds).finally(() => (this.isClosing = false));
  }

  private async probe(gap: Gap, milliseconds: number): Promise<ProvedBound | undefined> {
    let probe = this.paused.pop();
    while (probe && !gap.holds(probe.level)) probe = this.paused.pop();
    const { end, share, allowance } = this.sweep;
    const seeks = end === ABOVE || share === 0;
    const millisecondsLeft = seeks ? allowance : this.way.refutingShare * allowance;
    probe ??= { level: gap.levelAt(share), seeks, end, millisecondsLeft };
    const began = performance.now();
    const bound = await this.advance(probe, gap, Math.min(milliseconds, probe.millisecondsLeft));
    probe.millisecondsLeft -= millisecondsSince(began);
    const isDecided = bound !== undefined || !gap.holds(probe.level);
    if (isDecided || probe.millisecondsLeft < 1) this.sweep.record(probe.end, isDecided);
    else this.paused.push(probe);
    return bound;
  }

  private async advance(
    attempt: Attempt<Position>,
    gap: Gap,
    milliseconds: number,
  ): Promise<ProvedBound | undefined> {
    const { run, way } = this;
    const { level, position, seeks } = attempt;
    const seed = mixSeeds(run.settings.seed, this.slices++);
    const slice = { problem: run.problem, trees: gap.trees, level, seed, milliseconds, position };
    const decision = await way.decide(run.pool, slice, seeks);
    if (decision.answer === 'refuted') return gap.refute(level, way.hints(position, run.problem));
    if (decision.answer === 'found') gap.reach(level, decision.mapping);
    else attempt.position = decision.position;
    return undefined;
  }
}
