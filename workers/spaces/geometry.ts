import type { Metric } from '../../common/space';
import type { SpaceData } from '../../common/space-data';

/** The distances of a whole space, computed on demand. */
export interface Geometry {
  size: number;
  /** What another thread needs to make the same geometry. */
  data: SpaceData;
  /** The distances from one point. They hold only until this is called again. */
  distancesFrom(point: number): (other: number) => number;
  /** By how much the triangle inequality may be broken, rounding aside. Infinity if unknown. */
  breach: number;
  /** How far a computed distance, up to `longest`, can be from its exact value. */
  roundoff(longest: number): number;
  /** About how many steps one point's distances to all others take. */
  rowCost: number;
}

export function storedGeometry({ size, distances }: Metric): Geometry {
  return {
    size,
    data: { type: 'matrix', size, distances },
    distancesFrom: (point) => (other) => distances[point * size + other],
    breach: Infinity,
    roundoff: () => 0,
    rowCost: size,
  };
}
