// Lays one cloud on another. A noisy copy has the principal axes of its original, even if the shape is a
// ball: the noise moves them far less than the luck of the sample sets them apart. Other pairs start from a
// coarse mapping. Each start is refined by iterated closest points (Besl and McKay, 1992).
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { Coordinates } from '../formats/dataset';
import { canTurn, centred, fitMotion, meanOf, thinned, turned, type Motion } from './motion';
import { NearestTree } from './nearest';

/** Up to so many of the axes whose direction is least certain are tried both ways. */
const MOST_FLIPS = 4;
const [HEAT_PROBES, FINAL_PROBES] = [300, 3000];
const [HEAT_ROUNDS, FINAL_ROUNDS] = [4, 30];
const MOST_LEAVES = 24;
const POINTS_BETWEEN_LOOKS = 1024;

const everyPoint = ({ coordinates, dimensions }: Coordinates): Int32Array =>
  new Int32Array(coordinates.length / dimensions).map((_, point) => point);

interface Frame {
  centre: Float64Array;
  /** The root mean square distance from the centre. */
  spread: number;
  /** As columns, each pointing to where the cloud is skewed, and by how much it is. */
  axes?: Matrix;
  skews: number[];
}

function frameOf(cloud: Coordinates, width: number, isStopped: () => boolean): Frame {
  const points = everyPoint(cloud);
  const centre = meanOf(cloud, points, width);
  const [vector, along] = [new Float64Array(width), new Float64Array(width)];
  const eachVector = (visit: () => void): void => {
    for (let point = 0; point < points.length; point++) {
      if (point % POINTS_BETWEEN_LOOKS === 0 && isStopped()) return;
      centred(cloud, point, centre, vector);
      visit();
    }
  };
  const products = new Float64Array(canTurn(width) ? width * width : 0);
  let squares = 0;
  eachVector(() => {
    for (let row = 0; row < width; row++) {
      squares += vector[row] * vector[row];
      if (products.length === 0) continue;
      for (let k = 0; k < width; k++) products[row * width + k] += vector[row] * vector[k];
    }
  });
  const spread = Math.sqrt(squares / points.length) || 1;
  if (products.length === 0 || squares === 0) return { centre, spread, skews: [] };

  const covariance = Matrix.from1DArray(width, width, products).div(squares);
  const axes = new EigenvalueDecomposition(covariance, { assumeSymmetric: true }).eigenvectorMatrix;
  const turn = Float64Array.from(axes.transpose().to1DArray());
  const onAxes = { from: centre, to: centre, scale: 1 / spread, turn };
  const skews = new Array<number>(width).fill(0);
  eachVector(() => {
    turned(onAxes, vector, along);
    for (let k = 0; k < width; k++) skews[k] += along[k] * along[k] * along[k];
  });
  skews.forEach((skew, axis) => axes.mulColumn(axis, skew < 0 ? -1 : 1));
  return { centre, spread, axes, skews: skews.map(Math.abs) };
}

function startsBetween(x: Frame, y: Frame): Motion[] {
  const shift = { from: x.centre, to: y.centre, scale: y.spread / x.spread };
  const [ofX, ofY] = [x.axes, y.axes];
  if (!ofX || !ofY) return [shift];
  const doubtful = [...x.skews.keys()].sort((a, b) => x.skews[a] - x.skews[b]).slice(0, MOST_FLIPS);
  const turns = Array.from({ length: 2 ** doubtful.length }, (_, flips) => {
    const axes = ofY.clone();
    doubtful.forEach((axis, bit) => axes.mulColumn(axis, (flips >> bit) & 1 ? -1 : 1));
    return Float64Array.from(axes.mmul(ofX.transpose()).to1DArray());
  });
  return [shift, ...turns.map((turn) => ({ ...shift, turn }))];
}

/** A cloud that finds the points nearest to those of a moved one. */
class Target {
  private readonly tree: NearestTree;

  /** Its points are held as seen from the centre and in this unit, so that 32 bits are enough. */
  constructor(
    cloud: Coordinates,
    private readonly centre: Float64Array,
    private readonly unit: number,
  ) {
    const width = centre.length;
    const size = cloud.coordinates.length / cloud.dimensions;
    const [vectors, vector] = [new Float32Array(size * width), new Float64Array(width)];
    for (let point = 0; point < size; point++) {
      centred(cloud, point, centre, vector);
      for (let k = 0; k < width; k++) vectors[point * width + k] = vector[k] / unit;
    }
    this.tree = new NearestTree(vectors, width);
  }

  /** With the sum of their squared distances. */
  partnersOf(
    cloud: Coordinates,
    points: Int32Array,
    motion: Motion,
    isStopped: () => boolean,
  ): { partners: Int32Array; misfit: number } {
    const { centre, unit, tree } = this;
    const [vector, query] = [centre.slice(), centre.slice()];
    const partners = new Int32Array(points.length);
    let misfit = 0;
    for (let at = 0; at < points.length; at++) {
      if (at % POINTS_BETWEEN_LOOKS === 0 && isStopped()) break;
      centred(cloud, points[at], motion.from, vector);
      turned(motion, vector, query);
      for (let k = 0; k < query.length; k++) {
        query[k] = (query[k] + (motion.to[k] - centre[k])) / unit;
      }
      partners[at] = tree.nearest(query, MOST_LEAVES);
      misfit += tree.squaredDistance;
    }
    return { partners, misfit };
  }
}

export interface Alignment {
  motion: Motion;
  /** The root mean square distance of a moved point from Y, as a share of Y's spread. */
  misfit: number;
  /** Of X and of Y. */
  spreads: number[];
}

/** `hints` are lists of paired points, in X and in Y. */
export function align(
  clouds: Coordinates[],
  hints: Int32Array[][],
  isStopped: () => boolean,
): Alignment {
  const [x, y] = clouds;
  const width = Math.max(x.dimensions, y.dimensions);
  const [ofX, ofY] = clouds.map((cloud) => frameOf(cloud, width, isStopped));
  const target = new Target(y, ofY.centre, ofY.spread);
  // A free scale would let X shrink into Y.
  const fitted = (pairs: Int32Array[]): Motion => ({
    ...fitMotion(clouds, pairs),
    scale: ofY.spread / ofX.spread,
  });
  const refine = (start: Motion, probes: Int32Array, rounds: number): Alignment => {
    let best = { motion: start, misfit: Infinity, spreads: [ofX.spread, ofY.spread] };
    for (let round = 0, motion = start; round < rounds && !isStopped(); round++) {
      const found = target.partnersOf(x, probes, motion, isStopped);
      const misfit = Math.sqrt(found.misfit / probes.length);
      if (!(misfit < 0.999 * best.misfit)) break;
      best = { ...best, motion, misfit };
      motion = fitted([probes, found.partners]);
    }
    return best;
  };
  const points = everyPoint(x);
  const probes = thinned(points, Math.max(HEAT_PROBES, 4 * width));
  const winner = [...startsBetween(ofX, ofY), ...hints.map(fitted)]
    .map((start) => refine(start, probes, HEAT_ROUNDS))
    .reduce((one, other) => (other.misfit < one.misfit ? other : one));
  return refine(winner.motion, thinned(points, FINAL_PROBES), FINAL_ROUNDS);
}

/** For each point of one cloud, the point of the other that is nearest to where it moves. */
export function matchMoved(
  [from, to]: Coordinates[],
  motion: Motion,
  spread: number,
  isStopped: () => boolean,
): Int32Array {
  const target = new Target(to, motion.to, spread);
  return target.partnersOf(from, everyPoint(from), motion, isStopped).partners;
}
