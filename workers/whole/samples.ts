import type { CertifiedMapping, Problem } from '../../common/problem';
import { metricsOf } from '../../common/views';
import { constantMapping } from '../proof/first-guesses';
import { writeProfileFloors } from '../proof/profiles';
import { certify } from '../solver/distortion';
import { profilesOf } from '../solver/pair';
import type { Rows } from '../../common/space-data';

/** Writes the distances among some points of each space into a small problem, and gives it a first mapping pair. */
export function writeSamples(
  rows: Rows[],
  points: Int32Array[],
  sample: Problem,
): CertifiedMapping {
  const [x, y] = metricsOf(sample);
  for (const [side, { size, distances }] of [x, y].entries()) {
    for (const [place, point] of points[side].entries()) {
      const row = rows[side].rowAt(point, points[side]);
      for (let other = 0; other < size; other++)
        distances[place * size + other] = row[points[side][other]];
    }
  }
  const floors = new Float64Array(x.size * y.size);
  writeProfileFloors(x, y, floors);
  profilesOf(sample).set(floors);
  return certify(x, y, constantMapping(x, y));
}
