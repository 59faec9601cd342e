import { amountOf } from '../notes';

/** A far longer task than this has slept through a suspend. */
const LONGEST_TASK_MS = 60_000;

/** Divides time between jobs whose shares keep changing. */
export class FairShare<Job extends string> {
  /** Each job's time so far, divided by its share. The job that is furthest behind goes next. */
  private readonly served = new Map<Job, number>();

  constructor(jobs: readonly Job[], saved: unknown) {
    // A job that is new to a resumed run is owed nothing.
    const furthest = Math.max(0, ...jobs.map((job) => amountOf(saved, job) ?? 0));
    for (const job of jobs) this.served.set(job, amountOf(saved, job) ?? furthest);
  }

  next(open: Job[]): Job | undefined {
    if (open.length === 0) return undefined;
    const next = open.reduce((one, other) => (this.of(other) < this.of(one) ? other : one));
    // A job with nothing to do saves up no more than a turn's worth of time.
    const least = 0.75 * this.of(next);
    for (const [job, served] of this.served) this.served.set(job, Math.max(served, least));
    return next;
  }

  /** Runs a task, and charges its time. The planned time is charged first, so that other lanes see it. */
  async charge<T>(job: Job, share: number, planned: number, task: () => Promise<T>): Promise<T> {
    const began = performance.now();
    this.served.set(job, this.of(job) + planned / share);
    try {
      return await task();
    } finally {
      this.served.set(job, this.of(job) + (millisecondsSince(began) - planned) / share);
    }
  }

  save(): Record<string, number> {
    return Object.fromEntries(this.served);
  }

  private of(job: Job): number {
    return this.served.get(job) ?? 0;
  }
}

export function millisecondsSince(began: number): number {
  return Math.min(performance.now() - began, LONGEST_TASK_MS);
}
