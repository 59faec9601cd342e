// Imitations of data whose points are nearly all equally far apart, but for a few tight groups.
import { seededRandom } from '../common/random';
import { noisyPoints } from '../workers/spaces/models/clouds';

function unit(vector: number[]): number[] {
  const length = Math.hypot(...vector);
  return vector.map((value) => value / length);
}

function directions(count: number, dimensions: number, seed: number): number[][] {
  const origins = Array.from({ length: count }, () => new Array<number>(dimensions).fill(0));
  return noisyPoints(origins, 1, seed).map(unit);
}

function blend(...parts: [weight: number, vector: number[]][]): number[] {
  const [[, first]] = parts;
  return unit(
    first.map((_, axis) => parts.reduce((sum, [share, of]) => sum + share * of[axis], 0)),
  );
}

/** Words in 50 dimensions. A few topics are large, and a few, like the months, are tight. */
export function wordVectors(count: number, seed: number): number[][] {
  const random = seededRandom(seed);
  const topics = directions(Math.ceil(count / 10), 50, 2 * seed);
  const spreads = topics.map(() => 0.35 + 1.2 * Math.sqrt(random()));
  return directions(count, 50, 2 * seed + 1).map((own) => {
    const topic = Math.floor(topics.length * random() ** 1.5);
    return blend([1, topics[topic]], [spreads[topic], own]);
  });
}

/**
 * The distances √(2 − 2r) between brain regions. Each region's signal mixes one of the whole brain,
 * that of one of seven networks, and its own. The networks are the same in all subjects.
 */
export function brainDistances(count: number, subject: number): number[][] {
  const [anatomy, random] = [seededRandom(0), seededRandom(subject)];
  const [whole, ...networks] = directions(8, 300, 2 * subject);
  const strengths = networks.map(() => 0.5 + 0.8 * random());
  const signals = directions(count, 300, 2 * subject + 1).map((own) => {
    const network = Math.floor(networks.length * anatomy());
    const loading = strengths[network] * (0.2 + anatomy() + 0.3 * random());
    return blend([0.6 * random(), whole], [loading, networks[network]], [1, own]);
  });
  return signals.map((one) =>
    signals.map((other) => Math.hypot(...one.map((value, time) => value - other[time]))),
  );
}
