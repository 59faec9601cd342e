// Leaves out points. The distances between the others stay as they are.
import { dropListWith } from '../../common/drop-list';
import type { Remedy } from '../../common/errors';
import { CHOICES } from '../../common/reading';
import { formatCount } from '../../common/wording';
import type { Context } from '../formats/context';
import type { CloudData, Dataset, MatrixData, RoundedData, TreeData } from '../formats/dataset';
import { counted, listed, quote, refuse, shortened } from '../formats/refuse';
import { renumbering, subnetwork } from './components';
import { pointsWithGaps } from './gaps';
import { DROP_MISSING } from './matrix-entries';
import { pickPoints } from './mesh';

export interface Kept {
  points: Int32Array;
  /** Points without labels get their former indices, as "#17", so that they can still be told. */
  labels: string[];
}

const MOST_POINTS_IN_A_REMEDY = 200;

/** Commas part the names. A name that holds one stands alone, or in double quotes. */
function namesIn(text: string, labels: string[] = []): string[] {
  if (labels.includes(text)) return [text];
  return [...text.matchAll(/\s*"((?:[^"]|"")*)"\s*(?=,|$)|[^,]+/g)]
    .map(
      ([plain, quoted]: (string | undefined)[]) => quoted?.replaceAll('""', '"') ?? plain!.trim(),
    )
    .filter(Boolean);
}

/** A label counts before an index, and stands for every point that has it. */
function pointsNamed(text: string, count: number, labels?: string[]): number[] {
  const names = new Set(namesIn(text, labels));
  const points = labels?.flatMap((label, point) => (names.has(label) ? point : [])) ?? [];
  for (const point of points) names.delete(labels![point]);
  for (const name of names) {
    const index = Number(/^#(\d+)$/.exec(name)?.[1]);
    if (!(index < count)) {
      const byLabel = labels ? `a label, such as ${quote(labels[0])}, or ` : '';
      refuse(
        `There is no point ${quote(name)} to leave out. Give ${byLabel}an index from #0 to #${count - 1}.`,
      );
    }
    points.push(index);
  }
  return points;
}

/** Undefined if all points stay. `gapsAmong` finds those that lack a value, once others are gone. */
export function keptPoints(
  count: number,
  labels: string[] | undefined,
  context: Context,
  gapsAmong?: (points: Int32Array) => number[],
): Kept | undefined {
  const nameOf = (point: number): string => labels?.[point] ?? `#${point}`;
  const dropped = new Set<number>();
  const leaveOut = (points: number[], why: string): void => {
    const fresh = [...new Set(points)].filter((point) => !dropped.has(point));
    const names = listed(fresh.map((point) => shortened(nameOf(point))));
    if (fresh.length > 0)
      context.warn(
        `Left out ${why}: ${counted(fresh.length, 'point')} of ${formatCount(count)} (${names}).`,
      );
    for (const point of fresh) dropped.add(point);
  };
  const text = context.given('drop');
  if (text) leaveOut(pointsNamed(text, count, labels), 'as asked');
  const rest = (): Int32Array =>
    new Int32Array(count).map((_, at) => at).filter((point) => !dropped.has(point));
  if (gapsAmong && context.given('missing', CHOICES.missing)) {
    const points = rest();
    leaveOut(
      gapsAmong(points).map((at) => points[at]),
      'for missing values',
    );
  }
  if (dropped.size === 0) return undefined;
  if (dropped.size === count) refuse('No point is left.');
  const points = rest();
  return { points, labels: Array.from(points, nameOf) };
}

/** Offers to leave out some of the points that are left, if they can be named. */
export function dropRemedies(
  points: number[],
  labels: string[] | undefined,
  { reading }: Context,
): Remedy[] {
  if (points.length > MOST_POINTS_IN_A_REMEDY) return [];
  const names = points.map((point) => labels?.[point] ?? `#${point}`);
  const drop = dropListWith(points, labels, reading.drop);
  if (drop === undefined) return [];
  return [
    {
      label: `Leave out ${listed(
        names.map((name) => shortened(name)),
        3,
      )}`,
      reading: { drop },
    },
  ];
}

function submatrix(matrix: MatrixData, { points, labels }: Kept): MatrixData {
  const size = points.length;
  const values = new Float64Array(size * size);
  points.forEach((row, i) => {
    for (let j = 0; j < size; j++)
      values[i * size + j] = matrix.values[row * matrix.size + points[j]];
  });
  const place: MatrixData['place'] = (i, j) =>
    matrix.place?.(points[i], points[j]) ?? `row ${points[i] + 1}, column ${points[j] + 1}`;
  return { ...matrix, size, values, labels, place };
}

function subcloud(
  cloud: CloudData | RoundedData,
  { points, labels }: Kept,
): CloudData | RoundedData {
  const picked = { ...cloud, ...pickPoints(cloud, points), labels };
  if (cloud.type === 'rounded') return picked;
  const place = (at: number): string => cloud.place?.(points[at]) ?? `point ${points[at] + 1}`;
  const atoms = cloud.atoms && Array.from(points, (point) => cloud.atoms![point]);
  return { ...picked, type: cloud.type, net: undefined, place, atoms };
}

/** Cuts off the branches that lead to no leaf any more. Node 0, the root, stays. */
function subtree(tree: TreeData, { points, labels }: Kept): TreeData {
  const leaves = points.map((point) => tree.leaves[point]);
  // A node with one neighbour left has that neighbour as the XOR of all that are left.
  const [degrees, neighbours] = [new Int32Array(tree.nodes), new Int32Array(tree.nodes)];
  tree.ends.forEach((node, end) => {
    degrees[node]++;
    neighbours[node] ^= tree.ends[end ^ 1];
  });
  const stays = new Set([0, ...leaves]);
  const isCut = new Uint8Array(tree.nodes);
  for (let node of tree.leaves) {
    for (; degrees[node] === 1 && !stays.has(node); node = neighbours[node]) {
      [isCut[node], degrees[node]] = [1, 0];
      degrees[neighbours[node]]--;
      neighbours[neighbours[node]] ^= node;
    }
  }
  const nodes = degrees.map((_, node) => node).filter((node) => !isCut[node]);
  const numbers = renumbering(nodes, tree.nodes);
  return {
    ...tree,
    ...subnetwork(tree, nodes),
    leaves: leaves.map((leaf) => numbers[leaf]),
    labels,
  };
}

/** Before any check, so that a faulty point can be left out. Graphs and meshes wait for their paths. */
export function withoutDropped(dataset: Dataset, context: Context): Dataset {
  if (dataset.type === 'graph' || dataset.type === 'mesh') return dataset;
  const { labels } = dataset;
  if (dataset.type === 'tree') {
    const kept = keptPoints(dataset.leaves.length, labels, context);
    return kept ? subtree(dataset, kept) : dataset;
  }
  if (dataset.type === 'matrix') {
    const kept = keptPoints(dataset.size, labels, context, (points) =>
      pointsWithGaps(submatrix(dataset, { points, labels: [] })),
    );
    return kept ? submatrix(dataset, kept) : dataset;
  }
  const count = dataset.coordinates.length / dataset.dimensions;
  const kept = keptPoints(count, labels, context, (points) =>
    pointsWithGaps(pickPoints(dataset, points)),
  );
  const cloud = kept ? subcloud(dataset, kept) : dataset;
  // A reader lets gaps through if points may be left out, but other points may have been named.
  const gap = context.reading.drop === undefined ? undefined : pointsWithGaps(cloud).at(0);
  if (gap === undefined) return cloud;
  return refuse(
    'A coordinate is missing, or not finite.',
    'place' in cloud ? cloud.place?.(gap) : undefined,
    [DROP_MISSING],
  );
}
