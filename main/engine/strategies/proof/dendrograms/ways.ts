// The two searches, as the engine sees them: how each is run, and how its position becomes JSON and
// comes back. A position is part of a proof, so it is read whole or not at all.
import type { Problem } from '../../../../../common/problem';
import type { Witness } from '../../../../../common/witness';
import type { DealPosition } from '../../../../../workers/proof/dendrograms/deals/search';
import { both } from '../../../../../workers/proof/dendrograms/dendrogram';
import type { PlacePosition } from '../../../../../workers/proof/dendrograms/places/search';
import type { Decision, Slice } from '../../../../../workers/tasks/dendrograms';
import type { Pool } from '../../../pool';
import { amountOf, fieldOf, listOf } from '../../notes';

type Sizes = Pick<Problem, 'n' | 'm'>;

export interface Way<Position> {
  name: string;
  /** How long the other ways work before it starts. */
  startsAfter(sizes: Sizes): number;
  /** About how long it takes to find a mapping pair where nothing goes wrong. */
  descentMilliseconds(sizes: Sizes): number;
  /** The share of a probe's time that it gets if it hopes to refute. */
  refutingShare: number;
  /** `seeks` says that a mapping pair is more likely than a refutation. */
  decide(pool: Pool, slice: Slice<Position>, seeks: boolean): Promise<Decision<Position>>;
  /** What a second search would need to know, beside the dendrograms, to refute a level as fast. */
  hints(last: Position | undefined, sizes: Sizes): Witness;
  save(position: Position): unknown;
  read(notes: unknown, sizes: Sizes): Position | undefined;
}

/** The choices of a long chain grow with its square. Past this many, they are not saved. */
const MOST_SAVED_CHOICES = 500_000;
/** The places' tables grow with the square too, and cannot be stopped while they are made. */
const MOST_PLACED_LEAVES = 2500;

function isIndex(value: unknown, limit: number): value is number {
  return typeof value === 'number' && Number.isInteger(value) && value >= 0 && value < limit;
}

export const DEALS: Way<DealPosition> = {
  name: 'deals',
  startsAfter: () => 0,
  // Deals mostly refute near the root, or not for a long time.
  refutingShare: 0.25,
  descentMilliseconds: ({ n, m }) => 10 + (n * m) / 4000,
  decide: (pool, slice, seeks) => pool.run('dendrograms.deal', { ...slice, isRestless: seeks }),
  hints: () => ({}),
  save({ frames, partners }) {
    if (frames.reduce((sum, { choices }) => sum + choices.length, 0) > MOST_SAVED_CHOICES) return;
    return {
      choices: frames.map(({ choices }) => choices.join('')),
      parts: frames.map(({ part }) => part),
      partners: partners.map((ofSide) => Array.from(ofSide)),
    };
  },
  read(notes, { n, m }) {
    const [choices, parts, partners] = ['choices', 'parts', 'partners'].map((name) =>
      listOf(fieldOf(notes, name)),
    );
    const [f, g] = both((side) => listOf(partners[side]));
    if (f.length !== n || !f.every((point) => isIndex(point, m))) return;
    if (g.length !== m || !g.every((point) => isIndex(point, n))) return;
    if (!choices.every((one): one is string => typeof one === 'string' && /^[0-3]*$/.test(one)))
      return;
    if (parts.length !== choices.length || !parts.every((part) => isIndex(part, 2))) return;
    const frames = choices.map((digits, depth) => ({
      choices: Uint8Array.from(digits, Number),
      part: parts[depth],
      patience: 0,
      deadline: 0,
    }));
    return { frames, partners: [Int32Array.from(f), Int32Array.from(g)], work: 0 };
  },
};

export const PLACES: Way<PlacePosition> = {
  name: 'places',
  startsAfter: ({ n, m }) => (Math.max(n, m) > MOST_PLACED_LEAVES ? Infinity : 10 + (n * m) / 4000),
  descentMilliseconds: ({ n, m }) => 30 + (n * m) / 800,
  refutingShare: 1,
  decide: (pool, slice) => pool.run('dendrograms.place', slice),
  hints(last, { n }) {
    if (!last) return {};
    const weights = Array.from(last.weights, (one) => Number((one / last.blame).toPrecision(2)));
    return {
      x: { weights: weights.slice(0, 2 * n - 1) },
      y: { weights: weights.slice(2 * n - 1) },
    };
  },
  save: ({ steps, weights, ...counts }) => ({
    ...counts,
    steps: steps.map(({ cluster, region, isInside }) => [cluster, region, Number(isInside)]),
    weights: Array.from(weights, (weight) => Number(weight.toPrecision(2))),
  }),
  read(notes, { n, m }) {
    const [ofX, count] = [2 * n - 1, 2 * (n + m) - 2];
    const [blame, failures, patience] = ['blame', 'failures', 'patience'].map((name) =>
      amountOf(notes, name),
    );
    const steps = listOf(fieldOf(notes, 'steps')).map((step) => {
      const [cluster, region, inside] = listOf(step);
      if (!isIndex(cluster, count) || !isIndex(region, count) || !isIndex(inside, 2)) return;
      if (cluster < ofX === region < ofX) return;
      return { cluster, region, isInside: inside === 1 };
    });
    if (!blame || !patience || !steps.every((step) => step !== undefined)) return;
    const saved = fieldOf(notes, 'weights');
    const weights = Float64Array.from({ length: count }, (_, id) => amountOf(saved, `${id}`) ?? 1);
    return { steps, weights, blame, failures: failures ?? 0, patience };
  },
};
