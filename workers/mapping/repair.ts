import type { CertifiedMapping } from '../../common/problem';
import type { Random } from '../../common/random';
import { Control, view } from '../../common/views';
import { jobOf } from '../solver/improve/job';
import { Polisher } from '../solver/improve/polisher';
import type { Partners, ShouldStop } from '../solver/pair';
import { bytesOf, layOut, polishPlan } from '../solver/scratch';
import { certifyAt, pairAt, type Place } from './run-pair';
import type { RowPair } from './slots';
import { workspace, WORKSPACE_ID } from './workspace';

/** The polish has a table of all pairs of slots. */
export const MOST_REPAIRED_SLOTS = 4000;

export interface Means {
  random: Random;
  shouldStop: ShouldStop;
}

/**
 * Polishes a mapping pair down to a distortion, or as near as it comes, moving no more slots than
 * that takes. The distortion that it returns is the kernels' own, and no bound.
 */
export function repair(
  pair: RowPair,
  partners: Partners,
  goal: { distortion: number; depth: number },
  { random, shouldStop }: Means,
): { partners: Partners; distortion: number } {
  const space = workspace();
  const [n, m] = [pair.x.size, pair.y.size];
  return space.scoped(() => {
    const [x, y] = [n, m].map((size) => space.allocate(8 * size * size));
    const copy = {
      arenaId: WORKSPACE_ID,
      memory: space.memory,
      n,
      m,
      x,
      y,
      diameter: 2 * pair.unit,
    };
    (['x', 'y'] as const).forEach((side) => {
      const rows = pair[side];
      const { size } = rows;
      const distances = view(Float64Array, space.memory, copy[side], size * size);
      for (let point = 0; point < size; point++) distances.set(rows.row(point), point * size);
      // Without the triangle inequality, the unit says little about the diameter.
      for (let at = 0; at < distances.length; at++) {
        if (distances[at] > copy.diameter) copy.diameter = distances[at];
      }
    });
    const plan = polishPlan(n, m);
    const polisher = new Polisher(copy, layOut(plan, space.allocate(bytesOf(plan))), random);
    const job = jobOf({ partners, distortion: NaN, source: 'start', isGuided: true }, goal.depth);
    polisher.load(job);
    polisher.lowerTo(job, goal.distortion, shouldStop);
    return job;
  });
}

/** A start for the run, after a brief polish. There is none if it does not beat the run's best. */
export function polished(
  place: Place,
  partners: Partners,
  means: Means,
  certified = certifyAt(place, partners),
): CertifiedMapping | undefined {
  const control = new Control(place.problem);
  if (partners.length <= MOST_REPAIRED_SLOTS && certified.distortion > control.lower) {
    const goal = { distortion: control.lower, depth: 0 };
    const shouldStop = (): boolean => control.stopped || means.shouldStop();
    const found = repair(pairAt(place), partners, goal, { ...means, shouldStop });
    if (found.distortion < control.upper) return certifyAt(place, found.partners);
  }
  return certified.distortion < control.upper ? certified : undefined;
}
