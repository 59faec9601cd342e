import type { Tables } from '../../common/collection';
import { dendrogramOf, middlesOf } from '../../common/findings/dendrogram';
import { agreementOf, centralOf } from '../../common/findings/groups';
import type { Findings } from '../../common/ipc/collection';
import { scaledLayout } from '../spaces/scaling';
import { task } from '../task';

interface StudyRequest {
  tables: Tables;
  groups: string[];
  /** The map that is on the screen. */
  before?: Float32Array;
}

function mapOf({ tables, before }: StudyRequest): Float32Array {
  const {
    names: { length: size },
    upper,
  } = tables;
  const hasAnswer = (row: number): boolean =>
    upper
      .subarray(row * size, (row + 1) * size)
      .some((value, column) => column !== row && value >= 0);
  const places = [...Array(size).keys()].filter(hasAnswer);
  const map = new Float32Array(2 * size).fill(NaN);
  if (places.length === 0) return map;
  const [middles, count] = [middlesOf(tables, size, 'mean'), places.length];
  const distances = new Float64Array(count * count).map(
    (_, cell) => middles[places[Math.floor(cell / count)] * size + places[cell % count]],
  );
  const { dimensions, coordinates } = scaledLayout({ size: count, distances });
  places.forEach((place, at) =>
    map.set(coordinates.subarray(at * dimensions, at * dimensions + 2), 2 * place),
  );
  // An axis has no direction of its own, so it keeps the one that it had, and the map does not jump.
  const agreement = [0, 0];
  before?.forEach((value, at) => (agreement[at % 2] += value * map[at] || 0));
  return map.map((value, at) => (agreement[at % 2] < 0 ? -value : value));
}

export const study = task((request: StudyRequest): Findings => {
  const { tables, groups } = request;
  return {
    map: mapOf(request),
    dendrogram: dendrogramOf(tables, tables.names.length),
    agreement: agreementOf(tables, groups),
    central: centralOf(tables),
  };
});
