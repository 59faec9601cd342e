import type { Pointer, Problem } from '../../common/problem';
import { view } from '../../common/views';
import { layOut, type Layout } from '../solver/scratch';
import { kernelLoader } from './instance';

interface SearchExports {
  setQuestion(n: number, m: number, level: number, ...pointers: Pointer[]): void;
  setCodes(codes: Pointer): void;
  setMasks(slots: Pointer, slotCount: number, ...pointers: Pointer[]): void;
  setFrame(capacity: number, rent: number, ...pointers: Pointer[]): void;
  setCore(stamps: Pointer, dominated: Pointer): void;
  setCounting(patience: number, tables: Pointer): void;
  setTallies(tallies: Pointer): void;
  setPropagation(reach: number, scratch: Pointer): void;
  setTrail(entries: Pointer, length: number, fixed: number, chosen: Pointer): void;
  setBudget(milliseconds: number, control: Pointer, level: number): void;
  search(): number;
  trailLength(): number;
}

const ANSWERS = ['found', 'refuted', 'undecided'] as const;
export type Answer = (typeof ANSWERS)[number];

/** As in assembly/search/tally.ts. */
const RULES = ['frame', 'support', 'dominance', 'backjump', 'shortage', 'reservation'] as const;

/** The rows of a frame of this many bits take 72 MiB. Larger ones gain nothing: they miss the cache. */
const MOST_FRAME_BITS = 24_576;

const load = kernelLoader<SearchExports>('search');

const wordsFor = (bits: number): number => Math.ceil(bits / 32);

function frameBits(n: number, m: number): number {
  const words = n * wordsFor(m) + m * wordsFor(n);
  return Math.min(MOST_FRAME_BITS, Math.ceil(words / 16) * 512);
}

type SearchPart =
  | 'weights'
  | 'core'
  | 'dominated'
  | 'counting'
  | 'tallies'
  | 'framePlaces'
  | 'slots'
  | 'places'
  | 'codes'
  | 'domains'
  | 'masks'
  | 'log'
  | 'spare'
  | 'marks'
  | 'trail'
  | 'chosen'
  | 'members'
  | 'owners'
  | 'partners'
  | 'rowAddresses'
  | 'rows'
  | 'states'
  | 'turns'
  | 'supports';

/** Bytes for each part of a lane's scratch. Every part fits the worst case, so no work is dropped. */
export function searchPlan(n: number, m: number): Record<SearchPart, number> {
  const slots = n + m;
  const bits = frameBits(n, m);
  const members = Math.min(slots, bits / 32);
  return {
    weights: 4 * slots,
    core: 8 * slots,
    dominated: 2 * slots,
    counting: 11 * 4 * (slots + 2),
    tallies: 4 * RULES.length,
    framePlaces: 4 * slots,
    slots: 4 * slots,
    places: 4 * slots,
    codes: 64 + 64 * (n * wordsFor(n) + m * wordsFor(m)),
    domains: 8 * slots,
    masks: 4 * (n * wordsFor(m) + m * wordsFor(n)),
    // Each pair is lost by two slots, and each slot is covered.
    log: 8 * (2 * n * m + slots + 1),
    spare: 2 * 4 * wordsFor(slots),
    // Each chosen pair covers a new slot, and no pair is on the trail twice.
    marks: 4 * (slots + 1),
    trail: 4 * (n * m + slots),
    chosen: 8 * (slots + 1),
    members: 16 * members,
    owners: bits / 8,
    partners: 2 * bits,
    rowAddresses: 4 * bits,
    rows: (bits * bits) / 8,
    states: (members + 2) * (bits / 8 + 4 * members + 64),
    turns: 4 * members + 16,
    supports: 4 * 64 + 64,
  };
}

/** These change only how long a search takes. Tests set them, to force each rule onto small spaces. */
const TUNING = {
  /** Propagating from slots with more pairs left than this costs more than it saves. */
  reach: 9,
  /** The share of a frame's cost that a node spends on masks before it gets one. */
  rent: 0.005,
  /** Counting slows down at a depth after this many tries in vain. With 0 it is never tried. */
  patience: 8,
};

export interface SearchCall {
  level: number;
  /** The slots that must be covered, heaviest first. */
  slots: Int32Array;
  trail: Int32Array;
  fixed: number;
  milliseconds: number;
  tuning?: Partial<typeof TUNING>;
}

/** The exact search's kernel, on one lane's scratch. */
export class SearchKernel {
  /** For each slot. The search branches on heavy slots, and adds 1 for each dead end. */
  readonly weights: Float32Array;
  private readonly at: Layout<typeof searchPlan>;

  constructor(
    private readonly problem: Problem,
    private readonly levels: Pointer,
    scratch: Pointer,
  ) {
    const { n, m, memory } = problem;
    this.at = layOut(searchPlan(n, m), scratch);
    this.weights = view(Float32Array, memory, this.at.weights, n + m);
  }

  /** How often each rule has fired on this scratch. Only the build for the tests counts. */
  get tallies(): Record<string, number> {
    const counts = view(Int32Array, this.problem.memory, this.at.tallies, RULES.length);
    return Object.fromEntries(RULES.map((rule, index) => [rule, counts[index]]));
  }

  search(call: SearchCall): { answer: Answer; trail: Int32Array } {
    const { at, problem } = this;
    const { n, m, memory } = problem;
    const { level, slots, trail } = call;
    const tuning = { ...TUNING, ...call.tuning };
    const entries = view(Int32Array, memory, at.trail, n * m + n + m);
    entries.set(trail);
    view(Int32Array, memory, at.slots, n + m).set(slots);

    const kernel = load(problem);
    kernel.setQuestion(
      n,
      m,
      level,
      problem.x,
      problem.y,
      this.levels,
      problem.profiles,
      at.weights,
    );
    kernel.setCodes(at.codes);
    const masks = [at.places, at.domains, at.masks, at.log, at.marks, at.spare];
    kernel.setMasks(at.slots, slots.length, ...masks);
    const frame = [
      at.members,
      at.framePlaces,
      at.owners,
      at.partners,
      at.rowAddresses,
      at.rows,
      at.states,
      at.turns,
    ];
    kernel.setFrame(frameBits(n, m), tuning.rent, ...frame);
    kernel.setCore(at.core, at.dominated);
    kernel.setCounting(tuning.patience, at.counting);
    kernel.setTallies(at.tallies);
    kernel.setPropagation(tuning.reach, at.supports);
    kernel.setTrail(at.trail, trail.length, call.fixed, at.chosen);
    kernel.setBudget(call.milliseconds, problem.control, level);
    const answer = ANSWERS[kernel.search()];
    return { answer, trail: entries.slice(0, kernel.trailLength()) };
  }
}
