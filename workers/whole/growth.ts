import { worstsBefore } from './audit';
import { LoadedCover, type Cover, type RatedCover } from './cover';
import { opposite, type Desk } from './desk';
import { draftOf, topCeiling } from './draft';
import { extend } from './extension';
import { relax } from './relaxation';
import { Repair } from './repair';

/** A repair that has only to rank its cover ends at a step below this. */
const LAST_STEP = 0.004;
/** A cover of this many slots is relaxed once, and smaller ones more often. */
const SWEEP_SLOTS = 1800;
const MOST_SWEEPS = 3;
/** So many slots tell one way of laying the spaces on each other from another. */
const LANDMARKS = 12;
export const SPREAD_JURORS = 24;

export interface Growth {
  cover: RatedCover;
  /** The slots to cover as well, the farthest apart first. */
  slots: Int32Array;
  /** For each family of covers that is known, the partners of the first slots. */
  families: Int32Array[];
  /** Whether least squares comes before the repair. */
  relaxes: boolean;
  /** The repair takes no longer than this. */
  milliseconds: number;
}

export interface Grown extends RatedCover {
  /** An index into the known families, or the landmarks of a new one. */
  family: number | Int32Array;
}

function familyOf(
  desk: Desk,
  cover: Cover,
  distortion: number,
  families: Int32Array[],
): Grown['family'] {
  const landmarks = cover.partners.slice(0, LANDMARKS);
  const isNear = (partner: number, place: number): boolean =>
    desk.distance(opposite(desk.sideOf(cover.slots[place])), partner, landmarks[place]) <=
    1.5 * distortion;
  const known = families.findIndex((family) => family.every(isNear));
  return known < 0 ? landmarks : known;
}

/** Extends a cover to more slots, and repairs it. Nothing, if the run stops. */
export function grow(desk: Desk, growth: Growth): Grown | undefined {
  const slots = Int32Array.from(new Set([...growth.slots, ...growth.cover.slots]));
  const extended = extend(desk, growth.cover, slots)?.partners;
  if (!extended) return undefined;
  const sweeps = growth.relaxes
    ? Math.round(Math.min(MOST_SWEEPS, Math.sqrt(SWEEP_SLOTS / slots.length)))
    : 0;
  const partners = relax(desk, { ...growth.cover, slots, partners: extended }, sweeps);
  const { ends } = new LoadedCover(desk, { slots, partners });
  const findings = worstsBefore(desk.rows, ends, 0, () => desk.control.stopped);
  if (!findings) return undefined;

  const draft = draftOf({ slots, partners }, findings.worsts);
  const spread = Int32Array.from(slots.subarray(0, SPREAD_JURORS).keys());
  const deadline = performance.now() + growth.milliseconds;
  const repair = new Repair(desk, draft, spread);
  repair.run(
    () =>
      desk.control.stopped ||
      draft.step < LAST_STEP ||
      draft.setbacks > 0 ||
      performance.now() > deadline,
  );
  const distortion = topCeiling(draft);
  const family = familyOf(desk, draft, distortion, growth.families);
  return { slots, partners: draft.partners, distortion, family };
}
