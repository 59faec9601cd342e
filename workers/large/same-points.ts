// Whether two clouds, or two matrices, hold the same points in some order.
import type { Mapping } from '../../common/problem';
import type { CloudSpace, MatrixSpace, RoundedSpace } from '../../common/space-data';
import { hashOfNumber, mix } from './hashing';

type Placed = CloudSpace | RoundedSpace;

function hashOfPoint({ coordinates, dimensions }: Placed, point: number): number {
  let hash = 0;
  for (let at = point * dimensions; at < (point + 1) * dimensions; at++) {
    hash = mix(hash, hashOfNumber(coordinates[at]));
  }
  return hash;
}

function isAt(one: Placed, point: number, other: Placed, twin: number): boolean {
  const { dimensions } = one;
  for (let axis = 0; axis < dimensions; axis++) {
    const [here, there] = [point * dimensions + axis, twin * dimensions + axis];
    if (one.coordinates[here] !== other.coordinates[there]) return false;
  }
  return true;
}

/** For each point of one cloud, a point of the other at the very same place. */
function twinsOf(from: Placed, to: Placed): Int32Array | undefined {
  const mask = 2 ** Math.ceil(Math.log2(2 * to.size)) - 1;
  const table = new Int32Array(mask + 1).fill(-1);
  const placeOf = (cloud: Placed, point: number): number => {
    let place = hashOfPoint(cloud, point) & mask;
    while (table[place] >= 0 && !isAt(cloud, point, to, table[place])) place = (place + 1) & mask;
    return place;
  };
  for (let point = 0; point < to.size; point++) table[placeOf(to, point)] = point;
  const twins = new Int32Array(from.size);
  for (let point = 0; point < from.size; point++) {
    twins[point] = table[placeOf(from, point)];
    if (twins[point] < 0) return undefined;
  }
  return twins;
}

function ruleOf(space: Placed): string {
  const rule = space.type === 'cloud' ? [space.metric, space.unit] : [space.rule];
  return [...rule, space.dimensions, space.divisor].join();
}

/** Equal coordinates give equal distances to the bit, so this mapping pair has no distortion. */
export function matchClouds(x: Placed, y: Placed): Mapping | undefined {
  // By the rule GEO, two points at one place are 1 apart.
  if (ruleOf(x) !== ruleOf(y) || (x.type === 'rounded' && x.rule === 'GEO')) return undefined;
  const f = twinsOf(x, y);
  const g = f && twinsOf(y, x);
  return f && g && { f, g };
}

/** The points, sorted by a hash of their distances that does not depend on their order. */
function byRowHash({ size, distances }: MatrixSpace): Int32Array {
  const hashes = new Int32Array(size).map((_, point) => {
    let hash = 0;
    for (let at = point * size; at < (point + 1) * size; at++) {
      hash = (hash + hashOfNumber(distances[at])) | 0;
    }
    return hash;
  });
  return hashes.map((_, point) => point).sort((one, other) => hashes[one] - hashes[other]);
}

/** It misses a shuffled copy whose rows are all alike, which is left to the solver. */
export function matchMatrices(x: MatrixSpace, y: MatrixSpace): Mapping | undefined {
  const { size } = x;
  if (size !== y.size) return undefined;
  const [f, g] = [new Int32Array(size), new Int32Array(size)];
  const ofY = byRowHash(y);
  byRowHash(x).forEach((point, rank) => {
    f[point] = ofY[rank];
    g[ofY[rank]] = point;
  });
  for (let point = 0; point < size; point++) {
    const [here, there] = [point * size, f[point] * size];
    for (let other = 0; other < point; other++) {
      if (x.distances[here + other] !== y.distances[there + f[other]]) return undefined;
    }
  }
  return { f, g };
}
