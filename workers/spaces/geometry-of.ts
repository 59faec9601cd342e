import type { SpaceData } from '../../common/space-data';
import { geometryOfCloud } from './cloud';
import { storedGeometry, type Geometry } from './geometry';
import { geometryOfPaths } from './paths';
import { geometryOfRounded } from './rounded';

function undivided(data: SpaceData): Geometry {
  switch (data.type) {
    case 'matrix':
      return storedGeometry(data);
    case 'cloud':
      return geometryOfCloud(data);
    case 'rounded':
      return geometryOfRounded(data);
    case 'paths':
      return geometryOfPaths(data);
  }
}

/** The geometry that some plain data stands for, on any thread. */
export function geometryOf(data: SpaceData): Geometry {
  const geometry = undivided(data);
  const { divisor } = data;
  if (divisor === undefined) return geometry;
  return {
    ...geometry,
    data,
    distancesFrom(point) {
      const to = geometry.distancesFrom(point);
      return (other) => to(other) / divisor;
    },
    breach: geometry.breach / divisor,
    roundoff: (longest) =>
      geometry.roundoff(longest * divisor) / divisor + Number.EPSILON * longest,
  };
}

/** By how much computed distances up to `longest` may break the triangle inequality. */
export function fullBreach(geometry: Geometry, longest: number): number {
  const roundoff = geometry.roundoff(longest);
  return geometry.breach + (roundoff > 0 ? 3 * roundoff + 4 * Number.EPSILON * longest : 0);
}
