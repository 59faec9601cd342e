// Both scales vary in lightness and from blue to yellow, which colour blindness leaves apart.
import { scaleOf, shareOn, type MappingStudy, type Score } from '../../common/mapping-study';
import type { Side } from '../../common/overrides';
import { rgbOf, type Rgb } from '../space/frame';

export type Colouring = 'match' | Score;

/** Stops of the viridis scale. */
const HEAT = [
  '#472d7b',
  '#3b528b',
  '#2c728e',
  '#21918c',
  '#28ae80',
  '#5ec962',
  '#addc30',
  '#fde725',
].map(rgbOf);

/** From blue through a neutral tone to orange, in a dark row and a light one. */
const SHEET = [
  ['#1440b8', '#5b3f7a', '#b82e00'].map(rgbOf),
  ['#6fd8ff', '#d9dfc8', '#ffd02e'].map(rgbOf),
];

function along(stops: Rgb[], share: number): Rgb {
  const place = share * (stops.length - 1);
  const below = Math.min(Math.floor(place), stops.length - 2);
  const blend = (part: number): number =>
    stops[below][part] + (place - below) * (stops[below + 1][part] - stops[below][part]);
  return [blend(0), blend(1), blend(2)];
}

/** Takes a share from 0 to 1. */
export function heatColour(share: number): Rgb {
  return along(HEAT, share);
}

/** Takes two shares from 0 to 1. */
export function placeColour(first: number, second: number): Rgb {
  return along([along(SHEET[0], first), along(SHEET[1], first)], second);
}

const UNMATCHED = rgbOf('#969696');

export function coloursOf(study: MappingStudy, colouring: Colouring): Record<Side, Rgb[]> {
  const { differences, places } = study;
  const scale = scaleOf(study, colouring === 'match' ? undefined : colouring);
  const colourOf = (side: Side, point: number, partner: number): Rgb => {
    if (partner < 0) return UNMATCHED;
    if (colouring !== 'match')
      return heatColour(shareOn(scale, differences[side][colouring]![point]));
    const inX = side === 'x' ? point : partner;
    return placeColour(places[2 * inX], places[2 * inX + 1]);
  };
  const coloursOn = (side: Side): Rgb[] =>
    Array.from(differences[side].partner, (partner, point) => colourOf(side, point, partner));
  return { x: coloursOn('x'), y: coloursOn('y') };
}
