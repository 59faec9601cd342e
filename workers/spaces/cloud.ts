import type { Choice } from '../../common/reading';
import type { CloudSpace } from '../../common/space-data';
import type { Coordinates } from '../formats/dataset';
import { shown } from '../formats/numbers';
import { refuse } from '../formats/refuse';
import { type Cloud, onUnitSphere, placeOf, type Remedies } from './directions';
import type { Geometry } from './geometry';

type CloudMetric = Exclude<Choice<'metric'>, 'path' | 'correlation' | 'cosine'>;

/** The mean radius of the Earth, in kilometres. */
const EARTH_RADIUS = 6371.0088;
const DEGREE = Math.PI / 180;

export const METRIC_NAMES: Record<CloudMetric, string> = {
  euclidean: 'Euclidean',
  manhattan: 'Manhattan',
  chebyshev: 'Chebyshev',
  angular: 'angles between the vectors, in radians',
  'great-circle': 'great-circle kilometres',
};

/** Between the points that start at `a` and at `b`. Each gives the same bits in both directions. */
type Between = (values: Float64Array, a: number, b: number, dimensions: number) => number;

const euclidean: Between = (values, a, b, dimensions) => {
  let sum = 0;
  for (let k = 0; k < dimensions; k++) {
    const difference = values[a + k] - values[b + k];
    sum += difference * difference;
  }
  return Math.sqrt(sum);
};

const manhattan: Between = (values, a, b, dimensions) => {
  let sum = 0;
  for (let k = 0; k < dimensions; k++) sum += Math.abs(values[a + k] - values[b + k]);
  return sum;
};

const chebyshev: Between = (values, a, b, dimensions) => {
  let most = 0;
  for (let k = 0; k < dimensions; k++) {
    most = Math.max(most, Math.abs(values[a + k] - values[b + k]));
  }
  return most;
};

/** For unit vectors. The arccosine of their product loses half its digits near 0 and near π. */
const angle: Between = (values, a, b, dimensions) => {
  let sum = 0;
  for (let k = 0; k < dimensions; k++) {
    const together = values[a + k] + values[b + k];
    sum += together * together;
  }
  return 2 * Math.atan2(euclidean(values, a, b, dimensions), Math.sqrt(sum));
};

function largestMagnitude(values: Float64Array): number {
  let largest = 0;
  for (let at = 0; at < values.length; at++) largest = Math.max(largest, Math.abs(values[at]));
  return largest;
}

/** A power of two to divide by, exactly, so that squares neither overflow nor vanish. */
function safeUnit(values: Float64Array): number {
  const largest = largestMagnitude(values);
  const isSafe = largest === 0 || (largest > 1e-100 && largest < 1e100);
  return isSafe ? 1 : 2 ** Math.min(1023, Math.floor(Math.log2(largest)));
}

/** Latitudes and longitudes in degrees, as points on the unit sphere with north at +z. */
export function onGlobe(cloud: Cloud): Coordinates {
  if (cloud.dimensions !== 2) {
    refuse(`Great circles need two columns, latitude and longitude, not ${cloud.dimensions}.`);
  }
  const coordinates = new Float64Array(1.5 * cloud.coordinates.length);
  for (let point = 0; 2 * point < cloud.coordinates.length; point++) {
    const [latitude, longitude] = cloud.coordinates.subarray(2 * point, 2 * point + 2);
    if (Math.abs(latitude) > 90 || Math.abs(longitude) > 360) {
      refuse(
        `Latitude ${shown(latitude)} and longitude ${shown(longitude)} are no place on Earth.`,
        placeOf(cloud, point),
        [{ label: 'Take them as plain coordinates', reading: { metric: 'euclidean' } }],
      );
    }
    const ring = Math.cos(latitude * DEGREE);
    coordinates[3 * point] = ring * Math.cos(longitude * DEGREE);
    coordinates[3 * point + 1] = ring * Math.sin(longitude * DEGREE);
    coordinates[3 * point + 2] = Math.sin(latitude * DEGREE);
  }
  return { dimensions: 3, coordinates };
}

export function geometryOfCloud(data: CloudSpace): Geometry {
  const { size, coordinates, dimensions, metric, unit } = data;
  const between = { euclidean, manhattan, chebyshev, angle }[metric];
  // The error of an angle does not shrink with the angle.
  const floor = metric === 'angle' ? Math.PI * unit : 0;
  return {
    size,
    data,
    distancesFrom: (point) => (other) =>
      unit * between(coordinates, point * dimensions, other * dimensions, dimensions),
    breach: 0,
    roundoff: (longest) => (dimensions + 8) * Number.EPSILON * Math.max(longest, floor),
    rowCost: coordinates.length,
  };
}

function measured(
  { coordinates, dimensions }: Coordinates,
  metric: CloudSpace['metric'],
  unit: number,
): Geometry {
  const size = coordinates.length / dimensions;
  return geometryOfCloud({ type: 'cloud', size, dimensions, coordinates, metric, unit });
}

export function cloudGeometry(cloud: Cloud, metric: CloudMetric, remedies?: Remedies): Geometry {
  if (metric === 'angular') return measured(onUnitSphere(cloud, false, remedies), 'angle', 1);
  if (metric === 'great-circle') return measured(onGlobe(cloud), 'angle', EARTH_RADIUS);
  const unit = safeUnit(cloud.coordinates);
  const coordinates = unit === 1 ? cloud.coordinates : cloud.coordinates.map((v) => v / unit);
  return measured({ ...cloud, coordinates }, metric, unit);
}
