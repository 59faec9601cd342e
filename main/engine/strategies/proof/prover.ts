import type { SavedRun } from '../../../../common/run-state';
import type { MemoryNeed } from '../../running/plan';
import { amountOf, fieldOf } from '../notes';
import type { RunContext } from '../strategy';
import { FairShare, millisecondsSince } from './fair-share';
import { Groundwork } from './groundwork';
import type { BoundMethod, BoundWork, Outlook } from './method';
import { BOUND_METHODS } from './methods';

/** A method has its full weight for this long, and then for this many times the time that has paid. */
const GRACE_MS = 10;
const TRUST = 3;
/** A step pays when it closes this share of the gap. */
const NOTICEABLE = 0.005;

interface Worker {
  method: BoundMethod;
  work: BoundWork;
  /** Milliseconds in all, and as they stood after its last step that paid. */
  spent: number;
  paid: number;
}

/** A method that never pays gets the square root of the time. */
function weightOf({ method, spent, paid }: Worker): number {
  return Math.max(method.leastWeight ?? 0, Math.min(1, (GRACE_MS + TRUST * paid) / spent));
}

async function runStage(
  stage: BoundMethod['stage'],
  run: RunContext,
  groundwork: Groundwork,
): Promise<void> {
  for (const method of BOUND_METHODS.filter((other) => other.stage === stage)) {
    const bound = await method.start(run, groundwork, undefined)?.step(0, Infinity);
    if (bound) run.raise(bound);
  }
}

export function raiseOpeningBounds(run: RunContext): Promise<void> {
  return runStage('opening', run, new Groundwork(run));
}

/** Raises the lower bound. It gives turns to the methods, each by what it has paid. */
export class Prover {
  private readonly groundwork: Groundwork;
  private readonly workers = new Map<string, Worker>();
  private readonly turns: FairShare<string>;

  static bytesNeeded(n: number, m: number): MemoryNeed {
    const needs = BOUND_METHODS.map((method) => method.bytesNeeded?.(n, m));
    const sum = (part: keyof MemoryNeed): number =>
      needs.reduce((total, need) => total + (need?.[part] ?? 0), 0);
    return { shared: sum('shared'), perLane: sum('perLane') };
  }

  constructor(
    private readonly run: RunContext,
    saved: SavedRun | undefined,
  ) {
    const notes = saved?.state.strategies;
    this.groundwork = new Groundwork(run, saved?.levels);
    for (const method of BOUND_METHODS.filter(({ stage }) => stage === 'turns')) {
      const work = method.start(run, this.groundwork, notes?.[method.name]);
      const [spent = 0, paid = 0] = ['spent', 'paid'].map((field) =>
        amountOf(fieldOf(notes?.turns, field), method.name),
      );
      if (work) this.workers.set(method.name, { method, work, spent, paid });
    }
    this.turns = new FairShare([...this.workers.keys()], fieldOf(notes?.turns, 'served'));
  }

  get nearness(): number {
    return Math.max(0, ...this.started.map(({ work }) => work.nearness ?? 0));
  }

  /** Must end before the first step. */
  prepare(): Promise<void> {
    return runStage('groundwork', this.run, this.groundwork);
  }

  /** Tells each method its part of the outlook. */
  aim(outlook: Outlook): void {
    const { started } = this;
    const rivals = started.filter(({ work }) => work.hasWork());
    for (const worker of started) {
      const total = [...new Set([worker, ...rivals])].reduce((sum, one) => sum + weightOf(one), 0);
      worker.work.aim?.({ ...outlook, lanes: (outlook.lanes * weightOf(worker)) / total });
    }
  }

  hasWork(): boolean {
    return this.started.some(({ work }) => work.hasWork());
  }

  async step(lane: number, longest: number): Promise<void> {
    const open = this.started.filter(({ work }) => work.hasWork());
    const name = this.turns.next(open.map(({ method }) => method.name));
    const worker = open.find(({ method }) => method.name === name);
    if (!worker) return;
    const { run } = this;
    // A method's first steps are short, so that one that does not pay is found out cheaply.
    const planned = Math.min(longest, GRACE_MS + worker.spent);
    const began = performance.now();
    const bound = await this.turns.charge(worker.method.name, weightOf(worker), planned, () =>
      worker.work.step(lane, planned),
    );
    worker.spent += millisecondsSince(began);
    if (!bound) return;
    const gain = bound.level - run.lower;
    if (gain > NOTICEABLE * (run.best.distortion - run.lower)) worker.paid = worker.spent;
    run.raise(bound);
  }

  /** The notes of each method, by its name, and those on the turns. */
  save(): Record<string, unknown> {
    const byName = (valueOf: (worker: Worker) => unknown): Record<string, unknown> =>
      Object.fromEntries([...this.workers].map(([name, worker]) => [name, valueOf(worker)]));
    const turns = {
      served: this.turns.save(),
      spent: byName(({ spent }) => spent),
      paid: byName(({ paid }) => paid),
    };
    return { ...byName(({ work }) => work.save?.()), turns };
  }

  levels(): Float64Array {
    return this.groundwork.table.copy();
  }

  private get started(): Worker[] {
    const all = [...this.workers.values()];
    const spent = all.reduce((total, worker) => total + worker.spent, 0);
    return all.filter(({ method }) => spent >= (method.startsAfter ?? 0));
  }
}
