// X and Y side by side, or one laid over the other.
import { scaleOf } from '../../mapping-study';
import type { Side } from '../../overrides';
import { plainColours, type Colouring, type Colours } from '../colours';
import {
  captionOf,
  matchesOf,
  nameOf,
  SIDES,
  unitOfPair,
  worstPoints,
  type Compared,
} from '../compared';
import { keyOf } from '../legend';
import { circle, path, type Scene } from '../scene';
import { unitOfPositions } from '../units';
import { moved, multiply } from './camera';
import { greyLines, modelOf, type Model } from './model';
import { alignments, bestRotation, type Alignment } from './pose';
import type { View } from './view';

/** Below this likeness, turning Y to match X would only show it from an odd side. */
const ALIKE = 0.8;
/** A mirror image is used only if it leaves at most this share of the misfit. */
const MIRROR_GAIN = 0.7;
/** Models whose sizes differ by less than this factor are drawn to one scale. */
const SIMILAR_SIZE = 2.5;
const MOST_TIES = 600;
const OVERLAY_INKS = { x: '#2f8fd0', y: '#e8862a' } as const;

function alignmentOf({ spaces, study }: Compared, mayMirror: boolean): Alignment {
  const [turn, mirror] = alignments({ x: spaces.x.picture, y: spaces.y.picture }, matchesOf(study));
  const isBetter = 1 - mirror.likeness + 1e-6 < MIRROR_GAIN * (1 - turn.likeness);
  return mayMirror && isBetter ? mirror : turn;
}

export interface PairModels extends Record<Side, Model> {
  /** Whether Y is seen from the side that matches X's. Then the two should turn together. */
  areAligned: boolean;
}

/** Only a layout is ever mirrored. Maps and flat data stay upright. */
export function pairModels(compared: Compared): PairModels {
  const [x, y] = SIDES.map((side) => compared.spaces[side].picture);
  const mayTurn =
    x.dimensions === y.dimensions &&
    [x, y].every(({ layout, dimensions }) =>
      layout === 'coordinates' ? dimensions === 3 : layout === 'scaling',
    );
  const alignment = mayTurn ? alignmentOf(compared, y.layout === 'scaling') : undefined;
  const areAligned = !!alignment && alignment.likeness >= ALIKE;
  const first = bestRotation(x);
  const models = [
    modelOf([{ picture: x, matrix: first }]),
    modelOf([
      { picture: y, matrix: areAligned ? multiply(first, alignment.rotation) : bestRotation(y) },
    ]),
  ];
  const isToScale =
    x.layout === y.layout &&
    x.layout !== 'tree' &&
    compared.result.x.dividedBy === undefined &&
    Math.abs(Math.log(models[0].unit / models[1].unit)) < Math.log(SIMILAR_SIZE);
  const [right, up] = [0, 1].map((axis) =>
    Math.max(...models.map(({ reach, unit }) => reach[axis] * unit)),
  );
  if (isToScale) for (const model of models) model.reach = [right / model.unit, up / model.unit];
  return { x: models[0], y: models[1], areAligned };
}

export function sideView(
  compared: Compared,
  side: Side,
  look: { model: Model; colours: Colours; colouring: Colouring },
): View {
  const { result, study, spaces } = compared;
  const isMarked = look.colouring === 'match' && scaleOf(study).most > 0;
  const named = worstPoints(compared, side).map((point) => ({
    point,
    name: nameOf(compared, side, point),
  }));
  return {
    model: look.model,
    colours: look.colours,
    caption: captionOf(compared, side),
    unit: spaces[side].picture.layout === 'coordinates' ? unitOfPositions(result[side]) : undefined,
    pair: isMarked ? named : undefined,
  };
}

export interface Overlay {
  /** Its points are those of X, and then those of Y. */
  view: View;
  isMirrored: boolean;
}

/** Distances do not tell a shape from its mirror image, so a mapping may well be one. */
export function overlayOf(compared: Compared): Overlay {
  const { result, study, spaces } = compared;
  const { rotation, centres, isMirrored } = alignmentOf(compared, true);
  const first = bestRotation(spaces.x.picture);
  const model = modelOf(
    SIDES.map((side) => {
      const turn = side === 'x' ? first : multiply(first, rotation);
      const matrix = turn.map((value) => value / (result[side].dividedBy ?? 1));
      const shift = Array.from(moved(Float32Array.from(centres[side]), matrix), (value) => -value);
      return { picture: spaces[side].picture, matrix, shift };
    }),
  );
  const counts = SIDES.map((side) => spaces[side].picture.positions.length / 3);
  const matches = matchesOf(study);
  if (matches.x.length <= MOST_TIES && model.parts.some(({ shape }) => shape === 'dots')) {
    const ends = new Uint32Array(2 * matches.x.length).map((_, at) =>
      at % 2 === 0 ? matches.x[at >> 1] : counts[0] + matches.y[at >> 1],
    );
    model.parts.unshift(greyLines(model.positions, ends));
  }
  const colours = plainColours(counts[0] + counts[1], OVERLAY_INKS.y);
  colours.set(plainColours(counts[0], OVERLAY_INKS.x));
  const unit = result.x.dividedBy ? unitOfPair(compared) : unitOfPositions(result.x);
  return { view: { model, colours, unit }, isMirrored };
}

export function overlayKey(compared: Compared, { isMirrored }: Overlay, width: number): Scene {
  const names = SIDES.map(
    (side) => captionOf(compared, side) + (side === 'y' && isMirrored ? ', mirrored' : ''),
  );
  const key = keyOf(
    SIDES.map((side, at) => ({
      name: names[at],
      sample: (place) => [path(circle(place, 5), { fill: OVERLAY_INKS[side] })],
    })),
    width,
  );
  return { ...key, title: `Blue is ${names[0]}. Orange is ${names[1]}.` };
}
