import { describe, expect, it } from 'vitest';
import { randomOrder, seededRandom } from '../../common/random';
import { align, matchMoved } from '../../workers/huge/align';
import { extend } from '../../workers/huge/extension';
import { inverseOf } from '../../workers/huge/motion';
import { NearestTree } from '../../workers/huge/nearest';
import { geometryOf } from '../../workers/spaces/geometry-of';
import { randomCloud } from '../support/spaces';
import { cloudOf, randomTurn, SEED } from './support';

const never = () => false;
const onSphere = (points) =>
  points.map((p) => p.map((v) => (v - 0.5) / Math.hypot(...p.map((w) => w - 0.5))));

describe('laying one cloud on another', () => {
  it('finds nearest neighbours, among ties too', () => {
    const points = randomCloud(500, 3, SEED).map((p) => p.map((v) => Math.round(8 * v) / 8));
    const tree = new NearestTree(Float32Array.from(points.flat()), 3);
    for (const query of randomCloud(200, 3, SEED + 1)) {
      const away = (point) => Math.hypot(...point.map((v, k) => v - query[k]));
      const found = tree.nearest(Float64Array.from(query), Infinity);
      expect(away(points[found])).toBeCloseTo(Math.min(...points.map(away)), 12);
    }
  });

  it.each([
    ['a line', randomCloud(100, 1, SEED), 1e-9, 1],
    ['a square', randomCloud(2000, 2, SEED), 1e-6, 1],
    ['a cube', randomCloud(3000, 3, SEED), 1e-4, 1.5],
    ['a sphere', onSphere(randomCloud(3000, 3, SEED)), 1e-5, 1e-3],
    ['12 dimensions', randomCloud(2000, 12, SEED), 1e-3, 1],
    ['40 dimensions', randomCloud(300, 40, SEED), 1e-3, 2],
  ])('gives each point of a noisy copy its original: %s', (_, points, noise, scale) => {
    const random = seededRandom(SEED);
    const turn = randomTurn(random, points[0].length);
    const order = randomOrder(points.length, random);
    const copy = [...order].map((from) =>
      turn(points[from]).map((value) => scale * (value + noise * random()) + 7),
    );
    const [x, y] = [points, copy].map((cloud) => cloudOf(cloud)) as never[];
    const { motion, spreads } = align([x, y], [], never);
    expect(matchMoved([y, x], inverseOf(motion), spreads[0], never)).toEqual(order);
  });

  it('takes a hint where the principal axes say nothing', () => {
    const grid = Array.from({ length: 400 }, (_, at) => [at % 20, Math.floor(at / 20)]);
    const turned = grid.map(([a, b]) => [0.8 * a - 0.6 * b, 0.6 * a + 0.8 * b]);
    const clouds = [grid, turned].map((cloud) => cloudOf(cloud)) as never[];
    const hint = [Int32Array.of(0, 19, 399), Int32Array.of(0, 18, 399)];
    expect(align(clouds, [hint], never).misfit).toBeLessThan(1e-6);
  });

  it('extends the mapping of a few points to the very twin of each', () => {
    const points = randomCloud(1000, 3, SEED);
    const geometries = [points, [...points].reverse()].map((cloud) => geometryOf(cloudOf(cloud)));
    const sampled = Int32Array.of(0, 1, 2, 3, 4, 5);
    const partners = sampled.map((point) => 999 - point);
    const nearest = new Int32Array(1000).map((_, point) => point % 6);
    const other = { size: 6, distances: new Float64Array(36).fill(1), nearest };
    const landmarks = [sampled, partners];
    const scaffold = { landmarks, sampled, partners, nearest, other, reach: 1, unit: 2 };
    const twins = nearest.map((_, point) => 999 - point);
    expect(extend(geometries, scaffold, [1, 0], never)).toEqual([twins, twins]);
    const [held] = extend(geometries, { ...scaffold, reach: 0.5 }, [1], never);
    expect(held).toEqual(nearest.map((cell) => partners[cell]));
  });
});
