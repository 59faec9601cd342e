import { InputError } from '../../common/errors';
import type { Facts, InspectRequest, Inspection, Preview } from '../../common/inspection';
import type { Picture } from '../../common/space';
import type { Context } from '../formats/context';
import { PREVIEW_ROWS } from '../formats/input';
import { shown } from '../formats/numbers';
import { readSource } from '../formats/read';
import { cloudGeometry } from './cloud';
import { checkRange, extentOf, rowsToMeasure } from './extent';
import { ownPositions, pictureOf } from './picture';
import { sampleOf } from './sample';
import { type WholeSpace, wholeSpaceOf } from './whole-space';

const MOST_POINTS_DRAWN = 200_000;
const POINTS_OF_A_SKETCH = 3000;
const STEPS_FOR_A_LAYOUT = 1e9;

function measure(
  { geometry, refusal }: WholeSpace,
  context: Context,
): Pick<Facts, 'diameter' | 'radius' | 'estimated'> {
  if (refusal) return { diameter: null, radius: null, estimated: false };
  const { diameter, radius, diameterEstimated, radiusEstimated } = extentOf(geometry, {
    rows: rowsToMeasure(geometry),
    needsRadius: true,
    report: (fraction) => context.progress('measuring', fraction),
  });
  checkRange(diameter);
  return { diameter, radius, estimated: diameterEstimated || radiusEstimated };
}

/** Positions are thinned by straight distances, which is far quicker than by paths. */
function sketchOf({ outline, geometry }: WholeSpace, context: Context): Promise<Picture> {
  const own = ownPositions(outline);
  if (own && geometry.size <= MOST_POINTS_DRAWN) return pictureOf(outline, geometry);
  const affordable = Math.floor(STEPS_FOR_A_LAYOUT / geometry.rowCost);
  const [space, points] = own
    ? [cloudGeometry(own, 'euclidean'), POINTS_OF_A_SKETCH]
    : [geometry, Math.max(50, Math.min(POINTS_OF_A_SKETCH, affordable))];
  return pictureOf(
    outline,
    geometry,
    sampleOf(space, points, (done) => context.progress('drawing', done)),
  );
}

/** A binary mesh has no lines to show, so its first vertices stand in. */
function previewOfPositions({ outline }: WholeSpace): Preview | undefined {
  const own = ownPositions(outline);
  if (!own) return undefined;
  const { coordinates, dimensions } = own;
  const length = Math.min(PREVIEW_ROWS, coordinates.length / dimensions);
  const rows = Array.from({ length }, (_, point) =>
    Array.from(coordinates.subarray(point * dimensions, (point + 1) * dimensions), shown),
  );
  return { rows: [['x', 'y', 'z'].slice(0, dimensions), ...rows], header: true };
}

async function examine(
  request: InspectRequest,
  context: Context,
): Promise<Pick<Inspection, 'facts' | 'refusal' | 'picture'>> {
  const { origin, dataset } = readSource(request.source, context);
  const space = wholeSpaceOf(dataset, context);
  const { kind, componentSizes, details, labels, net, refusal } = space;
  context.preview ??= previewOfPositions(space);
  const facts: Facts = {
    ...origin,
    kind,
    points: componentSizes?.reduce((sum, size) => sum + size) ?? space.geometry.size,
    ...measure(space, context),
    components: componentSizes?.length,
    componentSizes: componentSizes?.slice(0, 100),
    ...details,
    items: context.items,
    firstLabels: labels?.slice(0, PREVIEW_ROWS),
    net,
    warnings: context.warnings,
  };
  return { facts, refusal, picture: request.picture ? await sketchOf(space, context) : undefined };
}

export async function inspectSource(
  request: InspectRequest,
  context: Context,
): Promise<Inspection> {
  const found = await examine(request, context).catch((error: unknown) => {
    if (error instanceof InputError) return { refusal: error.refusal };
    throw error;
  });
  return {
    ...found,
    offers: context.offers,
    guesses: context.guesses,
    preview: context.preview ?? { rows: [], header: false },
  };
}
