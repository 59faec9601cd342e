import type { CertifiedMapping, Problem } from '../../common/problem';
import { isLargePair } from '../../common/space';
import type { SpaceData } from '../../common/space-data';
import { worstAmong } from '../solver/distortion';
import type { Partners } from '../solver/pair';
import type { Geometry } from '../spaces/geometry';
import { fullBreach, geometryOf } from '../spaces/geometry-of';
import { rowsOf, storedRows } from '../spaces/rows';
import { rowPair, type RowPair, type RowReader } from './slots';

/** Steps of `Geometry.rowCost` in an estimate: about a tenth of a second. */
const ESTIMATE_STEPS = 2e7;
const FEWEST_ROWS = 16;

/** Where a task of a run works. */
export interface Place {
  problem: Problem;
  lane: number;
  /** Set if the matrices of a large pair are not there, so that its rows are computed one by one. */
  lacksMatrices?: boolean;
}

/** A row holds until the next one is asked for. */
function computedRows(geometry: Geometry): RowReader {
  const { size } = geometry;
  const values = new Float64Array(size);
  function row(point: number): Float64Array {
    const to = geometry.distancesFrom(point);
    for (let other = 0; other < size; other++) values[other] = to(other);
    return values;
  }
  return { size, row };
}

/** Two spaces of which only some rows can be afforded. */
function costlyPair(x: SpaceData, y: SpaceData): RowPair {
  const geometries = [x, y].map(geometryOf);
  const pair = rowPair(computedRows(geometries[0]), computedRows(geometries[1]));
  const affordable = ESTIMATE_STEPS / (geometries[0].rowCost + geometries[1].rowCost);
  // No distance is much longer than twice the longest from one point.
  const breach = Math.max(...geometries.map((geometry) => fullBreach(geometry, 4 * pair.unit)));
  return { ...pair, costly: { rows: Math.max(FEWEST_ROWS, Math.floor(affordable)), breach } };
}

/** Outside a run. A large pair gives estimates. */
export function pairOfData(x: SpaceData, y: SpaceData): RowPair {
  return x.type === 'matrix' && y.type === 'matrix' && !isLargePair(x, y)
    ? rowPair(storedRows(x.distances, x.size), storedRows(y.distances, y.size))
    : costlyPair(x, y);
}

export function pairAt({ problem, lane, lacksMatrices }: Place): RowPair {
  const { sources } = problem;
  return sources && lacksMatrices
    ? costlyPair(sources[0].data, sources[1].data)
    : rowPair(...rowsOf(problem, lane));
}

export function certifyAt({ problem, lane }: Place, partners: Partners): CertifiedMapping {
  const { n, m } = problem;
  const mapping = { f: partners.slice(0, n), g: partners.slice(n) };
  return { ...mapping, ...worstAmong(...rowsOf(problem, lane), mapping, 0, n + m) };
}
