import type { Cut, Keys } from '../../../workers/whole/keys/search';

/** Divides a trail at its first cut whose other region is still open. */
function split(trail: Cut[]): [Cut[], Cut[]] | undefined {
  const depth = trail.findIndex(({ isLast }) => !isLast);
  if (depth < 0) return undefined;
  const { key, one, other } = trail[depth];
  const before = trail.slice(0, depth);
  return [
    [...before, { key, one: other, other: one, isLast: true }],
    [...before, { key, one, other, isLast: true }, ...trail.slice(depth + 1)],
  ];
}

/**
 * An attempt to refute a level with one set of keys. Every choice of partners that agree below the
 * level lies in one of its shares. So the level is refuted when none is left.
 */
export class KeyAttempt {
  private readonly taken = new Set<Cut[]>();

  constructor(
    private currentLevel: number,
    public keys: Keys,
    private readonly free: Cut[][] = [[]],
  ) {}

  get level(): number {
    return this.currentLevel;
  }

  get shares(): Cut[][] {
    return [...this.free, ...this.taken];
  }

  get hasFreeShare(): boolean {
    return this.free.length > 0;
  }

  /** What is out at one level is out at all lower ones, so no work is lost. It can never rise. */
  lowerTo(level: number): void {
    this.currentLevel = Math.min(this.currentLevel, level);
  }

  take(): Cut[] | undefined {
    const share = this.free.pop();
    if (share) this.taken.add(share);
    return share;
  }

  /** Ends the work on a share. What is left of it comes back, unless it was refuted. */
  settle(share: Cut[], rest: Cut[] | undefined): void {
    this.taken.delete(share);
    if (rest) this.free.push(rest);
  }

  /** Splits the share that came back last, until there is one for each lane. */
  spreadOver(lanes: number): void {
    const { free, taken } = this;
    while (free.length > 0 && free.length + taken.size < lanes) {
      const parts = split(free[free.length - 1]);
      if (!parts) return;
      free.splice(-1, 1, ...parts);
    }
  }
}
