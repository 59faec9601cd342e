const LEAF_POINTS = 10;
const MOST_GUIDES = 32;

/**
 * A k-d tree that looks into the most promising leaves first (Beis and Lowe, 1997). It only proposes
 * partners, so it may round, and may give up before it has the nearest.
 */
export class NearestTree {
  /** Of the last answer. */
  squaredDistance = 0;
  private readonly points: Int32Array;
  /** For each inner node: its axis, its cut, where its upper half begins, and that half's node. */
  private readonly axes: number[] = [];
  private readonly cuts: number[] = [];
  private readonly middles: number[] = [];
  private readonly uppers: number[] = [];
  /** Four numbers for each branch not taken: its least squared distance, node, start and end. */
  private readonly waiting: number[] = [];

  /** It takes over the vectors, and reorders them. */
  constructor(
    private readonly vectors: Float32Array,
    private readonly width: number,
  ) {
    this.points = new Int32Array(vectors.length / width).map((_, point) => point);
    this.build(0, this.points.length);
  }

  nearest(query: Float64Array, mostLeaves: number): number {
    const { vectors, width, axes, cuts, middles, uppers, waiting } = this;
    let [best, least] = [0, Infinity];
    let [floor, node, start, end] = [0, 0, 0, this.points.length];
    for (let leaves = 0, count = 0; leaves < mostLeaves; leaves++) {
      while (end - start > LEAF_POINTS) {
        const gap = query[axes[node]] - cuts[node];
        const middle = middles[node];
        waiting[count++] = Math.max(floor, gap * gap);
        waiting[count++] = gap < 0 ? uppers[node] : node + 1;
        waiting[count++] = gap < 0 ? middle : start;
        waiting[count++] = gap < 0 ? end : middle;
        if (gap < 0) end = middle;
        else start = middle;
        node = gap < 0 ? node + 1 : uppers[node];
      }
      for (let at = start; at < end; at++) {
        let sum = 0;
        for (let k = 0; k < width && sum < least; k++) {
          const gap = query[k] - vectors[at * width + k];
          sum += gap * gap;
        }
        if (sum >= least) continue;
        least = sum;
        best = at;
      }
      let next = -1;
      floor = least;
      for (let at = 0; at < count; at += 4) {
        if (waiting[at] >= floor) continue;
        floor = waiting[at];
        next = at;
      }
      if (next < 0) break;
      node = waiting[next + 1];
      start = waiting[next + 2];
      end = waiting[next + 3];
      count -= 4;
      for (let k = 0; k < 4; k++) waiting[next + k] = waiting[count + k];
    }
    this.squaredDistance = least;
    return this.points[best];
  }

  /** The axis on which some of the points spread most, and their mean on it. */
  private cutOf(start: number, end: number): [axis: number, cut: number] {
    const { vectors, width } = this;
    const stride = Math.ceil((end - start) / MOST_GUIDES);
    const count = Math.ceil((end - start) / stride);
    let [widest, cut, most] = [0, 0, -1];
    for (let axis = 0; axis < width; axis++) {
      let sum = 0;
      let squares = 0;
      for (let at = start; at < end; at += stride) {
        const offset = vectors[at * width + axis] - vectors[start * width + axis];
        sum += offset;
        squares += offset * offset;
      }
      if (squares - (sum * sum) / count <= most) continue;
      most = squares - (sum * sum) / count;
      widest = axis;
      cut = vectors[start * width + axis] + sum / count;
    }
    return [widest, cut];
  }

  private build(start: number, end: number): void {
    if (end - start <= LEAF_POINTS) return;
    const { vectors, width, points } = this;
    const [axis, cut] = this.cutOf(start, end);
    let middle = start;
    for (let at = start; at < end; at++) {
      if (vectors[at * width + axis] >= cut) continue;
      for (let k = 0; k < width; k++) {
        const value = vectors[at * width + k];
        vectors[at * width + k] = vectors[middle * width + k];
        vectors[middle * width + k] = value;
      }
      const point = points[at];
      points[at] = points[middle];
      points[middle++] = point;
    }
    if (middle === start || middle === end) middle = (start + end) >> 1;
    const node = this.axes.push(axis) - 1;
    this.cuts.push(cut);
    this.middles.push(middle);
    this.uppers.push(0);
    this.build(start, middle);
    this.uppers[node] = this.axes.length;
    this.build(middle, end);
  }
}
