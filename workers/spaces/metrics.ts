import type { Remedy } from '../../common/errors';
import type { Choice } from '../../common/reading';
import type { CloudData, Coordinates } from '../formats/dataset';
import { refuse } from '../formats/refuse';
import { cloudGeometry, METRIC_NAMES as PLAIN_NAMES } from './cloud';
import type { Geometry } from './geometry';

type StraightMetric = Exclude<Choice<'metric'>, 'path'>;
type Cloud = Coordinates & Pick<CloudData, 'place'>;
/** What to offer for points that have no direction. */
type Remedies = (points: number[]) => Remedy[];

export const METRIC_NAMES: Record<StraightMetric, string> = {
  ...PLAIN_NAMES,
  correlation: "√(2 − 2r), for Pearson's r between two points",
  cosine: '√(2 − 2c), for the cosine c between two points',
};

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

/** Between unit vectors, the Euclidean distance is √(2 − 2 cos). Centred, their cosine is r. */
function onUnitSphere(cloud: Cloud, isCentred: boolean, remedies?: Remedies): Coordinates {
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
  return refuse(
    isCentred
      ? 'This point has the same value throughout, so it has no correlation with another.'
      : 'The zero vector makes no angle.',
    cloud.place?.(flat[0]) ?? `point ${flat[0] + 1}`,
    flat.length * dimensions < coordinates.length ? remedies?.(flat) : undefined,
  );
}

export function straightGeometry(
  cloud: Cloud,
  metric: StraightMetric,
  remedies?: Remedies,
): Geometry {
  return metric === 'correlation' || metric === 'cosine'
    ? cloudGeometry(onUnitSphere(cloud, metric === 'correlation', remedies), 'euclidean')
    : cloudGeometry(cloud, metric);
}
