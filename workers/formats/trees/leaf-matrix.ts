import type { Geometry } from '../../spaces/geometry';
import type { MatrixData } from '../dataset';
import { checkLimit } from '../limits';

/** The paths between all leaves, where they are not those of a plain tree. */
export function leafMatrix(paths: Geometry, labels: string[] | undefined): MatrixData {
  const { size } = paths;
  checkLimit('side', size);
  const values = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    const to = paths.distancesFrom(i);
    for (let j = 0; j < i; j++) values[i * size + j] = values[j * size + i] = to(j);
  }
  return { type: 'matrix', size, values, labels };
}
