import type { Partners } from '../../solver/pair';
import { extend } from '../jury';
import { errorsOf } from '../measures';
import type { Means } from '../repair';
import { settle } from '../settle';
import { partnersAmong, slotsOf, type RowPair, type Slots } from '../slots';
import { rowOf, workspace, type Matrix } from '../workspace';
import { Exchanges, roundMatching } from './assignment';
import { cool, type Schedule } from './cooling';
import { scoreOf, type Found } from './leads';
import type { Level } from './level';

/** Spaces that differ more in size get no one-to-one map. */
const LEAST_SIZE_RATIO = 0.88;

export interface Trial {
  /** The first soft matching: these pairs, and with this share of its weight all pairs alike. */
  pairs: Slots;
  even: number;
  /** Without it, the pairs are rounded as they are. */
  cooling?: Schedule & { isRanked: boolean };
}

export function measured(pair: RowPair, partners: Partners, isOneToOne: boolean): Found {
  return { partners, rms: errorsOf(pair, slotsOf(partners, pair.x.size)).rms, isOneToOne };
}

export function finishApart(pair: RowPair, partners: Partners, means: Means): Found {
  return measured(pair, settle(pair, partners, { ...means, bound: Infinity }), false);
}

/** Points of Y that the map leaves out go where they agree best with it. */
function withInverse(pair: RowPair, map: Int32Array): Partners {
  const matches = { x: map.map((_, point) => point), y: map };
  return extend(pair, matches, partnersAmong(pair, matches));
}

function largestShares(matching: Matrix): Partners {
  const { rows: n, columns: m } = matching;
  const partners = new Int32Array(n + m);
  const peaks = new Float32Array(m);
  for (let point = 0; point < n; point++) {
    const row = rowOf(matching, point);
    let best = 0;
    for (let other = 0; other < m; other++) {
      if (row[other] > row[best]) best = other;
      if (row[other] <= peaks[other]) continue;
      peaks[other] = row[other];
      partners[n + other] = point;
    }
    partners[point] = best;
  }
  return partners;
}

function finish(level: Level, matching: Matrix, leader: Found | undefined, means: Means): Found {
  const { pair, matrices } = level;
  if (matching.rows < LEAST_SIZE_RATIO * matching.columns) {
    return finishApart(pair, largestShares(matching), means);
  }
  const map = roundMatching(matching);
  new Exchanges(matrices[0], matrices[1], map).descend(means.shouldStop);
  const oneToOne = measured(pair, withInverse(pair, map), true);
  if (leader?.isOneToOne && oneToOne.rms >= 0.9 * leader.rms) return oneToOne;
  const apart = finishApart(pair, oneToOne.partners, means);
  return scoreOf(apart) < scoreOf(oneToOne) ? apart : oneToOne;
}

/** X must not be the larger space. There is no outcome if it is stopped while it cools. */
export function runTrial(
  level: Level,
  { pairs, even, cooling }: Trial,
  leader: Found | undefined,
  means: Means,
): Found | undefined {
  const space = workspace();
  const [n, m] = [level.pair.x.size, level.pair.y.size];
  const views = cooling && level.viewsOf(cooling.isRanked);
  return space.scoped(() => {
    const matching = space.matrix(n, m);
    for (let point = 0; point < n; point++) rowOf(matching, point).fill(even / m);
    const weight = ((1 - even) * n) / pairs.x.length;
    pairs.x.forEach(
      (point, at) => (matching.values[point * matching.stride + pairs.y[at]] += weight),
    );
    if (cooling && views && !cool(matching, views, cooling, means.shouldStop)) return undefined;
    return finish(level, matching, leader, means);
  });
}
