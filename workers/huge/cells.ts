// A tree of cells of slots, grown as far as it is needed. Only a cell's radii are part of a proof, and
// they are measured. Where it is cut and which slot is its centre are guesses from a few slots.
import type { Coordinates } from '../formats/dataset';
import { thinned } from './motion';
import type { Side, Tally } from './tally';

const MOST_GUIDES = 48;

export interface Cell {
  slots: Int32Array;
  centre: number;
  /** No slot is farther from the centre than this in X, and in Y. */
  radiusX: number;
  radiusY: number;
  /** The largest residual of a slot. */
  miss: number;
  cut: Axis;
  cutAt: number;
  halves: [Cell, Cell] | undefined;
}

interface Axis extends Coordinates {
  ends: Int32Array;
  axis: number;
  /** Puts both spaces' coordinates into like units. */
  weight: number;
}

const valueOn = ({ coordinates, dimensions, ends, axis }: Axis, slot: number): number =>
  coordinates[ends[slot] * dimensions + axis];

function axesOf({ geometry: { data }, ends }: Side): Axis[] {
  if (!('coordinates' in data)) throw new TypeError('Cells need coordinates.');
  const { coordinates, dimensions } = data;
  const weight = (data.type === 'cloud' ? data.unit : 1) / (data.divisor ?? 1);
  return Array.from({ length: dimensions }, (_, axis) => ({
    coordinates,
    dimensions,
    ends,
    axis,
    weight,
  }));
}

function radiusOf({ geometry, ends }: Side, centre: number, slots: Int32Array): number {
  const to = geometry.distancesFrom(ends[centre]);
  let radius = 0;
  for (let at = 0; at < slots.length; at++) radius = Math.max(radius, to(ends[slots[at]]));
  return radius;
}

export class Cells {
  readonly root: Cell;
  private readonly axes: Axis[];
  private readonly offsets = new Float64Array(MOST_GUIDES);

  constructor(
    private readonly tally: Tally,
    private readonly misses: Float64Array | undefined,
  ) {
    this.axes = [...axesOf(tally.x), ...axesOf(tally.y)];
    this.root = this.cellOf(tally.slots.slice());
  }

  /** The cell has at least two slots. */
  halvesOf(cell: Cell): [Cell, Cell] {
    if (cell.halves) return cell.halves;
    const { slots, cut, cutAt } = cell;
    let count = 0;
    for (let at = 0; at < slots.length; at++) {
      const slot = slots[at];
      if (valueOn(cut, slot) >= cutAt) continue;
      slots[at] = slots[count];
      slots[count++] = slot;
    }
    if (count === 0 || count === slots.length) count = slots.length >> 1;
    cell.halves = [this.cellOf(slots.subarray(0, count)), this.cellOf(slots.subarray(count))];
    return cell.halves;
  }

  private cellOf(slots: Int32Array): Cell {
    const { tally, misses, offsets, axes } = this;
    const guides = slots.length > MOST_GUIDES ? thinned(slots, MOST_GUIDES) : slots;
    offsets.fill(0);
    let [widest, at, most] = [axes[0], 0, -1];
    for (const axis of axes) {
      let mean = 0;
      for (let k = 0; k < guides.length; k++) mean += valueOn(axis, guides[k]) / guides.length;
      let spread = 0;
      for (let k = 0; k < guides.length; k++) {
        const offset = (valueOn(axis, guides[k]) - mean) * axis.weight;
        offsets[k] += offset * offset;
        spread += offset * offset;
      }
      if (spread > most) [widest, at, most] = [axis, mean, spread];
    }
    let nearest = 0;
    for (let k = 1; k < guides.length; k++) if (offsets[k] < offsets[nearest]) nearest = k;
    const centre = guides[nearest];
    let miss = misses ? 0 : Infinity;
    if (misses) for (let k = 0; k < slots.length; k++) miss = Math.max(miss, misses[slots[k]]);
    return {
      slots,
      centre,
      radiusX: radiusOf(tally.x, centre, slots),
      radiusY: radiusOf(tally.y, centre, slots),
      miss,
      cut: widest,
      cutAt: at,
      halves: undefined,
    };
  }
}
