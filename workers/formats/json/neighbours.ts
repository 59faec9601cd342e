// An object that gives each node its neighbours, as NetworkX's dicts of lists and of dicts do.
import type { Context } from '../context';
import { graphOfWritten, type WrittenEdge } from '../edges';
import { quote } from '../refuse';
import { endColumns } from '../table/names';
import { attributesOf, type GraphReader } from './node-link';
import { isNested, isObject, type JsonObject, textOf } from './values';

type Neighbour = [name: string | undefined, attributes?: unknown];

function neighboursIn(value: JsonObject): Neighbour[] {
  if (!Array.isArray(value)) return Object.entries(value);
  return value.map((item): Neighbour =>
    Array.isArray(item) && item.length === 2 ? [textOf(item[0]), item[1]] : [textOf(item)],
  );
}

/** Lists of numbers may be coordinates, and objects of numbers the rows of a matrix. */
function looksLikeGraph(object: JsonObject, rows: Map<string, Neighbour[]>): boolean {
  const all = [...rows.values()].flat();
  const known = all.filter(([name = '']) => rows.has(name)).length;
  const values = Object.values(object) as JsonObject[];
  const isRagged = new Set([...rows.values()].map((row) => row.length)).size > 1;
  const listsItself = [...rows].every(([node, row]) => row.some(([name]) => name === node));
  if (!values.every(Array.isArray)) {
    const hasAttributes = all.every(([, attributes]) => isObject(attributes));
    const isSparse = all.length < rows.size * (rows.size - 1) || isRagged;
    const isTriangle = all.length === (rows.size * (rows.size - 1)) / 2;
    return known > all.length / 2 && (hasAttributes || (isSparse && !isTriangle && !listsItself));
  }
  const areWords = values.every((row) => Object.values(row).every((v) => typeof v !== 'number'));
  if (areWords && all.some(([name = '']) => Number.isNaN(Number(name)))) return known > 0;
  if (known < all.length) return false;
  const pairs = new Set([...rows].flatMap(([node, row]) => row.map(([to]) => `${node}\n${to}`)));
  const isMutual = [...rows].every(([node, row]) =>
    row.every(([to]) => to !== node && pairs.has(`${to}\n${node}`)),
  );
  return pairs.size === all.length && (isMutual || (isRagged && !listsItself));
}

export function neighboursOfNodes(object: JsonObject, context: Context): GraphReader | undefined {
  const entries = Object.entries(object);
  const { kind, edges: layout } = context.reading;
  if ((kind && kind !== 'graph') || layout || endColumns(Object.keys(object))) return undefined;
  if (entries.length < 2 || !entries.every(([, value]) => isNested(value))) return undefined;
  // Most tables show at once that they name no node.
  const [sample] = neighboursIn(entries[0][1] as JsonObject);
  if (sample && (sample[0] === undefined || /^-?\d*\.\d+$/.test(sample[0]))) return undefined;
  const rows = new Map(entries.map(([node, value]) => [node, neighboursIn(value as JsonObject)]));
  if (![...rows.values()].some((row) => row.length > 0)) return undefined;
  if (!looksLikeGraph(object, rows)) return undefined;
  const edges = [...rows].flatMap(([source, row]) =>
    row.flatMap(([target, attributes]) => {
      // A multigraph numbers the edges between two nodes.
      const parallel = isObject(attributes) ? Object.values(attributes) : [];
      const each = parallel.length > 0 && parallel.every(isObject) ? parallel : [attributes];
      const place = (): string => `the entry ${quote(source)}`;
      return each.map((one): WrittenEdge => ({
        source,
        target,
        attributes: attributesOf(one),
        place,
      }));
    }),
  );
  const ids = new Set([...rows.keys(), ...edges.flatMap(({ target }) => target ?? [])]);
  const nodes = [...ids].map((id) => ({ id, place: () => `the entry ${quote(id)}` }));
  return (own) => {
    own.choose('kind', 'graph', ['graph', 'matrix', 'points']);
    if (
      !kind &&
      Array.isArray(entries[0][1]) &&
      [...ids].every((id) => !Number.isNaN(Number(id)))
    ) {
      own.warn(
        'Each entry was read as a node with its neighbours. If it is a point, set the kind.',
      );
    }
    return graphOfWritten(nodes, edges, own);
  };
}
