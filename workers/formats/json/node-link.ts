// Graphs in JSON, as D3, NetworkX, Cytoscape, Graphology and the JSON Graph Format write them.
import type { Context } from '../context';
import type { GraphData } from '../dataset';
import { graphOfWritten, type WrittenEdge, type WrittenNode } from '../edges';
import { isWhole } from '../numbers';
import { isList, isNested, isObject, type JsonObject, textOf } from './values';

/** Where some layouts keep a node's or an edge's attributes. */
const WRAPPERS = ['data', 'attributes', 'metadata', 'properties'];
const END_KEYS = new Set(['source', 'target', 'from', 'to']);

export type GraphReader = (context: Context) => GraphData;

function fieldsOf(item: unknown): JsonObject {
  if (!isObject(item)) return { id: item };
  const inner = WRAPPERS.map((key) => item[key]).find(isObject);
  return inner ? { ...inner, ...item } : item;
}

/** A node may be a pair of numbers, as in a grid from NetworkX, or an object, as D3 leaves it. */
function keyOf(value: unknown): string | undefined {
  if (isObject(value)) return textOf(value.id ?? value.name);
  return Array.isArray(value) ? value.map(textOf).join() : textOf(value);
}

/** A lone number is a weight. */
export function attributesOf(value: unknown): WrittenEdge['attributes'] {
  const entries = isObject(value) ? Object.entries(fieldsOf(value)) : [['weight', value] as const];
  return entries.flatMap(([name, field]): WrittenEdge['attributes'] => {
    const text = textOf(field);
    return text === undefined || END_KEYS.has(name) ? [] : [[name, text]];
  });
}

function partsOf(link: unknown): unknown[] {
  if (Array.isArray(link)) return link;
  const { source, target, from, to } = fieldsOf(link);
  return [source ?? from, target ?? to, link];
}

function readNodeLink(nodes: unknown[], links: unknown[], context: Context): GraphData {
  const parts = links.map(partsOf);
  const idOf = ({ id, key, name }: JsonObject): string | undefined => keyOf(id ?? key ?? name);
  const hasNumbers = nodes.every((node) => isWhole(keyOf(fieldsOf(node).id) ?? ''));
  const ids = new Set(nodes.map((node) => keyOf(fieldsOf(node).id)));
  const ends = parts.flatMap(([source, target]) => [source, target]);
  // Numbers that are no ids are positions in the list of nodes.
  const byPosition =
    !hasNumbers && typeof ends[0] === 'number' && !ends.every((end) => ids.has(keyOf(end)));
  const parents = new Set(nodes.map((node) => keyOf(fieldsOf(node).parent)));
  const written = nodes.map((node, at): WrittenNode => {
    const fields = fieldsOf(node);
    const id = (byPosition ? undefined : idOf(fields)) ?? String(at);
    const label = keyOf(fields.label ?? fields.name ?? fields.id);
    return { id, label, isGroup: parents.has(id), place: () => `node ${at + 1}` };
  });
  const edges = parts.map(([source, target, rest], at): WrittenEdge => ({
    source: keyOf(source),
    target: keyOf(target),
    attributes: attributesOf(rest),
    place: () => `edge ${at + 1}`,
  }));
  return graphOfWritten(written, edges, context);
}

/** NetworkX's adjacency layout has, for each node, the list of its neighbours. */
function linksOfAdjacency(nodes: unknown[], adjacency: unknown[]): unknown[] {
  return adjacency.flatMap((neighbours, at) =>
    (isList(neighbours) ? neighbours : []).map((to) => [
      fieldsOf(nodes[at]).id,
      fieldsOf(to).id,
      to,
    ]),
  );
}

/** The graph that a value holds as nodes and links, if it is one. */
export function nodeLinkIn(value: unknown): GraphReader | undefined {
  // Cytoscape may keep nodes and edges in one list.
  if (isList(value) && value.every((item) => isObject(item) && isObject(item.data))) {
    const isEdge = (item: unknown): boolean => 'source' in fieldsOf(item);
    return nodeLinkIn({ nodes: value.filter((v) => !isEdge(v)), edges: value.filter(isEdge) });
  }
  if (!isObject(value) || !isNested(value.nodes)) return undefined;
  const nodes = isList(value.nodes)
    ? value.nodes
    : Object.entries(value.nodes).map(([id, node]) => ({ ...fieldsOf(node), id }));
  const { adjacency } = value;
  const listsNeighbours =
    isList(adjacency) && adjacency.every((row) => Array.isArray(row) && row.every(isObject));
  const links = listsNeighbours
    ? linksOfAdjacency(nodes, adjacency)
    : Object.entries(value).find(
        ([key, list]) => /^(?:edges|links)$/i.test(key) && isList(list),
      )?.[1];
  if (nodes.length === 0 || !isList(links)) return undefined;
  return (context) => readNodeLink(nodes, links, context);
}
