import type { Work } from './site';

const FIRST_PART = 32;
const MOST_GROWTH = 4;

/** Does one part of a range, and says whether it got to the end. */
type DoPart = (lane: number, from: number, to: number) => Promise<boolean>;

/** Work on a range of numbers, shared out among the lanes in parts of about a task's length. */
export class Sweep implements Work {
  /** The ranges that no lane has taken. */
  private readonly free: [from: number, to: number][];
  private left: number;

  constructor(
    from: number,
    to: number,
    private readonly doPart: DoPart,
    private readonly onDone: () => void,
    private partSize = FIRST_PART,
  ) {
    this.free = [[from, to]];
    this.left = to - from;
  }

  hasWork(): boolean {
    return this.free.length > 0;
  }

  async step(lane: number, milliseconds: number): Promise<void> {
    const range = this.free.pop();
    if (!range) return;
    const [from, end] = range;
    const to = Math.min(end, from + this.partSize);
    if (to < end) this.free.push([to, end]);
    const began = performance.now();
    let isDone = false;
    try {
      isDone = await this.doPart(lane, from, to);
    } finally {
      if (!isDone) this.free.push([from, to]);
    }
    if (!isDone) return;
    const growth = Math.min(MOST_GROWTH, milliseconds / (performance.now() - began));
    this.partSize = Math.max(1, Math.ceil((to - from) * growth));
    this.left -= to - from;
    if (this.left === 0) this.onDone();
  }
}
