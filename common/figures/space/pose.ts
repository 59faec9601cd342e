// From which side a space is seen first, and how one is laid over another.
import { determinant, Matrix, SingularValueDecomposition } from 'ml-matrix';
import type { Side } from '../../overrides';
import type { Picture } from '../../space';
import { FACING, turned, type Rotation } from './camera';

const Z_UP = [1, 0, 0, 0, 0, 1, 0, -1, 0];

/** Some points of a picture, perhaps more than once. */
interface Picked {
  positions: Float32Array;
  points: Int32Array;
}

function centreOf({ positions, points }: Picked): number[] {
  return [0, 1, 2].map(
    (axis) => points.reduce((sum, point) => sum + positions[3 * point + axis], 0) / points.length,
  );
}

/** The sums of products of the centred coordinates, with a row for each axis of the first. */
function productsOf(one: Picked, other: Picked, dimensions = 3): Matrix {
  const [first, second] = [centreOf(one), centreOf(other)];
  const products = Matrix.zeros(dimensions, dimensions);
  for (let i = 0; i < dimensions; i++) {
    for (let j = 0; j < dimensions; j++) {
      let sum = 0;
      for (let at = 0; at < one.points.length; at++) {
        sum +=
          (one.positions[3 * one.points[at] + i] - first[i]) *
          (other.positions[3 * other.points[at] + j] - second[j]);
      }
      products.set(i, j, sum);
    }
  }
  return products;
}

function allOf(positions: Float32Array): Picked {
  return { positions, points: new Int32Array(positions.length / 3).map((_, at) => at) };
}

/** The longest way across, and the shortest toward the viewer. */
function broadside(positions: Float32Array): Rotation {
  const all = allOf(positions);
  const axes = new SingularValueDecomposition(productsOf(all, all)).leftSingularVectors.transpose();
  if (determinant(axes) < 0) axes.mulRow(2, -1);
  return axes.to1DArray();
}

export function bestRotation(picture: Picture): Rotation {
  const { dimensions, layout, positions, triangles, atoms, edges } = picture;
  if (layout === 'globe') {
    // From above the middle of the places, with north up.
    const [x, y, z] = centreOf(allOf(positions));
    return turned(Z_UP, -Math.PI / 2 - Math.atan2(y, x), Math.atan2(z, Math.hypot(x, y)));
  }
  // A layout has its longest two axes first.
  if (dimensions === 2 || layout !== 'coordinates') return FACING;
  if (atoms ?? edges) return broadside(positions);
  // By custom, meshes stand along y, and other data along z.
  return turned(triangles ? FACING : Z_UP, -0.6, 0.45);
}

/** The motion that takes Y nearest to X: turn about `centres.y`, and move that to `centres.x`. */
export interface Alignment {
  rotation: Rotation;
  centres: Record<Side, number[]>;
  isMirrored: boolean;
  /** The correlation between the partners' positions afterwards, which is 1 for similar shapes. */
  likeness: number;
}

/** By least squares over the matches (Kabsch, 1976): the best turn, and the best mirror image. */
export function alignments(
  pictures: Record<Side, Picture>,
  matches: Record<Side, Int32Array>,
): [turn: Alignment, mirror: Alignment] {
  const x = { positions: pictures.x.positions, points: matches.x };
  const y = { positions: pictures.y.positions, points: matches.y };
  const dimensions = Math.max(pictures.x.dimensions, pictures.y.dimensions);
  const parts = new SingularValueDecomposition(productsOf(x, y, dimensions));
  const [left, right] = [parts.leftSingularVectors, parts.rightSingularVectors.transpose()];
  const handedness = Math.sign(determinant(left) * determinant(right));
  const spread = Math.sqrt(productsOf(x, x).trace()) * Math.sqrt(productsOf(y, y).trace());
  const centres = { x: centreOf(x), y: centreOf(y) };
  const alignment = (isMirrored: boolean): Alignment => {
    const last = isMirrored ? -handedness : handedness;
    const signs = parts.diagonal.map((_, at) => (at === dimensions - 1 ? last : 1));
    const turn = left.mmul(Matrix.diag(signs)).mmul(right);
    const likeness = signs.reduce((sum, sign, at) => sum + sign * parts.diagonal[at], 0) / spread;
    const rotation = Matrix.eye(3).setSubMatrix(turn, 0, 0).to1DArray();
    return { rotation, centres, isMirrored, likeness: likeness || 0 };
  };
  return [alignment(false), alignment(true)];
}
