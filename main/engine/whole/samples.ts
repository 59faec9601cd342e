// Farthest-point samples are the way in. The dense solver works on them as on any small pair.
import { parseLogBase } from '../../../common/base';
import type { CertifiedMapping, Mapping, Pointer, Problem } from '../../../common/problem';
import { Control } from '../../../common/views';
import { newCampaign } from '../../../workers/solver/improve/campaign';
import { improveBytes } from '../../../workers/solver/scratch';
import type { Cover } from '../../../workers/whole/cover';
import { layOutProblem } from '../running/problem-layout';
import type { Seeds } from './heats';
import type { IterationAccount } from './iteration-account';
import type { Site, Work } from './site';

const RESTART_MS_PER_SLOT = 0.06;

/** The first points of each space's order, as a problem of their own. */
export abstract class Samples implements Work {
  protected readonly problem: Problem;
  protected readonly points: Int32Array[];
  private first: CertifiedMapping | undefined;
  private isWriting = false;

  constructor(
    protected readonly site: Site,
    size: number,
    protected readonly seeds: Seeds,
    protected readonly account: IterationAccount,
  ) {
    this.points = site.orders.map(({ points }) => points.slice(0, size));
    this.problem = layOutProblem(
      site.run.arena,
      this.points[0].length,
      this.points[1].length,
      'auto',
    );
  }

  hasWork(): boolean {
    return !this.isWriting;
  }

  async step(lane: number): Promise<void> {
    if (this.first) return this.solve(lane, this.first);
    const { site, points, problem } = this;
    this.isWriting = true;
    try {
      this.first = await site.run.pool.run('whole.sample', {
        ...site.post(lane, 'preparing'),
        points,
        sample: problem,
      });
    } finally {
      this.isWriting = false;
    }
  }

  protected abstract solve(lane: number, first: CertifiedMapping): Promise<void>;

  protected coverOf({ f, g }: Mapping): Cover {
    const [inX, inY] = this.points;
    const { n } = this.site.run.problem;
    return {
      slots: Int32Array.of(...inX, ...inY.map((point) => n + point)),
      partners: Int32Array.of(...f.map((place) => inY[place]), ...g.map((place) => inX[place])),
    };
  }
}

/** Short campaigns that know nothing of each other, and so end in different mapping pairs. */
export class Restarts extends Samples {
  private readonly scratches: Pointer[] = [];
  private accounts = newCampaign(false).accounts;

  protected async solve(lane: number, first: CertifiedMapping): Promise<void> {
    const { site, problem, account } = this;
    const { settings, arena, pool } = site.run;
    new Control(problem).publish(0, Infinity);
    site.run.setActivity(lane, 'frank-wolfe');
    const { campaign, restarts, mapping } = await pool.run('improve.improve', {
      problem,
      scratch: (this.scratches[lane] ??= arena.allocate(improveBytes(problem.n, problem.m))),
      seed: site.nextSeed(),
      milliseconds: RESTART_MS_PER_SLOT * (problem.n + problem.m),
      best: first,
      campaign: { ...newCampaign(false), accounts: this.accounts },
      iterations: Math.max(0, (settings.iterations ?? Infinity) - account.iterations),
      logBase: settings.c === 'auto' ? undefined : parseLogBase(settings.c),
      start: 'random',
      gapTolerance: settings.gapTolerance,
    });
    this.accounts = campaign.accounts;
    for (const record of restarts) account.count(record);
    if (mapping)
      this.seeds.add('restarts', { ...this.coverOf(mapping), distortion: mapping.distortion });
  }
}
