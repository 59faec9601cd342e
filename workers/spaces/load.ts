import { InputError } from '../../common/errors';
import type { LoadRequest } from '../../common/reading';
import { defaultSettings } from '../../common/settings';
import type { Space } from '../../common/space';
import type { Context } from '../formats/context';
import { readSource, type Read } from '../formats/read';
import { checkRange } from './extent';
import { divided, hold } from './held-space';
import { pictureOf } from './picture';
import { wholeSpaceOf } from './whole-space';

/** A net's covering radius is dropped: the continuous space has another diameter than its net. */
function normalized(space: Space, context: Context): Space {
  const { summary } = space;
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
  delete summary.net;
  return {
    ...space,
    ...divided(space, diameter),
    summary: { ...summary, diameter: 1, dividedBy: diameter },
  };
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
  const { held, ...measured } = hold(geometry, maxPoints, normalize === 'diameter', context);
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
  const space: Space = { ...held, summary: net ? { ...summary, net } : summary };
  if (labels) space.labels = labels;
  const sample = held.distances && { ...held, distances: held.distances };
  if (request.picture) space.picture = await pictureOf(outline, geometry, sample);
  return normalize === 'diameter' ? normalized(space, context) : space;
}
