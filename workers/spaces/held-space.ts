// How a geometry is held for the solver: as a matrix, a sample's matrix, or the data that gives its rows.
import { inSharedMemory } from '../../common/shared-memory';
import { MOST_DENSE_POINTS, type Space } from '../../common/space';
import type { Context } from '../formats/context';
import { limitOf } from '../formats/limits';
import { counted, refuse } from '../formats/refuse';
import { eachLowerRow } from './bands';
import { extentOf, rowsToMeasure, rowsWithin, type Extent } from './extent';
import type { Geometry } from './geometry';
import { sampleOf, type Sample } from './sample';

/** When the diameter is only shown, it gets about a tenth of a second, or half a second if whole. */
const STEPS_FOR_A_GLANCE = 5e7;
const STEPS_FOR_A_WHOLE_SPACE = 2e8;

/** Up to here, a whole space that is normalised gets its diameter from all pairs if need be. */
const MOST_POINTS_FOR_ALL_PAIRS = 25_000;

const MOST_DIMENSIONS_TO_PRUNE = 64;

export type Held = Pick<Space, 'size' | 'distances' | 'implicit' | 'sampling' | 'diameterRange'>;

export interface Measured {
  held: Held;
  diameter: number;
  diameterEstimated?: true;
}

function largestOf(distances: Float64Array): number {
  let largest = 0;
  for (let at = 0; at < distances.length; at++)
    if (distances[at] > largest) largest = distances[at];
  return largest;
}

function measuredBy(held: Held, { diameter, diameterRange, diameterEstimated }: Extent): Measured {
  return {
    held: { ...held, diameterRange },
    diameter,
    ...(diameterEstimated && { diameterEstimated }),
  };
}

function ofSample(
  geometry: Geometry,
  sample: Sample,
  matters: boolean,
  context: Context,
): Measured {
  const { distances, sampling } = sample;
  const atLeast = largestOf(distances);
  if (!sampling || (sampling.largestChange ?? sampling.radius) === 0) {
    const held: Held = sampling ? { ...sample, diameterRange: [atLeast, atLeast] } : sample;
    return { held, diameter: atLeast };
  }
  const isStored = geometry.breach === Infinity;
  const extent = extentOf(geometry, {
    rows: matters || isStored ? rowsToMeasure(geometry) : rowsWithin(STEPS_FOR_A_GLANCE, geometry),
    atLeast,
    needsRadius: false,
    report: (fraction) => context.progress('measuring', fraction),
  });
  return measuredBy(sample, extent);
}

function ofWhole(geometry: Geometry, held: Held, matters: boolean, context: Context): Measured {
  const { size } = geometry;
  const report = (fraction: number): void => context.progress('measuring', fraction);
  const { data } = geometry;
  // In many dimensions one point's distances rule out no other, so more rows would be wasted.
  const isWide = data.type === 'cloud' && data.dimensions > MOST_DIMENSIONS_TO_PRUNE;
  const steps = STEPS_FOR_A_WHOLE_SPACE * (matters ? 5 : 1);
  const rows = rowsWithin(isWide ? 0 : steps, geometry);
  const extent = extentOf(geometry, { rows, needsRadius: false, isToTheBit: true, report });
  if (!extent.diameterEstimated || !matters || size > MOST_POINTS_FOR_ALL_PAIRS) {
    return measuredBy(held, extent);
  }
  let diameter = 0;
  eachLowerRow(geometry, (point, row) => {
    diameter = Math.max(diameter, largestOf(row));
    report((point / size) ** 2);
  });
  return { held, diameter };
}

/** `matters` says that the diameter will scale the space, so that it is worth some time. */
export function hold(
  geometry: Geometry,
  maxPoints: number,
  matters: boolean,
  context: Context,
): Measured {
  const { size, data } = geometry;
  if (size <= maxPoints && size > MOST_DENSE_POINTS && data.type !== 'matrix') {
    return ofWhole(geometry, { size, implicit: inSharedMemory(data) }, matters, context);
  }
  if (!(maxPoints >= 1) || Math.min(maxPoints, size) > limitOf('side')) {
    refuse(
      `A sample has from 1 to ${counted(limitOf('side'), 'point')}. Lower the most points (--max-points), or leave that out to use all.`,
    );
  }
  const sample = sampleOf(geometry, Math.floor(maxPoints), (done) =>
    context.progress('sampling', done),
  );
  return ofSample(geometry, sample, matters, context);
}

/** Divides every distance. Division keeps their order, so the bounds on them stay bounds. */
export function divided(held: Held, divisor: number): Held {
  const { distances, implicit, sampling, diameterRange } = held;
  if (distances) for (let at = 0; at < distances.length; at++) distances[at] /= divisor;
  if (sampling) sampling.radius /= divisor;
  if (sampling?.largestChange) sampling.largestChange /= divisor;
  return {
    ...held,
    ...(implicit && { implicit: { ...implicit, divisor } }),
    ...(diameterRange && {
      diameterRange: [diameterRange[0] / divisor, diameterRange[1] / divisor],
    }),
  };
}
