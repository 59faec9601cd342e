import { InputError } from '../../common/errors';
import type { LoadRequest } from '../../common/reading';
import { defaultSettings } from '../../common/settings';
import type { Space } from '../../common/space';
import type { Context } from '../formats/context';
import { limitOf } from '../formats/limits';
import { readSource, type Read } from '../formats/read';
import { counted, refuse } from '../formats/refuse';
import { checkRange, extentOf, rowsToMeasure, rowsWithin } from './extent';
import type { Geometry } from './geometry';
import { pictureOf } from './picture';
import { type Sample, sampleOf } from './sample';
import { wholeSpaceOf } from './whole-space';

/** When the diameter is only shown, it gets about a tenth of a second. */
const STEPS_FOR_A_GLANCE = 5e7;

interface Diameter {
  diameter: number;
  diameterEstimated?: true;
}

function diameterOf(
  geometry: Geometry,
  sample: Sample,
  matters: boolean,
  context: Context,
): Diameter {
  const { distances, sampling } = sample;
  let atLeast = 0;
  for (let at = 0; at < distances.length; at++) atLeast = Math.max(atLeast, distances[at]);
  if (!sampling || (sampling.largestChange ?? sampling.radius) === 0) return { diameter: atLeast };
  const isStored = geometry.breach === Infinity;
  const { diameter, diameterEstimated } = extentOf(geometry, {
    rows: matters || isStored ? rowsToMeasure(geometry) : rowsWithin(STEPS_FOR_A_GLANCE, geometry),
    atLeast,
    needsRadius: false,
    report: (fraction) => context.progress('measuring', fraction),
  });
  return diameterEstimated ? { diameter, diameterEstimated } : { diameter };
}

/** A net's covering radius is dropped: the continuous space has another diameter than its net. */
function normalized(space: Space, context: Context): Space {
  const { distances, sampling, summary } = space;
  const { diameter } = summary;
  if (diameter === 0) {
    context.warn('The diameter is 0, so it cannot be scaled to 1.');
    return space;
  }
  if (summary.diameterEstimated) {
    context.warn(
      'The space was scaled by an estimate of its diameter, which may be a little too small.',
    );
  }
  for (let at = 0; at < distances.length; at++) distances[at] /= diameter;
  if (sampling) sampling.radius /= diameter;
  if (sampling?.largestChange) sampling.largestChange /= diameter;
  delete summary.net;
  return { ...space, summary: { ...summary, diameter: 1, dividedBy: diameter } };
}

export async function loadSpace(request: LoadRequest, context: Context): Promise<Space> {
  return spaceOf(readSource(request.source, context), request, context);
}

export async function spaceOf(
  { origin, dataset }: Read,
  request: Omit<LoadRequest, 'source' | 'reading'>,
  context: Context,
): Promise<Space> {
  const { normalize, maxPoints = defaultSettings(1).maxPoints } = request;
  const { kind, geometry, labels, outline, refusal, net } = wholeSpaceOf(dataset, context);
  if (refusal) throw new InputError(refusal);
  if (!(maxPoints >= 1) || Math.min(maxPoints, geometry.size) > limitOf('side')) {
    refuse(
      `From 1 to ${counted(limitOf('side'), 'point')} can be used. Change the most points to use.`,
    );
  }
  const sample = sampleOf(geometry, Math.floor(maxPoints), (done) =>
    context.progress('sampling', done),
  );
  const measured = diameterOf(geometry, sample, normalize === 'diameter', context);
  checkRange(measured.diameter);
  const { reading, warnings } = context;
  const guessed = context.guesses.filter(({ given }) => !given);
  const guesses = Object.fromEntries(guessed.map(({ field, value }) => [field, value]));
  const summary = {
    ...origin,
    kind,
    points: geometry.size,
    ...measured,
    reading,
    guesses,
    warnings,
  };
  const space: Space = { ...sample, summary: net ? { ...summary, net } : summary };
  if (labels) space.labels = labels;
  if (request.picture) space.picture = await pictureOf(outline, sample);
  return normalize === 'diameter' ? normalized(space, context) : space;
}
