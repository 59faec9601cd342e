// Rigid motions with a scale, reflections too. A cloud of fewer dimensions is padded with zeros.
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import type { Coordinates } from '../formats/dataset';

/** In more dimensions a rotation costs too much to fit and to apply, and only shifts are tried. */
const MOST_TURNED_DIMENSIONS = 128;
/** A fit takes about this many steps. */
const FIT_STEPS = 5e7;

/** x goes to `to + scale · turn · (x − from)`. */
export interface Motion {
  from: Float64Array;
  to: Float64Array;
  scale: number;
  /** Row by row. Without it, nothing turns. */
  turn?: Float64Array;
}

export const canTurn = (width: number): boolean => width <= MOST_TURNED_DIMENSIONS;

/** Writes a point less the centre. */
export function centred(
  { coordinates, dimensions }: Coordinates,
  point: number,
  centre: Float64Array,
  out: Float64Array,
): void {
  for (let axis = 0; axis < out.length; axis++) {
    out[axis] = (axis < dimensions ? coordinates[point * dimensions + axis] : 0) - centre[axis];
  }
}

/** Writes `scale · turn · vector`. */
export function turned({ scale, turn }: Motion, vector: Float64Array, out: Float64Array): void {
  const width = vector.length;
  for (let row = 0; row < width; row++) {
    let sum = turn ? 0 : vector[row];
    if (turn) for (let k = 0; k < width; k++) sum += turn[row * width + k] * vector[k];
    out[row] = scale * sum;
  }
}

export function inverseOf({ from, to, scale, turn }: Motion): Motion {
  const width = from.length;
  const back = turn?.map((_, at) => turn[(at % width) * width + Math.floor(at / width)]);
  return { from: to, to: from, scale: 1 / scale, turn: back };
}

export function meanOf(cloud: Coordinates, points: Int32Array, width: number): Float64Array {
  const { coordinates, dimensions } = cloud;
  const mean = new Float64Array(width);
  for (let at = 0; at < points.length; at++) {
    for (let k = 0; k < dimensions; k++) mean[k] += coordinates[points[at] * dimensions + k];
  }
  return mean.map((sum) => sum / points.length);
}

/** About so many of the entries, evenly spaced. */
export function thinned(list: Int32Array, most: number): Int32Array {
  const stride = Math.ceil(list.length / most);
  return new Int32Array(Math.ceil(list.length / stride)).map((_, at) => list[at * stride]);
}

/** How many pairs a fit in this many dimensions can afford. */
export const pairsToFit = (width: number): number =>
  Math.min(50_000, FIT_STEPS / (canTurn(width) ? width ** 2 : width));

/** The motion that brings paired points closest in least squares (Schönemann, 1966). */
export function fitMotion(
  [x, y]: Coordinates[],
  [inX, inY]: Int32Array[],
  keepsOrigin = false,
): Motion {
  const width = Math.max(x.dimensions, y.dimensions);
  const zeros = (): Float64Array => new Float64Array(width);
  const from = keepsOrigin ? zeros() : meanOf(x, inX, width);
  const to = keepsOrigin ? zeros() : meanOf(y, inY, width);
  const [here, there] = [zeros(), zeros()];
  const products = new Float64Array(canTurn(width) ? width * width : 0);
  let [spreadX, spreadY] = [0, 0];
  for (let pair = 0; pair < inX.length; pair++) {
    centred(x, inX[pair], from, here);
    centred(y, inY[pair], to, there);
    for (let row = 0; row < width; row++) {
      spreadX += here[row] * here[row];
      spreadY += there[row] * there[row];
      if (products.length === 0) continue;
      for (let k = 0; k < width; k++) products[row * width + k] += there[row] * here[k];
    }
  }
  const size = Math.sqrt(spreadX) * Math.sqrt(spreadY);
  if (!(size > 0)) return { from, to, scale: 1 };
  const scale = keepsOrigin ? 1 : Math.sqrt(spreadY) / Math.sqrt(spreadX);
  if (products.length === 0) return { from, to, scale };
  const { leftSingularVectors, rightSingularVectors } = new SingularValueDecomposition(
    Matrix.from1DArray(width, width, products).div(size),
  );
  const turn = leftSingularVectors.mmul(rightSingularVectors.transpose());
  return { from, to, scale, turn: Float64Array.from(turn.to1DArray()) };
}
