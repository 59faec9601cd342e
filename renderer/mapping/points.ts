// Pictures and studies count the points of a sample. Results and labels count all of them.
import type { Subject } from '../../common/ipc/result';
import type { MappingStudy } from '../../common/mapping-study';
import type { Side } from '../../common/overrides';

/** A point of a picture. */
export interface Focus {
  side: Side;
  point: number;
  /** The point of the whole space that is meant, if it is not in the sample and this stands in. */
  standsFor?: number;
}

export const OTHER_SIDE = { x: 'y', y: 'x' } as const;

/** The point of the picture that stands for this point of the whole space. */
export function drawnPoint({ spaces }: Subject, side: Side, whole: number): number {
  return spaces?.[side].sampling?.nearest[whole] ?? whole;
}

export function wholePoint({ spaces }: Subject, side: Side, drawn: number): number {
  return spaces?.[side].sampling?.indices[drawn] ?? drawn;
}

export function focusOn(subject: Subject, side: Side, whole: number): Focus {
  const point = drawnPoint(subject, side, whole);
  return { side, point, standsFor: wholePoint(subject, side, point) === whole ? undefined : whole };
}

/** The point that it is sent to, and then those that are sent to it. */
export function partnersOf({ differences }: MappingStudy, { side, point }: Focus): number[] {
  const [there, back] = [differences[side].partner, differences[OTHER_SIDE[side]].partner];
  if (there[point] < 0) return [];
  return [...new Set([there[point], ...[...back.keys()].filter((other) => back[other] === point)])];
}
