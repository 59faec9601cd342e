import type { Pointer } from '../../../common/problem';
import type { Activity } from '../../../common/progress';
import { bytesOf } from '../../../workers/solver/scratch';
import type { Order } from '../../../workers/whole/order';
import type { Post } from '../../../workers/whole/desk';
import { wholePlan } from '../../../workers/whole/scratch';
import type { RunContext } from '../strategies/strategy';

/** One kind of work on a large pair. Lanes step it at the same time. */
export interface Work {
  hasWork(): boolean;
  /** If the thread dies it rejects, and stays fit to go on. */
  step(lane: number, milliseconds: number): Promise<void>;
}

/** What the parts of a whole plan share: the run, the lanes' scratch, and an order of the slots. */
export class Site {
  orders: Order[] = [];
  /** The first slots of both spaces in farthest-point order, by turns. */
  slots = new Int32Array(0);
  private readonly scratches: Pointer[] = [];

  constructor(
    readonly run: RunContext,
    /** The tasks so far. Each has a seed of its own. */
    public tasks: number,
  ) {}

  get slotCount(): number {
    return this.run.problem.n + this.run.problem.m;
  }

  setOrders(orders: Order[]): void {
    const ranked = orders.flatMap(({ points }, side) =>
      Array.from(points, (point, rank) => ({ rank, slot: point + side * this.run.problem.n })),
    );
    this.orders = orders;
    this.slots = Int32Array.from(
      ranked.sort((one, other) => one.rank - other.rank),
      ({ slot }) => slot,
    );
  }

  nextSeed(): number[] {
    return [this.run.settings.seed, this.tasks++];
  }

  /** Says what a lane is about to do, and gives its task a place to work. */
  post(lane: number, activity: Activity): Post {
    const { problem, arena } = this.run;
    this.run.setActivity(lane, activity);
    const scratch = (this.scratches[lane] ??= arena.allocate(
      bytesOf(wholePlan(problem.n, problem.m)),
    ));
    return { problem, lane, scratch, seed: this.nextSeed() };
  }
}
