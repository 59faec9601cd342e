// Where each cluster can go. Below level t, the partners of a cluster of height h are less than h + t
// apart. So they lie in one *place*: a largest cluster of the other side whose height h serves.
// Conversely, let every cluster of both sides have a place, and keep the pairs that lie in the places
// of all clusters that hold either end. Two such pairs agree, by the least cluster that holds their
// ends on each side. So the places decide everything.
//
// A cluster's *domain* is the set of leaves that may still be partners of its own. These rules hold:
// - A cluster does not go to a place that it outnumbers.
// - A cluster's partners are among those of its parent.
// - A cluster goes only to a place in which each of its children has a partner left.
// - If x cannot have y, then y cannot have x.
// No correspondence is left once a domain is empty.
import { both, type Both } from '../dendrogram';
import { outnumbers } from '../heights';
import type { Question } from '../question';
import { countBits, fillRuns, flipRun, lowestBit } from './bits';
import { clustersOf, type Cluster } from './clusters';

export class Domains {
  readonly sides: Both<Cluster[]>;
  readonly clusters: Cluster[];
  /** The words in a row. */
  readonly width: number;
  /** A row for each cluster. */
  readonly words: Int32Array;
  /** For each cluster, which leaves share a place with the one before. */
  private readonly joins: Int32Array;
  /** For each cluster, how many places it has left, or 0 if they must be counted again. */
  private readonly counts: Int32Array;
  private readonly scratch: Int32Array;
  /** The place and former value of each word that was changed. */
  private readonly changes: number[] = [];
  private readonly queue: Cluster[] = [];
  private readonly isQueued: Uint8Array;

  constructor(private readonly question: Question) {
    const { trees } = question;
    const [n, m] = both((side) => trees[side].leaves.length);
    this.sides = both((side) => clustersOf(trees[side], side, side * (2 * n - 1)));
    this.clusters = this.sides.flat();
    this.width = Math.ceil(Math.max(n, m) / 32);
    this.words = new Int32Array(this.clusters.length * this.width);
    this.joins = this.words.slice();
    this.counts = new Int32Array(this.clusters.length);
    this.scratch = new Int32Array(this.width);
    this.isQueued = new Uint8Array(this.clusters.length);
    for (const cluster of this.clusters) this.findPlaces(cluster);
  }

  /** Names the present state, for `undoTo`. */
  get mark(): number {
    return this.changes.length;
  }

  undoTo(mark: number): void {
    const { changes, words } = this;
    for (let at = changes.length - 2; at >= mark; at -= 2) {
      words[changes[at]] = changes[at + 1];
      this.counts[Math.floor(changes[at] / this.width)] = 0;
    }
    changes.length = mark;
  }

  /** What has been done so far will never be undone. */
  commit(): void {
    this.changes.length = 0;
  }

  has({ id }: Cluster, leaf: number): boolean {
    return (this.words[id * this.width + (leaf >> 5)] & (1 << (leaf & 31))) !== 0;
  }

  /** The first and the last leaf of a domain that is not empty. */
  span({ id }: Cluster): Both<number> {
    const row = this.words.subarray(id * this.width, (id + 1) * this.width);
    let [first, last] = [0, this.width - 1];
    while (row[first] === 0) first++;
    while (row[last] === 0) last--;
    return [32 * first + lowestBit(row[first]), 32 * last + 31 - Math.clz32(row[last])];
  }

  countPlaces(cluster: Cluster): number {
    const { width, joins, counts } = this;
    if (counts[cluster.id] > 0) return counts[cluster.id];
    const row = cluster.id * width;
    // Only a leaf's domain can hold a part of a place.
    const isLeaf = cluster.children.length === 0;
    const [set, start] = isLeaf ? [this.placesAround(cluster, cluster), 0] : [this.words, row];
    let count = 0;
    for (let at = 0; at < width; at++) count += countBits(set[start + at] & ~joins[row + at]);
    return (counts[cluster.id] = count);
  }

  /** Keeps a cluster's partners inside a region that is made of whole places, or outside it. */
  confine(cluster: Cluster, { first, last }: Cluster, isInside: boolean): void {
    flipRun(this.scratch.fill(isInside ? 0 : -1), 0, first, last);
    this.narrow(cluster, this.scratch, 0);
  }

  /** Applies the rules until nothing changes, or until a domain is empty. It gives that cluster. */
  propagate(): Cluster | undefined {
    const { queue, words, width } = this;
    let emptied: Cluster | undefined;
    for (const cluster of queue) {
      this.isQueued[cluster.id] = 0;
      if (emptied) continue;
      const row = cluster.id * width;
      let any = 0;
      for (let at = 0; at < width; at++) any |= words[row + at];
      if (any === 0) emptied = cluster;
      else {
        for (const child of cluster.children) this.narrow(child, words, row);
        const { parent } = cluster;
        if (parent) this.narrow(parent, this.placesAround(cluster, parent), 0);
      }
    }
    queue.length = 0;
    return emptied;
  }

  private findPlaces(cluster: Cluster): void {
    const { level, onRule } = this.question;
    const row = cluster.id * this.width;
    const open = this.sides[1 - cluster.side].slice(-1);
    for (let place = open.pop(); place; place = open.pop()) {
      if (place.height - cluster.height >= level) {
        open.push(place.children[0], place.children[1]);
        continue;
      }
      flipRun(this.joins, row, place.first + 1, place.last);
      if (outnumbers(cluster.heights, place.heights, level)) onRule?.('cramped');
      else flipRun(this.words, row, place.first, place.last);
    }
    this.enqueue(cluster);
  }

  /** The places of `owner` that meet the domain of `cluster`. */
  private placesAround(cluster: Cluster, owner: Cluster): Int32Array {
    const { scratch, words, width } = this;
    for (let at = 0; at < width; at++) scratch[at] = words[cluster.id * width + at];
    fillRuns(scratch, this.joins, owner.id * width);
    return scratch;
  }

  private narrow(cluster: Cluster, kept: Int32Array, start: number): void {
    const { words, width } = this;
    const others = this.sides[1 - cluster.side];
    for (let at = 0; at < width; at++) {
      let lost = words[cluster.id * width + at] & ~kept[start + at];
      if (lost === 0) continue;
      this.clear(cluster, at, lost);
      if (cluster.children.length > 0) continue;
      for (; lost !== 0; lost &= lost - 1) {
        this.clear(
          others[32 * at + lowestBit(lost)],
          cluster.first >> 5,
          1 << (cluster.first & 31),
        );
      }
    }
  }

  private clear(cluster: Cluster, at: number, bits: number): void {
    const word = cluster.id * this.width + at;
    if ((this.words[word] & bits) === 0) return;
    this.changes.push(word, this.words[word]);
    this.words[word] &= ~bits;
    this.counts[cluster.id] = 0;
    this.enqueue(cluster);
  }

  private enqueue(cluster: Cluster): void {
    if (this.isQueued[cluster.id]) return;
    this.isQueued[cluster.id] = 1;
    this.queue.push(cluster);
  }
}
