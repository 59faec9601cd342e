import type { SavedRun } from '../../../common/run-state';
import { bytesOf, improveBytes } from '../../../workers/solver/scratch';
import type { Order } from '../../../workers/whole/order';
import { wholePlan } from '../../../workers/whole/scratch';
import { AutoPlan } from '../running/auto-plan';
import type { MemoryNeed, Plan } from '../running/plan';
import { problemBytes } from '../running/problem-layout';
import { amountOf } from '../strategies/notes';
import type { RunContext } from '../strategies/strategy';
import { Schedule, type Scales } from './schedule';
import { Site } from './site';
import { Sweep } from './sweep';

const SCALES: Scales = { restarts: 100, sampleRun: 300, heats: [200, 600, 1800] };

/** A farthest-point order reads no more distances than this, but for those of the first samples. */
const ORDER_DISTANCES = 1.5e8;

/** The method "auto" for a pair that is too large for the dense solver. It reads the spaces by rows. */
export class WholePlan implements Plan {
  private readonly site: Site;
  private readonly notes: unknown;
  private readonly ordering: Sweep;
  private schedule: Schedule | undefined;
  /** Lanes that wait for another's task to end. */
  private readonly sleepers: (() => void)[] = [];

  static bytesNeeded(n: number, m: number): MemoryNeed {
    const [small, large] = [SCALES.restarts, SCALES.sampleRun].map(
      (size) => [Math.min(n, size), Math.min(m, size)] as const,
    );
    const { shared, perLane } = AutoPlan.bytesNeeded(...large);
    return {
      shared: shared + problemBytes(...small, 'auto') + problemBytes(...large, 'auto'),
      perLane: perLane + improveBytes(...small) + bytesOf(wholePlan(n, m)),
    };
  }

  constructor(run: RunContext, saved: SavedRun | undefined, scales = SCALES) {
    const notes = (this.notes = saved?.state.strategies.whole);
    const site = (this.site = new Site(run, Math.floor(amountOf(notes, 'tasks') ?? 0)));
    const orders: Order[] = [];
    const orderSide = async (lane: number, from: number): Promise<boolean> => {
      const [side, size] =
        from === 0 ? ([0, run.problem.n] as const) : ([1, run.problem.m] as const);
      const wanted = Math.min(Math.max(...scales.heats) / 2, Math.floor(ORDER_DISTANCES / size));
      const count = Math.min(size, Math.max(scales.restarts, wanted));
      const order = await run.pool.run('whole.order', {
        ...site.post(lane, 'preparing'),
        side,
        count,
      });
      if (order) orders[side] = order;
      return order !== undefined;
    };
    const begin = (): void => {
      site.setOrders(orders);
      this.schedule = new Schedule(site, scales, notes, saved !== undefined);
    };
    this.ordering = new Sweep(0, 2, orderSide, begin, 1);
  }

  async step(lane: number, seconds: number): Promise<void> {
    const { ordering, sleepers } = this;
    const task = ordering.hasWork() ? ordering.step(lane, 0) : this.schedule?.step(lane, seconds);
    if (!task) return new Promise((wake) => sleepers.push(wake));
    await task.finally(() => sleepers.splice(0).forEach((wake) => wake()));
  }

  save(): Record<string, unknown> {
    return {
      whole: this.schedule ? { ...this.schedule.save(), tasks: this.site.tasks } : this.notes,
    };
  }

  levels(): undefined {
    return undefined;
  }
}
