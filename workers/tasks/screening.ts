// A quick answer to one question: can two spaces be matched with a distortion below a level?
//
// Any mapping pair gives partners to a few far-apart points of one space, and keeps their distances
// to within its distortion. So if no choice of partners keeps them to within the level, the distortion
// is at least the level. Few points and a low level leave few choices, so unlike spaces fail at once.
import type { Metric } from '../../common/space';
import { task } from '../task';

const KEY_POINTS = 16;

/** Comparisons of distances, after which it gives up and proves nothing. */
const MOST_STEPS = 2e6;

const RUNG = 1.25;
const LOWEST_RUNG = 1e-3;

/** Each is the farthest from those before it. */
function keyPointsOf({ size, distances }: Metric): number[] {
  const nearest = distances.slice(0, size);
  const keys: number[] = [];
  while (keys.length < Math.min(size, KEY_POINTS)) {
    const next = nearest.reduce((best, value, point) => (value > nearest[best] ? point : best), 0);
    for (let point = 0; point < size; point++) {
      const distance = distances[next * size + point];
      nearest[point] = keys.length === 0 ? distance : Math.min(nearest[point], distance);
    }
    keys.push(next);
  }
  return keys;
}

function cannotPlace(x: Metric, y: Metric, level: number): boolean {
  let steps = 0;
  /** `open` holds the keys without a partner, each with the partners that agree with all so far. */
  function mayPlace(open: { key: number; partners: number[] }[]): boolean {
    if (open.length === 0) return true;
    const next = open.reduce((one, other) =>
      other.partners.length < one.partners.length ? other : one,
    );
    return next.partners.some((partner) => {
      if (steps > MOST_STEPS) return true;
      const rest: typeof open = [];
      for (const { key, partners } of open) {
        if (key === next.key) continue;
        const [wanted, row] = [x.distances[next.key * x.size + key], partner * y.size];
        const left = partners.filter(
          (other) => Math.abs(y.distances[row + other] - wanted) < level,
        );
        steps += partners.length;
        if (left.length === 0) return false;
        rest.push({ key, partners: left });
      }
      return mayPlace(rest);
    });
  }
  const partners = Array.from({ length: y.size }, (_, point) => point);
  return !mayPlace([...new Set(keyPointsOf(x))].map((key) => ({ key, partners })));
}

interface Question {
  x: Metric;
  y: Metric;
  /** A distortion that is proved already. */
  known: number;
  level: number;
  /** Whether to look for a lower level that can be proved, if this one cannot. */
  climbs: boolean;
}

/** A distortion that every mapping pair is proved to reach: the level, or less. */
export const screen = task(({ x, y, known, level, climbs }: Question): number => {
  const isProved = (asked: number): boolean => cannotPlace(x, y, asked) || cannotPlace(y, x, asked);
  if (isProved(level)) return level;
  let proved = known;
  let asked = Math.max(known * RUNG, level * LOWEST_RUNG);
  for (; climbs && asked < level && isProved(asked); asked *= RUNG) proved = asked;
  return proved;
});
