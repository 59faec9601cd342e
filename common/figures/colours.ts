// Every scale varies in lightness, or from blue to orange, which colour blindness leaves apart.
import { rgb } from 'd3-color';
import { scaleLinear } from 'd3-scale';
import { interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';
import { scaleOf, shareOn, type MappingStudy, type Score } from '../mapping-study';
import type { Side } from '../overrides';
import type { Ink } from './scene';

export type Colouring = 'match' | Score;

/** Red, green and blue for each of some points, from 0 to 255. */
export type Colours = Uint8Array;

/** The colour of a share from 0 to 1. */
export type Ramp = (share: number) => Colours;

const STEPS = 255;
const SHEET_STEPS = 63;

export function coloursFrom(css: string): Colours {
  const { r, g, b } = rgb(css);
  return Uint8Array.of(r, g, b);
}

export function inkAt(colours: Colours, point = 0): Ink {
  const at = 3 * point;
  return rgb(colours[at], colours[at + 1], colours[at + 2]).formatHex() as Ink;
}

export function plainColours(count: number, css: string): Colours {
  const one = coloursFrom(css);
  return new Uint8Array(3 * count).map((_, at) => one[at % 3]);
}

/** Each step is worked out once, since there may be a million points. */
function rampOf(colourAt: (share: number) => string): Ramp {
  const steps: Colours[] = [];
  return (share) => {
    const step = Math.round(STEPS * Math.min(1, Math.max(0, share || 0)));
    return (steps[step] ??= coloursFrom(colourAt(step / STEPS)));
  };
}

/** Viridis without its ends, which would be lost on a dark page or a white one. */
export const HEAT = rampOf((share) => interpolateViridis(0.1 + 0.88 * share));

/** From blue through white to red. */
export const SIGNED = rampOf((share) => interpolateRdBu(1 - share));

const SHEET_ROWS = [
  ['#1440b8', '#5b3f7a', '#b82e00'],
  ['#6fd8ff', '#d9dfc8', '#ffd02e'],
].map((stops) => scaleLinear([0, 0.5, 1], stops));
const sheet: Ramp[] = [];

/** From blue through a neutral tone to orange by the first share, and from dark to light by the second. */
export function placeColour(first: number, second: number): Colours {
  const step = Math.round(SHEET_STEPS * first);
  sheet[step] ??= rampOf(scaleLinear(SHEET_ROWS.map((row) => row(step / SHEET_STEPS))));
  return sheet[step](second);
}

const UNMATCHED = '#969696';

export function coloursOf(study: MappingStudy, colouring: Colouring): Record<Side, Colours> {
  const { differences, places } = study;
  const scale = scaleOf(study, colouring === 'match' ? undefined : colouring);
  const coloursOn = (side: Side): Colours => {
    const { partner: partners } = differences[side];
    const scores = colouring === 'match' ? undefined : differences[side][colouring];
    const colours = plainColours(partners.length, UNMATCHED);
    partners.forEach((partner, point) => {
      if (partner < 0) return;
      const inX = side === 'x' ? point : partner;
      const colour = scores
        ? HEAT(shareOn(scale, scores[point]))
        : placeColour(places[2 * inX], places[2 * inX + 1]);
      colours.set(colour, 3 * point);
    });
    return colours;
  };
  return { x: coloursOn('x'), y: coloursOn('y') };
}
