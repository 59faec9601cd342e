import type { Metric } from '../../common/space';
import type { ProvedBound } from '../../common/witness';

/** For each point, its distance to the farthest point. */
export function eccentricities({ size, distances }: Metric): Float64Array {
  const farthest = new Float64Array(size);
  for (let point = 0; point < size; point++) {
    let most = 0;
    for (let at = point * size; at < (point + 1) * size; at++) {
      if (distances[at] > most) most = distances[at];
    }
    farthest[point] = most;
  }
  return farthest;
}

interface Extents {
  diameter: number;
  radius: number;
  ends: number[];
  centre: number[];
}

function extentsOf(space: Metric): Extents {
  const farthest = eccentricities(space);
  const diameter = farthest.reduce((most, value) => Math.max(most, value));
  const radius = farthest.reduce((least, value) => Math.min(least, value));
  const end = farthest.indexOf(diameter);
  const ends = [end, space.distances.indexOf(diameter, end * space.size) % space.size];
  return { diameter, radius, ends, centre: [farthest.indexOf(radius)] };
}

/**
 * The paper's bound on the distortion: the difference in diameter or in radius. The witness is the
 * two `ends` of the larger diameter, or the `centre` of the space with the smaller radius.
 */
export function extentBound(x: Metric, y: Metric): ProvedBound {
  const of = { x: extentsOf(x), y: extentsOf(y) };
  const diameters = Math.abs(of.x.diameter - of.y.diameter);
  const radii = Math.abs(of.x.radius - of.y.radius);
  if (radii > diameters) {
    const side = of.x.radius < of.y.radius ? 'x' : 'y';
    return { level: radii, source: 'radius', witness: { [side]: { centre: of[side].centre } } };
  }
  const side = of.x.diameter > of.y.diameter ? 'x' : 'y';
  return { level: diameters, source: 'diameter', witness: { [side]: { ends: of[side].ends } } };
}
