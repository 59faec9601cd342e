import type { Problem } from '../../../../../common/problem';
import { seededRandom, type Random } from '../../../../../common/random';
import type { Experience } from '../../../../../workers/proof/explore';
import type { Attempt } from './attempt';

const SHORTEST_MS = 6;
/** A probe must at least fill its masks and go down once. */
const PAIRS_PER_MS = 2000;
/** At first, probes get this share of the attempts' time. */
const FIRST_SHARE = 0.4;
/** After this much probing in vain, they get half of that. */
const HALVING_MS = 600;
/** What a probe's random importance adds up to. What is learnt adds up to 1. */
const RANDOM_IMPORTANCE = 1;

/** 1, 1, 2, 1, 1, 2, 4, …: restarts this long are near the best for any spread of running times. */
function luby(index: number): number {
  const power = 2 ** Math.floor(Math.log2(index + 1));
  return power === index + 1 ? power / 2 : luby(index + 1 - power);
}

/**
 * Short searches from the root, each led by random weights. On trees and dendrograms a search can
 * dig into one branch that is hard to refute, and never look at another that is easy.
 */
export class Probes {
  private readonly random: Random;
  private count = 0;
  private earned = 0;
  private spentInVain = 0;

  constructor(
    private readonly problem: Pick<Problem, 'n' | 'm'>,
    seed: number,
  ) {
    this.random = seededRandom(seed);
  }

  private get nextMilliseconds(): number {
    const { n, m } = this.problem;
    return (SHORTEST_MS + (n * m) / PAIRS_PER_MS) * luby(this.count + 1);
  }

  /** A probe is of no use until the attempt has taken far longer than it would. */
  isDueFor(attempt: Attempt): boolean {
    return this.nextMilliseconds <= Math.min(this.earned, attempt.experience.spent / 4);
  }

  countSearch(milliseconds: number): void {
    this.earned += (milliseconds * FIRST_SHARE) / (1 + this.spentInVain / HALVING_MS);
  }

  next(): { experience: Experience; milliseconds: number } {
    const milliseconds = this.nextMilliseconds;
    this.count++;
    this.earned -= milliseconds;
    this.spentInVain += milliseconds;
    const length = this.problem.n + this.problem.m;
    const most = (2 * RANDOM_IMPORTANCE) / length;
    const importance = Float32Array.from({ length }, () => most * this.random());
    return { experience: { importance, focus: 0, spent: 0 }, milliseconds };
  }

  countSuccess(): void {
    this.spentInVain = 0;
  }
}
