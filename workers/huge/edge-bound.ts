// If a mapping pair takes the edges of one network to those of another, and changes the length of none
// by more than some share, then it changes no path's length by more.
import type { Mapping } from '../../common/problem';
import type { PathSpace } from '../../common/space-data';
import { matchGraphs } from '../large/same-graph';
import type { Tally } from './tally';

/** The largest ratio of an edge's image to the edge. Infinity if some image is no edge. */
function largestStretch(from: PathSpace, to: PathSpace, twins: Int32Array): number {
  const shortest = new Float64Array(to.size).fill(Infinity);
  let largest = 0;
  for (let node = 0; node < from.size && largest < Infinity; node++) {
    const [first, end] = [to.starts[twins[node]], to.starts[twins[node] + 1]];
    for (let edge = first; edge < end; edge++) {
      shortest[to.targets[edge]] = Math.min(shortest[to.targets[edge]], to.lengths[edge]);
    }
    for (let edge = from.starts[node]; edge < from.starts[node + 1]; edge++) {
      const twin = twins[from.targets[edge]];
      const image = twin === twins[node] ? 0 : shortest[twin];
      if (image > 0) largest = Math.max(largest, image / from.lengths[edge]);
    }
    for (let edge = first; edge < end; edge++) shortest[to.targets[edge]] = Infinity;
  }
  return (largest * (from.divisor ?? 1)) / (to.divisor ?? 1);
}

export function boundByEdges(tally: Tally, { f, g }: Mapping): void {
  const { x, y, slots, rounding } = tally;
  const [ofX, ofY] = [x.geometry.data, y.geometry.data];
  if (ofX.type !== 'paths' || ofY.type !== 'paths' || ofX.points || ofY.points) return;
  const isOneToOne = slots.length === f.length && f.length === g.length;
  if (!isOneToOne) return;
  const stretches = [largestStretch(ofX, ofY, f), largestStretch(ofY, ofX, g)];
  // A distance d in Y is at least d / stretch in X, and the other way round.
  const [inY, inX] = stretches.map((stretch) => Math.max(0, 1 - 1 / stretch));
  tally.prove(Math.max(inY * y.longest, inX * x.longest) + 2 * (x.breach + y.breach) + rounding);
}

/** A mapping pair of two networks that have the same edges, whatever their lengths. */
export function matchEdges(x: PathSpace, y: PathSpace): Mapping | undefined {
  const [bareX, bareY] = [x, y].map((graph) => ({
    ...graph,
    lengths: new Float64Array(graph.lengths.length),
    divisor: undefined,
  }));
  return matchGraphs(bareX, bareY);
}
