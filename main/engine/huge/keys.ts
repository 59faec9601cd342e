// The keys of the whole spaces, on rows that are computed when asked for. Their bound has no margin.
import { asymmetryOf } from '../../../workers/huge/row-bound';
import { amountOf, fieldOf } from '../strategies/notes';
import { KeyProver } from '../whole/key-prover';
import { Lifts } from '../whole/lifts';
import { Site } from '../whole/site';
import type { Workplace } from './rung';

/** The first keys, and the first suspects for more, come from so many points of each space. */
const SPREAD_POINTS = 30;
/** Each task reads all its keys' rows again, so it is longer than those on stored rows. */
const TASK_MS = 1000;

export class Keys {
  /** Their rules take a row's word for the distance from its other end. */
  readonly arePossible: boolean;
  private readonly site: Site;
  private prover: KeyProver | undefined;
  private opening: Promise<KeyProver> | undefined;
  private lines = 0;

  constructor(
    private readonly place: Workplace,
    private readonly notes: unknown,
  ) {
    this.arePossible = place.problem.sources.every((source) => asymmetryOf(source) === 0);
    this.site = new Site(place.session, Math.floor(amountOf(notes, 'tasks') ?? 0));
  }

  /** From now on they ask for this many lanes, in turn with all other work. */
  async keepBusy(lanes: number): Promise<void> {
    if (!this.arePossible) return;
    const added = Array.from({ length: lanes - this.lines });
    this.lines += added.length;
    const prover = await (this.opening ??= this.open());
    await Promise.all(added.map(() => this.search(prover)));
  }

  save(): unknown {
    return this.prover ? { tasks: this.site.tasks, prover: this.prover.save() } : this.notes;
  }

  private async open(): Promise<KeyProver> {
    const { site } = this;
    const { problem, errands } = this.place;
    const orders = ([0, 1] as const).map((side) =>
      errands.taskOnLane('preparing', 'whole.order', (lane) => ({
        ...site.post(lane, 'preparing'),
        side,
        count: Math.min(SPREAD_POINTS, problem.sources[side].data.size),
      })),
    );
    site.setOrders(await Promise.all(orders));
    // The lifts are never gathered, as that would read every row.
    const parts = { site, lifts: new Lifts(site), suspects: () => [], onCover: () => undefined };
    return (this.prover = new KeyProver(parts, fieldOf(this.notes, 'prover')));
  }

  private async search(prover: KeyProver): Promise<void> {
    const { session, errands } = this.place;
    while (!session.stopped) {
      await errands.send('search', async (lane) => {
        prover.aim(this.lines);
        if (!prover.hasWork()) return errands.rest(lane);
        await prover.step(lane, TASK_MS).catch((error: unknown) => session.survive(error));
      });
    }
  }
}
