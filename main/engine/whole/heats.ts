import type { RatedCover } from '../../../workers/whole/cover';
import type { Site, Work } from './site';

const MOST_WAITING = 16;
const MOST_FAMILIES = 64;
/** Each cover that has gone on puts the others of its family this share further back. */
const FAMILY_HANDICAP = 0.03;
/** A repair that only ranks may take this many tasks' time. */
const REPAIR_TASKS = 4;

interface Entrant extends RatedCover {
  /** Covers of one family lay the spaces on each other in much the same way. */
  family?: number;
  /** Least squares finds the best mapping pair of some spaces, and leads away from that of others. */
  relaxes: boolean;
}

interface Entrants {
  readonly isEmpty: boolean;
  take(): Entrant | undefined;
}

type Source = 'restarts' | 'sample' | 'keys';

/** One cover from each source, which take turns. Every other one that comes from a sample is relaxed. */
export class Seeds implements Entrants {
  private readonly waiting = new Map<Source, RatedCover>();
  private fromSamples = 0;

  get isEmpty(): boolean {
    return this.waiting.size === 0;
  }

  /** The keys' latest cover is their best. Otherwise the distortion decides. */
  add(source: Source, seed: RatedCover): void {
    const rival = this.waiting.get(source);
    if (!rival || source === 'keys' || seed.distortion < rival.distortion)
      this.waiting.set(source, seed);
  }

  take(): Entrant | undefined {
    for (const [source, seed] of this.waiting) {
      this.waiting.delete(source);
      return { ...seed, relaxes: source !== 'keys' && this.fromSamples++ % 2 === 0 };
    }
    return undefined;
  }
}

/** The covers that wait for the next scale. The best goes first, but no family goes all the time. */
class Queue implements Entrants {
  private waiting: Entrant[] = [];
  private readonly taken = new Map<number | undefined, number>();

  constructor(private readonly site: Site) {}

  /** More slots seldom make a cover better, so one that is behind the best mapping pair is dropped. */
  get isEmpty(): boolean {
    this.waiting = this.waiting.filter(
      ({ distortion }) => distortion < this.site.run.best.distortion,
    );
    return this.waiting.length === 0;
  }

  add(entrant: Entrant): void {
    this.waiting.unshift(entrant);
    this.sort();
    this.waiting.length = Math.min(this.waiting.length, MOST_WAITING);
  }

  /** Of the one that would go next. */
  get distortion(): number {
    return this.isEmpty ? Infinity : this.waiting[0].distortion;
  }

  take(): Entrant | undefined {
    const entrant = this.waiting.shift();
    if (entrant) this.taken.set(entrant.family, (this.taken.get(entrant.family) ?? 0) + 1);
    this.sort();
    return entrant;
  }

  private sort(): void {
    const rank = ({ distortion, family }: Entrant): number =>
      distortion * (1 + FAMILY_HANDICAP * (this.taken.get(family) ?? 0));
    this.waiting.sort((one, other) => rank(one) - rank(other));
  }
}

/** One scale on the way to the whole spaces: it grows covers to so many slots, and repairs them. */
export class Heat implements Work {
  readonly winners: Queue;
  /** How many covers it has grown. */
  finished = 0;

  constructor(
    private readonly site: Site,
    private readonly size: number,
    private readonly entrants: Entrants,
    /** The landmarks of each family. All heats share them. */
    private readonly families: Int32Array[],
  ) {
    this.winners = new Queue(site);
  }

  hasWork(): boolean {
    return !this.entrants.isEmpty;
  }

  async step(lane: number, milliseconds: number): Promise<void> {
    const { site, families } = this;
    const cover = this.entrants.take();
    if (!cover) return;
    const grown = await site.run.pool.run('whole.grow', {
      ...site.post(lane, 'polish'),
      cover,
      slots: site.slots.slice(0, this.size),
      families,
      relaxes: cover.relaxes,
      milliseconds: REPAIR_TASKS * milliseconds,
    });
    if (!grown) return;
    this.finished++;
    let { family } = grown;
    if (typeof family !== 'number')
      family = families.length < MOST_FAMILIES ? families.push(family) - 1 : -1;
    this.winners.add({ ...grown, family, relaxes: cover.relaxes });
  }
}

/** A chain of heats of these sizes. One that would be much like the whole spaces is left out. */
export function heatsOf(site: Site, sizes: number[], seeds: Seeds): Heat[] {
  const heats: Heat[] = [];
  const families: Int32Array[] = [];
  for (const size of sizes) {
    const isNeedless = 2 * size > site.slotCount || size > 2 * site.slots.length;
    if (isNeedless && heats.length > 0) break;
    heats.push(new Heat(site, size, heats.at(-1)?.winners ?? seeds, families));
  }
  return heats;
}
