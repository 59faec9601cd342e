import type { Differences, MappingKind, MappingStudy } from '../../common/mapping-study';
import type { Side } from '../../common/overrides';
import { seededRandom } from '../../common/random';
import { MOST_EXACT_SLOTS, rowsToVisit, someSlots } from './measures';
import { placesOf } from './places';
import type { RowPair, Slots } from './slots';

/** More would slow the chart and show nothing new. */
const MOST_PLOTTED = 1500;
const MOST_EXTREMES = 300;
const PLOTTED_ROWS = 150;

/** For each slot, dX − dY against the slots that were visited, and the one it differs from most. */
interface Tally extends Omit<Differences, 'partner'> {
  rival: Int32Array;
}

function tallyOf(pair: RowPair, { x, y }: Slots, visited: Int32Array): Tally {
  const [rms, mean, max] = [0, 1, 2].map(() => new Float64Array(x.length));
  const rival = new Int32Array(x.length);
  const scale = 1 / pair.unit;
  for (const other of visited) {
    const fromX = pair.x.row(x[other]);
    const fromY = pair.y.row(y[other]);
    for (let slot = 0; slot < x.length; slot++) {
      const difference = fromX[x[slot]] - fromY[y[slot]];
      mean[slot] += difference * scale;
      rms[slot] += difference * scale * (difference * scale);
      if (Math.abs(difference) <= max[slot]) continue;
      max[slot] = Math.abs(difference);
      rival[slot] = other;
    }
  }
  return {
    rms: rms.map((sum) => Math.sqrt(sum / visited.length) * pair.unit),
    mean: mean.map((sum) => (sum / visited.length) * pair.unit),
    max,
    rival,
  };
}

/** Chains that lie differently against each other would hide how each one bends. */
function withinChains(pair: RowPair, { x, y }: Slots, chains: Int32Array): Float64Array {
  const members: number[][] = [];
  chains.forEach((chain, slot) => (members[chain] ??= []).push(slot));
  const scores = new Float64Array(x.length);
  for (const slots of members) {
    const [inX, inY] = [x, y].map((ends) => Int32Array.from(slots, (slot) => ends[slot]));
    const visited = someSlots(slots.length, MOST_EXACT_SLOTS / members.length);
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

/** Each match once, though f and g may both make it. */
function distinct({ x, y }: Slots, sizeY: number): number[] {
  return [...new Map(Array.from(x, (point, slot) => [point * sizeY + y[slot], slot])).values()];
}

/** Random pairs, and the worst ones: a random sample alone would miss the outline. */
function somePairs(matches: number[], { max, rival }: Tally): [number, number][] {
  const random = seededRandom(1);
  const draw = (): number => matches[Math.floor(random() * matches.length)];
  const extremes = [...matches]
    .sort((one, other) => max[other] - max[one])
    .slice(0, MOST_EXTREMES)
    .map((slot): [number, number] => [rival[slot], slot]);
  // A row may have to be computed, so the pairs share a few.
  const firsts = Array.from({ length: PLOTTED_ROWS }, draw);
  const length = MOST_PLOTTED - extremes.length;
  const drawn = Array.from({ length }, (_, at): [number, number] => [
    firsts[at % PLOTTED_ROWS],
    draw(),
  ]);
  return [...drawn, ...extremes].sort(([one], [other]) => one - other);
}

/** The slots are those of a mapping pair, or with "labels" the namesakes, each with its chain. */
export function studyMapping(
  pair: RowPair,
  slots: Slots,
  kind: MappingKind,
  chains?: Int32Array,
): MappingStudy {
  const { x, y } = slots;
  const visited = rowsToVisit(x.length);
  const tally = tallyOf(pair, slots, visited);
  if (chains) tally.withinChain = withinChains(pair, slots, chains);
  const matches = distinct(slots, pair.y.size);
  const isComplete = (matches.length * (matches.length - 1)) / 2 <= MOST_PLOTTED;
  const plotted = isComplete
    ? matches.flatMap((one, at) => matches.slice(0, at).map((other) => [one, other]))
    : somePairs(matches, tally);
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
    distances: plotted.map(([one, other]) => ({
      x: pair.x.row(x[one])[x[other]],
      y: pair.y.row(y[one])[y[other]],
    })),
    isComplete,
  };
}
