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

/** Points that lie far apart. */
interface Landmarks {
  points: number[];
  /** For each, its distances to all points. */
  rows: Float64Array[];
  /** For each point, the number of its nearest landmark. */
  nearest: Int32Array;
}

export function landmarksOf(geometry: Geometry, most = MOST_LANDMARKS): Landmarks {
  const { size, rowCost } = geometry;
  const wanted = Math.max(FEWEST_LANDMARKS, Math.min(most, MOST_STEPS / (rowCost + 4 * size)));
  const [points, rows]: [number[], Float64Array[]] = [[], []];
  const gaps = new Float64Array(size).fill(Infinity);
  const nearest = new Int32Array(size);
  for (let next = 0; gaps[next] > 0 && points.length < wanted;) {
    const to = geometry.distancesFrom(next);
    const row = gaps.map((_, point) => to(point));
    row.forEach((distance, point) => {
      if (distance < gaps[point]) [gaps[point], nearest[point]] = [distance, points.length];
    });
    points.push(next);
    rows.push(row);
    gaps.forEach((gap, point) => gap > gaps[next] && (next = point));
  }
  return { points, rows, nearest };
}

export function scaledLayout(metric: Metric): Coordinates {
  return layoutOf(storedGeometry(metric));
}

/** Classical scaling of a few landmarks. Every point is then placed by its distances to them. */
export function layoutOf(geometry: Geometry, known = landmarksOf(geometry)): Coordinates {
  const { size } = geometry;
  const landmarks = known.points.slice(0, MOST_LANDMARKS);
  const rows = known.rows.slice(0, MOST_LANDMARKS);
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
