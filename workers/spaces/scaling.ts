import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { Metric } from '../../common/space';
import type { Coordinates } from '../formats/dataset';
import { storedGeometry, type Geometry } from './geometry';

const MOST_LANDMARKS = 100;
const FEWEST_LANDMARKS = 12;

/** A huge space gets only as many landmarks as this many steps allow. */
const MOST_STEPS = 2e8;

/** An axis whose eigenvalue is below this share of the first is flat. */
const FLAT = 1e-6;

/** Points that lie far apart, each with its distances to all points. */
function landmarksOf(geometry: Geometry): { points: number[]; rows: Float64Array[] } {
  const { size, rowCost } = geometry;
  const affordable = Math.max(FEWEST_LANDMARKS, MOST_STEPS / (rowCost + 4 * size));
  const [points, rows]: [number[], Float64Array[]] = [[], []];
  const gaps = new Float64Array(size).fill(Infinity);
  for (let next = 0; gaps[next] > 0 && points.length < Math.min(MOST_LANDMARKS, affordable);) {
    const to = geometry.distancesFrom(next);
    const row = gaps.map((_, point) => to(point));
    points.push(next);
    rows.push(row);
    row.forEach((distance, point) => (gaps[point] = Math.min(gaps[point], distance)));
    gaps.forEach((gap, point) => gap > gaps[next] && (next = point));
  }
  return { points, rows };
}

export function scaledLayout(metric: Metric): Coordinates {
  return layoutOf(storedGeometry(metric));
}

/** Classical scaling of a few landmarks. Every point is then placed by its distances to them. */
export function layoutOf(geometry: Geometry): Coordinates {
  const { size } = geometry;
  const { points: landmarks, rows } = landmarksOf(geometry);
  const unit = Math.max(...rows.map((row) => row.reduce((a, b) => Math.max(a, b)))) || 1;
  const among = new Matrix(landmarks.map((point) => rows.map((row) => (row[point] / unit) ** 2)));
  const means = among.mean('column');
  const products = among.center('column').center('row').mul(-0.5);
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(products, {
    assumeSymmetric: true,
  });
  const order = [...landmarks.keys()].sort((a, b) => realEigenvalues[b] - realEigenvalues[a]);
  const axes = order
    .slice(0, 3)
    .filter((k) => realEigenvalues[k] > FLAT * realEigenvalues[order[0]] && realEigenvalues[k] > 0);
  const dimensions = Math.max(2, axes.length);
  const coordinates = new Float64Array(size * dimensions);
  axes.forEach((k, axis) => {
    const scale = (-0.5 * unit) / Math.sqrt(realEigenvalues[k]);
    rows.forEach((row, landmark) => {
      const weight = scale * eigenvectorMatrix.get(landmark, k);
      for (let point = 0; point < size; point++) {
        coordinates[point * dimensions + axis] +=
          weight * ((row[point] / unit) ** 2 - means[landmark]);
      }
    });
  });
  return { dimensions, coordinates };
}
