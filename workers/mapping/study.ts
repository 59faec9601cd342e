import {
  mostDifferent,
  type Differences,
  type MappingKind,
  type MappingStudy,
} from '../../common/mapping-study';
import type { Side } from '../../common/overrides';
import { seededRandom } from '../../common/random';
import { rowsToVisit, someSlots } from './measures';
import { placesOf } from './places';
import type { RowPair, Slots } from './slots';

/** More would slow the chart and show nothing new. */
const MOST_PLOTTED = 1500;
const MOST_EXTREMES = 300;

/** With more slots, all their pairs are too many even if f and g make each match twice. */
const MOST_SLOTS_PLOTTED_WHOLE = 110;

type Plotted = MappingStudy['distances'];

/** For each slot, dX − dY against the slots that were visited, and the one it differs from most. */
interface Tally extends Omit<Differences, 'partner'> {
  rival: Int32Array;
  /** dX and dY to that rival. */
  apart: Record<Side, Float64Array>;
  /** Of some pairs at random. */
  drawn: Plotted;
}

/** One pass does it all, since a row may have to be computed. */
function tallyOf(pair: RowPair, { x, y }: Slots, visited: Int32Array): Tally {
  const [rms, mean, max, apartX, apartY] = [0, 1, 2, 3, 4].map(() => new Float64Array(x.length));
  const rival = new Int32Array(x.length);
  const drawn: Plotted = [];
  const random = seededRandom(1);
  const scale = 1 / pair.unit;
  for (const [turn, other] of visited.entries()) {
    const fromX = pair.x.row(x[other]);
    const fromY = pair.y.row(y[other]);
    for (let slot = 0; slot < x.length; slot++) {
      const difference = fromX[x[slot]] - fromY[y[slot]];
      mean[slot] += difference * scale;
      rms[slot] += difference * scale * (difference * scale);
      if (Math.abs(difference) <= max[slot]) continue;
      max[slot] = Math.abs(difference);
      rival[slot] = other;
      apartX[slot] = fromX[x[slot]];
      apartY[slot] = fromY[y[slot]];
    }
    while (drawn.length < ((MOST_PLOTTED - MOST_EXTREMES) * (turn + 1)) / visited.length) {
      const slot = Math.floor(random() * x.length);
      drawn.push({ x: fromX[x[slot]], y: fromY[y[slot]] });
    }
  }
  return {
    rms: rms.map((sum) => Math.sqrt(sum / visited.length) * pair.unit),
    mean: mean.map((sum) => (sum / visited.length) * pair.unit),
    max,
    rival,
    apart: { x: apartX, y: apartY },
    drawn,
  };
}

/** Chains that lie differently against each other would hide how each one bends. */
function withinChains(pair: RowPair, { x, y }: Slots, chains: Int32Array): Float64Array {
  const members: number[][] = [];
  chains.forEach((chain, slot) => (members[chain] ??= []).push(slot));
  const scores = new Float64Array(x.length);
  for (const slots of members) {
    const [inX, inY] = [x, y].map((ends) => Int32Array.from(slots, (slot) => ends[slot]));
    const visited = someSlots(
      slots.length,
      Math.ceil((pair.costly?.rows ?? Infinity) / members.length),
    );
    tallyOf(pair, { x: inX, y: inY }, visited).rms.forEach((rms, at) => (scores[slots[at]] = rms));
  }
  return scores;
}

/** `slotOf` gives each point's own slot, or −1. */
function differencesOf(tally: Tally, partners: Int32Array, slotOf: Int32Array): Differences {
  const pick = (values: Float64Array): Float64Array =>
    Float64Array.from(slotOf, (slot) => (slot < 0 ? NaN : values[slot]));
  return {
    partner: slotOf.map((slot) => (slot < 0 ? -1 : partners[slot])),
    rms: pick(tally.rms),
    mean: pick(tally.mean),
    max: pick(tally.max),
    ...(tally.withinChain && { withinChain: pick(tally.withinChain) }),
  };
}

function ownSlots(pair: RowPair, slots: Slots, kind: MappingKind, side: Side): Int32Array {
  const slotOf = new Int32Array(pair[side].size).fill(-1);
  if (kind !== 'labels') return slotOf.map((_, point) => point + (side === 'x' ? 0 : pair.x.size));
  slots[side].forEach((point, slot) => (slotOf[point] = slot));
  return slotOf;
}

/** dX and dY for all pairs of matches, if they are few. A match that f and g both make counts once. */
function allPairs(pair: RowPair, { x, y }: Slots): Plotted | undefined {
  if (x.length > MOST_SLOTS_PLOTTED_WHOLE) return undefined;
  const keys = Array.from(x, (point, slot) => point * pair.y.size + y[slot]);
  const matches = [...keys.keys()].filter((slot) => keys.indexOf(keys[slot]) === slot);
  const pairs = matches.flatMap((one, at) => {
    const [fromX, fromY] = [pair.x.row(x[one]), pair.y.row(y[one])];
    return matches.slice(0, at).map((other) => ({ x: fromX[x[other]], y: fromY[y[other]] }));
  });
  return pairs.length <= MOST_PLOTTED ? pairs : undefined;
}

/** Random pairs, and the worst ones: a random sample alone would miss the outline. */
function somePairs({ max, apart, drawn }: Tally): Plotted {
  const extremes = mostDifferent(max, MOST_EXTREMES);
  return [...drawn, ...extremes.map((slot) => ({ x: apart.x[slot], y: apart.y[slot] }))];
}

/** The slots are those of a mapping pair, or with "labels" the namesakes, each with its chain. */
export function studyMapping(
  pair: RowPair,
  slots: Slots,
  kind: MappingKind,
  chains?: Int32Array,
): MappingStudy {
  const { x, y } = slots;
  const visited = rowsToVisit(pair, x.length);
  const tally = tallyOf(pair, slots, visited);
  if (chains) tally.withinChain = withinChains(pair, slots, chains);
  const all = allPairs(pair, slots);
  const worst = tally.max.reduce((found, max, slot) => (max > tally.max[found] ? slot : found), 0);
  const rival = tally.rival[worst];
  return {
    kind,
    differences: {
      x: differencesOf(tally, y, ownSlots(pair, slots, kind, 'x')),
      y: differencesOf(tally, x, ownSlots(pair, slots, kind, 'y')),
    },
    isEstimate: visited.length < x.length,
    worst: { x: [x[worst], x[rival]], y: [y[worst], y[rival]] },
    places: placesOf(pair.x),
    distances: all ?? somePairs(tally),
    isComplete: !!all,
  };
}
