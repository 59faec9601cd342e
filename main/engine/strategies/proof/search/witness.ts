import type { Facts, Witness } from '../../../../../common/witness';
import { byImportance } from '../../../../../workers/proof/importance';

/** A slot with less of the dead ends than this is left out. */
const LEAST_IMPORTANCE = 1e-5;

/**
 * The `points` of each space that a refutation leant on, with their `weights`, heaviest first, and
 * the `level` that was refuted. A second search that starts from them finds a proof about as fast.
 */
export function searchWitness(importance: Float32Array, n: number, level: number): Witness {
  const slots = Array.from(byImportance(importance)).filter(
    (slot) => importance[slot] >= LEAST_IMPORTANCE,
  );
  const factsOf = (own: number[], first: number): Facts => ({
    points: own.map((slot) => slot - first),
    weights: own.map((slot) => Number(importance[slot].toPrecision(2))),
  });
  const [ofX, ofY] = [true, false].map((isOfX) => slots.filter((slot) => slot < n === isOfX));
  return { x: factsOf(ofX, 0), y: factsOf(ofY, n), both: { level: [level] } };
}
