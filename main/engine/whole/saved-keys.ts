// The keys' progress as JSON. A trail is part of a proof, so an attempt is read whole or not at all.
import type { Problem } from '../../../common/problem';
import type { Facts, Witness } from '../../../common/witness';
import type { Cut, Keys } from '../../../workers/whole/keys/search';
import { mostKeys } from '../../../workers/whole/scratch';
import { amountOf, fieldOf, listOf } from '../strategies/notes';
import { KeyAttempt } from './key-attempt';

export function saveKeyAttempt({ level, keys, shares }: KeyAttempt): unknown {
  return { level, ...keys, shares };
}

const isIndex = (value: unknown, limit: number): value is number =>
  Number.isInteger(value) && Number(value) >= 0 && Number(value) < limit;

export function readKeyAttempt(
  notes: unknown,
  { n, m }: Pick<Problem, 'n' | 'm'>,
): KeyAttempt | undefined {
  const level = amountOf(notes, 'level');
  const slots = listOf(fieldOf(notes, 'slots'));
  if (level === undefined || slots.length === 0 || slots.length > mostKeys(n, m)) return undefined;
  if (!slots.every((slot) => isIndex(slot, n + m)) || new Set(slots).size < slots.length)
    return undefined;
  const isPartner = (point: unknown, key: number): point is number =>
    isIndex(point, slots[key] < n ? m : n);
  const isCut = (cut: unknown): cut is Cut => {
    const [key, one, other, isLast] = ['key', 'one', 'other', 'isLast'].map((name) =>
      fieldOf(cut, name),
    );
    return (
      isIndex(key, slots.length) &&
      isPartner(one, key) &&
      isPartner(other, key) &&
      one !== other &&
      typeof isLast === 'boolean'
    );
  };
  const isTrail = (trail: unknown): trail is Cut[] => Array.isArray(trail) && trail.every(isCut);
  const [shares, weights, favoured] = ['shares', 'weights', 'favoured'].map((name) =>
    listOf(fieldOf(notes, name)),
  );
  const keys = {
    slots,
    weights: slots.map((_, key) => Math.max(1, amountOf(weights, String(key)) ?? 1)),
    favoured: slots.map((_, key) => [favoured[key]].find((point) => isPartner(point, key)) ?? -1),
  };
  // Without sound shares the search begins again, with what its keys have learnt.
  return new KeyAttempt(
    level,
    keys,
    shares.length > 0 && shares.every(isTrail) ? [...shares] : undefined,
  );
}

/** The keys of each space as `points` with their `weights`, heaviest first, and the `level` that they refuted. */
export function keysWitness(level: number, { slots, weights }: Keys, n: number): Witness {
  const order = [...slots.keys()].sort((one, other) => weights[other] - weights[one]);
  const total = weights.reduce((sum, weight) => sum + weight);
  const factsOf = (own: number[], first: number): Facts => ({
    points: own.map((key) => slots[key] - first),
    weights: own.map((key) => Number((weights[key] / total).toPrecision(2))),
  });
  const [ofX, ofY] = [true, false].map((isOfX) => order.filter((key) => slots[key] < n === isOfX));
  return { x: factsOf(ofX, 0), y: factsOf(ofY, n), both: { level: [level] } };
}
