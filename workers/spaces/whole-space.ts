// From a dataset to the space that it stands for, before any sampling.
import type { Refusal } from '../../common/errors';
import type { Facts } from '../../common/inspection';
import { CHOICES, type Kind } from '../../common/reading';
import type { AtomRecord, Net } from '../../common/space';
import { formatCount } from '../../common/wording';
import type { Context } from '../formats/context';
import type {
  CloudData,
  Coordinates,
  Dataset,
  GraphData,
  MeshData,
  RoundedData,
  TreeData,
} from '../formats/dataset';
import { graphOfAdjacency } from '../formats/edges';
import { checkLimit } from '../formats/limits';
import { counted, refuse } from '../formats/refuse';
import { leafMatrix } from '../formats/trees/leaf-matrix';
import { onGlobe } from './cloud';
import { componentsOf, refusalOfPieces, subnetwork } from './components';
import { dropRemedies, keptPoints, withoutDropped } from './drop';
import type { Geometry } from './geometry';
import { matrixGeometry } from './matrix';
import { pickPoints, skeletonOf, submesh, welded } from './mesh';
import { METRIC_NAMES, straightGeometry } from './metrics';
import { pathGeometry } from './paths';
import { inDegrees, roundedGeometry } from './rounded';

/** What a picture can take from the data itself. */
export interface Outline {
  positions?: Coordinates;
  isGlobe?: boolean;
  edges?: Int32Array;
  triangles?: Int32Array;
  tree?: TreeData;
  atoms?: AtomRecord[];
}

export interface WholeSpace {
  kind: Kind;
  geometry: Geometry;
  labels?: string[];
  outline: Outline;
  details: Pick<Facts, 'distance' | 'dimensions' | 'edges' | 'triangles'>;
  /** The points in each component of a graph or a mesh, largest first. */
  componentSizes?: number[];
  /** Set if paths do not join all points. Then `geometry` serves only to draw a picture. */
  refusal?: Refusal;
  net?: Net;
}

const STRAIGHT_METRICS = [
  'euclidean',
  'manhattan',
  'chebyshev',
  'angular',
  'correlation',
  'cosine',
] as const;

/** Options of which a user must hear if they had no effect. */
const CHANGE_THE_SPACE = [
  'metric',
  'columns',
  'similarity',
  'atoms',
  'chain',
  'residues',
  'length',
  'transpose',
] as const;

function ofCloud(cloud: CloudData, context: Context): WholeSpace {
  const { dimensions, labels, type: kind } = cloud;
  const implied = cloud.metric ?? 'euclidean';
  const choices = dimensions === 2 ? [...STRAIGHT_METRICS, 'great-circle'] : STRAIGHT_METRICS;
  const metric = context.choose('metric', implied, choices);
  if (metric === 'path') {
    refuse('Paths need the edges of a mesh, and these are only points.', undefined, [
      { label: 'Measure in straight lines', reading: { metric: 'euclidean' } },
    ]);
  }
  const isGlobe = metric === 'great-circle';
  return {
    kind,
    geometry: straightGeometry(cloud, metric, (flat) => dropRemedies(flat, labels, context)),
    labels,
    outline: {
      positions: isGlobe ? onGlobe(cloud) : cloud,
      isGlobe,
      atoms: kind === 'molecule' ? cloud.atoms : undefined,
    },
    details: { distance: METRIC_NAMES[metric], dimensions },
    net: metric === implied ? cloud.net : undefined,
  };
}

function ofRounded(places: RoundedData): WholeSpace {
  const degrees = places.rule === 'GEO' ? inDegrees(places) : undefined;
  const isGlobe = !!degrees?.coordinates.every((v, at) => Math.abs(v) <= (at % 2 ? 360 : 90));
  return {
    kind: 'matrix',
    geometry: roundedGeometry(places),
    labels: places.labels,
    outline: { positions: degrees && isGlobe ? onGlobe(degrees) : places, isGlobe },
    details: {
      distance: `whole numbers, by TSPLIB's rule ${places.rule}`,
      dimensions: places.dimensions,
    },
  };
}

function keepsLargest(sizes: number[], context: Context): boolean {
  const keeps = context.given('component', CHOICES.component) !== undefined;
  if (keeps && sizes.length > 1) {
    const all = counted(
      sizes.reduce((sum, size) => sum + size),
      'point',
    );
    context.warn(
      `Only the largest of ${formatCount(sizes.length)} components is used: ${formatCount(sizes[0])} of ${all}.`,
    );
  }
  return keeps;
}

function ofGraph(graph: GraphData, context: Context): WholeSpace {
  const { sizes, largest } = componentsOf(graph);
  const kept = sizes.length > 1 ? subnetwork(graph, largest) : graph;
  const isConnected = keepsLargest(sizes, context) || sizes.length === 1;
  const named = graph.labels || sizes.length > 1;
  const labels = named
    ? Array.from(largest, (node) => graph.labels?.[node] ?? `#${node}`)
    : undefined;
  // Paths still lead through the nodes that are left out.
  const left = isConnected ? keptPoints(kept.nodes, labels, context) : undefined;
  const nodes = left ? left.points.map((point) => largest[point]) : largest;
  return {
    kind: 'graph',
    geometry: pathGeometry(kept, left?.points),
    labels: left?.labels ?? labels,
    outline: {
      edges: (left ? subnetwork(kept, left.points) : kept).ends,
      positions: graph.positions && pickPoints(graph.positions, nodes),
    },
    details: {
      distance: `undirected shortest paths; ${graph.lengthsAre}`,
      edges: (isConnected ? kept : graph).lengths.length,
    },
    componentSizes: isConnected ? [left?.points.length ?? kept.nodes] : sizes,
    refusal: isConnected ? undefined : refusalOfPieces('graph', sizes),
  };
}

function ofMesh(written: MeshData, context: Context): WholeSpace {
  let mesh = welded(written, context);
  let skeleton = skeletonOf(mesh);
  const metric = context.choose('metric', 'path', ['path', ...STRAIGHT_METRICS]);
  const { sizes, largest } = componentsOf(skeleton);
  if (keepsLargest(sizes, context)) {
    [mesh, skeleton] = [submesh(mesh, largest), subnetwork(skeleton, largest)];
    sizes.length = 1;
  }
  const inPieces = metric === 'path' && sizes.length > 1;
  const straight = metric === 'path' ? 'euclidean' : metric;
  const distance =
    metric === 'path'
      ? 'shortest paths along edges, which exceed the true distance on the surface'
      : METRIC_NAMES[metric];
  const left = inPieces ? undefined : keptPoints(skeleton.nodes, mesh.labels, context);
  if (left) mesh = { ...submesh(mesh, left.points), labels: left.labels };
  return {
    kind: 'mesh',
    geometry:
      metric === 'path' && !inPieces
        ? pathGeometry(skeleton, left?.points)
        : straightGeometry(mesh, straight),
    labels: mesh.labels,
    outline: { positions: mesh, triangles: mesh.triangles },
    details: { distance, dimensions: mesh.dimensions, triangles: mesh.triangles.length / 3 },
    componentSizes: left ? [left.points.length] : sizes,
    refusal: inPieces ? refusalOfPieces('mesh', sizes) : undefined,
  };
}

/** Neighbour joining can give negative branches. Then the sums get the checks of any matrix. */
function asMatrix(paths: Geometry, labels: string[] | undefined, context: Context): Geometry {
  context.warn('Some branch lengths are negative. They were added up as they are.');
  return matrixGeometry(leafMatrix(paths, labels), context);
}

function ofTree(tree: TreeData, context: Context): WholeSpace {
  const { leaves, labels, lengths } = tree;
  const paths = pathGeometry(tree, leaves);
  return {
    kind: 'tree',
    geometry: lengths.some((length) => length < 0) ? asMatrix(paths, labels, context) : paths,
    labels,
    outline: { tree },
    details: { distance: `paths between leaves; ${tree.lengthsAre}` },
  };
}

/** The kinds that a dataset can be read as, its own first. A table has settled its kind already. */
function kindsOf({ type }: Dataset): Kind[] {
  if (type === 'rounded') return ['matrix'];
  if (type === 'matrix') return [type, 'graph'];
  return type === 'mesh' || type === 'molecule' ? [type, 'points'] : [type];
}

function asKindGiven(dataset: Dataset, context: Context): Dataset {
  if (context.guesses.some(({ field }) => field === 'kind')) return dataset;
  const kinds = kindsOf(dataset);
  const kind = context.choose('kind', kinds[0], kinds);
  if (!kinds.includes(kind)) {
    refuse(`This file can be read as the kind ${kinds.join(' or ')}, but not as ${kind}.`);
  }
  if (kind === kinds[0]) return dataset;
  if (dataset.type === 'matrix') return graphOfAdjacency(dataset, context);
  return 'coordinates' in dataset ? { ...dataset, type: 'points' } : dataset;
}

function pointsIn(dataset: Dataset): number {
  if (dataset.type === 'matrix') return dataset.size;
  return 'nodes' in dataset ? dataset.nodes : dataset.coordinates.length / dataset.dimensions;
}

function spaceOf(dataset: Dataset, context: Context): WholeSpace {
  switch (dataset.type) {
    case 'matrix': {
      const geometry = matrixGeometry(dataset, context);
      const distance = context.reading.similarity ? 'made from similarities' : 'as given';
      return {
        kind: 'matrix',
        geometry,
        labels: dataset.labels,
        outline: {},
        details: { distance },
      };
    }
    case 'points':
    case 'molecule':
      return ofCloud(dataset, context);
    case 'rounded':
      return ofRounded(dataset);
    case 'graph':
      return ofGraph(dataset, context);
    case 'mesh':
      return ofMesh(dataset, context);
    case 'tree':
      return ofTree(dataset, context);
  }
}

export function wholeSpaceOf(dataset: Dataset, context: Context): WholeSpace {
  if (pointsIn(dataset) === 0) refuse('It holds no points.');
  const space = spaceOf(withoutDropped(asKindGiven(dataset, context), context), context);
  checkLimit('points', space.geometry.size);
  const used = context.guesses.map(({ field }) => field);
  for (const field of CHANGE_THE_SPACE) {
    const given = context.reading[field];
    if (given !== undefined && given !== 'no' && !used.includes(field)) {
      context.warn(
        `The ${field} setting has no meaning for this ${space.kind === 'points' ? 'file' : space.kind}, and was not used.`,
      );
    }
  }
  return space;
}
