// The distance rules of TSPLIB, which all round to whole numbers.
import type { RoundedSpace } from '../../common/space-data';
import type { Coordinates, RoundedData } from '../formats/dataset';
import { cloudGeometry } from './cloud';
import type { Geometry } from './geometry';

// TSPLIB's own values. With better ones, its published tour lengths would not come out.
const PI = 3.141592;
const EARTH_RADIUS = 6378.388;

type Rule = (point: number) => (other: number) => number;

/** GEO writes 12°30′ as 12.30. */
export function inDegrees({ coordinates, dimensions }: Coordinates): Coordinates {
  const convert = (value: number): number =>
    Math.trunc(value) + (5 * (value - Math.trunc(value))) / 3;
  return { dimensions, coordinates: coordinates.map(convert) };
}

function geographical(places: Coordinates): Rule {
  const radians = inDegrees(places).coordinates.map((degrees) => (PI * degrees) / 180);
  return (point) => (other) => {
    if (point === other) return 0;
    const across = Math.cos(Math.abs(radians[2 * point + 1] - radians[2 * other + 1]));
    const apart = Math.cos(Math.abs(radians[2 * point] - radians[2 * other]));
    const together = Math.cos(radians[2 * point] + radians[2 * other]);
    const cosine = 0.5 * ((1 + across) * apart - (1 - across) * together);
    return Math.trunc(EARTH_RADIUS * Math.acos(Math.max(-1, Math.min(1, cosine))) + 1);
  };
}

function pseudoEuclidean({ coordinates }: Coordinates): Rule {
  return (point) => (other) => {
    const [x, y] = [0, 1].map((k) => coordinates[2 * point + k] - coordinates[2 * other + k]);
    return Math.ceil(Math.sqrt((x * x + y * y) / 10));
  };
}

function ruleOf(places: RoundedSpace): Rule {
  if (places.rule === 'GEO') return geographical(places);
  if (places.rule === 'ATT') return pseudoEuclidean(places);
  const metrics = {
    EUC: 'euclidean',
    CEIL: 'euclidean',
    MAN: 'manhattan',
    MAX: 'chebyshev',
  } as const;
  const exact = cloudGeometry(places, metrics[places.rule]);
  const round = places.rule === 'CEIL' ? Math.ceil : Math.round;
  return (point) => {
    const to = exact.distancesFrom(point);
    return (other) => round(to(other));
  };
}

export function geometryOfRounded(data: RoundedSpace): Geometry {
  const { size } = data;
  return {
    size,
    data,
    distancesFrom: ruleOf(data),
    // Three roundings move a side against the sum of two others by less than 2, and all are whole.
    breach: 1,
    roundoff: (longest) => 8 * Number.EPSILON * longest,
    rowCost: 4 * size,
  };
}

export function roundedGeometry({ coordinates, dimensions, rule }: RoundedData): Geometry {
  const size = coordinates.length / dimensions;
  return geometryOfRounded({ type: 'rounded', size, dimensions, coordinates, rule });
}
