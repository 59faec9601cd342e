import type { CertifiedMapping, Mapping, Pointer, Problem } from '../../common/problem';
import { Control, metricsOf } from '../../common/views';
import { SearchKernel, type Answer } from '../kernels/search';
import { certify } from '../solver/distortion';
import { byImportance, countOfImportant, learn, setWeights } from './importance';
import { firstFreeChoice, type Share } from './share';

/** A round is a wide call for this share of the time, and then a narrow one. */
const WIDE_SHARE = 0.2;
const PATIENCE_GROWTH = 2;
const SHORTEST_ROUND_MS = 1;
/** A round lasts this share of the time spent before it. */
const ROUND_SHARE = 0.5;
const LEAST_FOCUS = 24;
const FOCUS_GROWTH = 1.3;
/**
 * Too many slots cost in proportion, but too few cost far more: slots that can almost be covered
 * are the hardest to refute. So a question that takes long gets more, up to what frames can hold.
 */
const FOCUS_PER_ROOT_MS = 4;
const AMPLE_FOCUS = 100;

/** What the search has learnt about a question. It only steers, so none of it can make a proof false. */
export interface Experience {
  importance: Float32Array;
  /** The fewest slots that a narrow call covers. */
  focus: number;
  /** Milliseconds spent on the question. */
  spent: number;
}

export interface ExploreInput {
  problem: Problem;
  levels: Pointer;
  scratch: Pointer;
  level: number;
  share: Share;
  experience: Experience;
  milliseconds: number;
}

export interface Exploration {
  answer: Answer;
  /** With the answer "found". */
  mapping?: CertifiedMapping;
  share: Share;
  experience: Experience;
}

function mappingOf(trail: Int32Array, { n, m }: Problem): Mapping {
  const [f, g] = [new Int32Array(n).fill(-1), new Int32Array(m).fill(-1)];
  for (const pair of trail) {
    if (pair < 0) continue;
    const [x, y] = [Math.floor(pair / m), pair % m];
    f[x] = y;
    g[y] = x;
  }
  return { f, g };
}

/**
 * Works on one share. Wide calls cover all slots: they find correspondences, and learn which slots
 * matter. Narrow calls cover only those, which is far faster, and refutes just as well: what cannot
 * cover some points cannot cover all.
 */
class Explorer {
  private readonly kernel: SearchKernel;
  private readonly control: Control;
  private readonly deadline: number;

  constructor(private readonly input: ExploreInput) {
    this.kernel = new SearchKernel(input.problem, input.levels, input.scratch);
    this.control = new Control(input.problem);
    this.deadline = performance.now() + input.milliseconds;
  }

  run(): Answer {
    let answer: Answer;
    do answer = this.round();
    while (answer === 'undecided' && this.timeLeft > SHORTEST_ROUND_MS && this.isWanted);
    return answer;
  }

  private get timeLeft(): number {
    return this.deadline - performance.now();
  }

  private get isWanted(): boolean {
    const { stopped, lower, upper } = this.control;
    return !stopped && lower < this.input.level && this.input.level <= upper;
  }

  private round(): Answer {
    const { share, experience } = this.input;
    const { importance } = experience;
    if (share.age > share.patience) {
      share.trail = share.trail.slice(0, firstFreeChoice(share));
      share.patience = PATIENCE_GROWTH * share.age;
      share.age = 0;
    }
    const wanted = Math.max(SHORTEST_ROUND_MS, ROUND_SHARE * experience.spent);
    const span = this.timeLeft < 1.5 * wanted ? Math.max(SHORTEST_ROUND_MS, this.timeLeft) : wanted;

    let ranked = byImportance(importance);
    const focus = Math.max(
      LEAST_FOCUS,
      Math.ceil(experience.focus),
      Math.min(AMPLE_FOCUS, Math.ceil(FOCUS_PER_ROOT_MS * Math.sqrt(experience.spent))),
      countOfImportant(importance, ranked),
    );
    if (1.3 * focus >= ranked.length) return this.call(ranked, span);
    const wide = this.call(ranked, WIDE_SHARE * span);
    if (wide !== 'undecided' || !this.isWanted) return wide;

    ranked = byImportance(importance);
    const narrow = this.call(ranked.subarray(0, focus), (1 - WIDE_SHARE) * span);
    if (narrow !== 'found') return narrow;
    // These slots can be covered. The next wide call goes on from here, and meets the ones that cannot.
    experience.focus = FOCUS_GROWTH * Math.max(LEAST_FOCUS, experience.focus);
    return 'undecided';
  }

  private call(slots: Int32Array, milliseconds: number): Answer {
    const { share, experience, level } = this.input;
    const began = performance.now();
    const progress = firstFreeChoice(share);
    setWeights(this.kernel.weights, experience.importance);
    const { answer, trail } = this.kernel.search({
      ...share,
      level,
      slots,
      milliseconds,
    });
    learn(experience.importance, this.kernel.weights);
    const took = performance.now() - began;
    share.trail = trail;
    share.age = firstFreeChoice(share) > progress ? 0 : share.age + took;
    experience.spent += took;
    return answer;
  }
}

/** Changes the input's share and experience, and returns them. */
export function explore(input: ExploreInput): Exploration {
  const { problem, level, share, experience } = input;
  const answer = new Explorer(input).run();
  if (answer !== 'found') return { answer, share, experience };
  const mapping = certify(...metricsOf(problem), mappingOf(share.trail, problem));
  if (!(mapping.distortion < level)) throw new Error('The search found a mapping above its level.');
  return { answer, mapping, share, experience };
}
