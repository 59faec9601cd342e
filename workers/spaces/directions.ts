import type { Remedy } from '../../common/errors';
import type { CloudData, Coordinates } from '../formats/dataset';
import { refuse } from '../formats/refuse';

export type Cloud = Coordinates & Pick<CloudData, 'place'>;
/** What to offer for points that have no direction. */
export type Remedies = (points: number[]) => Remedy[];

const BY_COSINE: Remedy = { label: 'Compare by the cosine instead', reading: { metric: 'cosine' } };

export function placeOf({ place }: Cloud, point: number): string {
  return place?.(point) ?? `point ${point + 1}`;
}

/** Scales in place by a power of two, exactly, so that neither sums nor squares overflow. */
function rescale(vector: Float64Array): void {
  const largest = vector.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const unit = largest > 0 ? 2 ** Math.min(1023, Math.floor(Math.log2(largest))) : 1;
  for (let k = 0; k < vector.length; k++) vector[k] /= unit;
}

/** The first value goes first, so that equal values leave exact zeros, and an offset costs no digits. */
function centre(vector: Float64Array): void {
  const [first] = vector;
  for (let k = 0; k < vector.length; k++) vector[k] -= first;
  const mean = vector.reduce((sum, value) => sum + value) / vector.length;
  for (let k = 0; k < vector.length; k++) vector[k] -= mean;
}

/** The points as unit vectors. If they are centred first, their cosine is Pearson's r. */
export function onUnitSphere(cloud: Cloud, isCentred: boolean, remedies?: Remedies): Coordinates {
  const { dimensions } = cloud;
  const coordinates = cloud.coordinates.slice();
  const flat: number[] = [];
  for (let point = 0; point * dimensions < coordinates.length; point++) {
    const vector = coordinates.subarray(point * dimensions, (point + 1) * dimensions);
    rescale(vector);
    if (isCentred) centre(vector);
    const length = Math.sqrt(vector.reduce((sum, value) => sum + value * value, 0));
    if (length === 0) flat.push(point);
    for (let k = 0; k < dimensions; k++) vector[k] /= length;
  }
  if (flat.length === 0) return { dimensions, coordinates };
  const dropping = flat.length * dimensions < coordinates.length ? remedies?.(flat) : [];
  const hasZero = flat.some((point) => cloud.coordinates[point * dimensions] === 0);
  return refuse(
    isCentred
      ? 'This point has the same value throughout, so it has no correlation with another.'
      : 'The zero vector makes no angle.',
    placeOf(cloud, flat[0]),
    [...(dropping ?? []), ...(isCentred && dimensions > 1 && !hasZero ? [BY_COSINE] : [])],
  );
}
