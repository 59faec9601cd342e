import type { Context } from '../context';
import type { Dataset } from '../dataset';
import type { Format } from '../format';
import type { Reader } from '../input';
import type { Item, Items } from '../items';
import { refuse } from '../refuse';
import { withLabels } from '../table/array';
import type { Hint } from '../table/interpret';
import { neighboursOfNodes } from './neighbours';
import { nodeLinkIn } from './node-link';
import { holdsOnlyRows, interpretEntries, interpretRows } from './rows';
import { parseJson } from './syntax';
import { isList, isNested, isObject, type JsonObject, textOf } from './values';

/** The keys that hold the data, likeliest first, with what each says about it. */
const DATA_KEYS: [RegExp, Hint?][] = [
  [/^(?:edges|links)$/i, 'graph'],
  [/dist/i],
  [/^(?:matrix|data|values)$/i],
  [/^(?:points|coordinates|coords|positions|vertices)$/i, 'points'],
  [/^/],
];
const LABEL_KEY = /^(?:labels|names|ids|index)$/i;
const CONDENSED_KEY = /^(?:condensed|distances)$/i;
const DEEPEST_KEY = 3;
const NO_TABLE = 'The JSON holds no list of rows, points or edges.';

interface Candidate {
  /** Its keys from the top, joined by dots. */
  path: string;
  parent: JsonObject;
  data: unknown[] | JsonObject;
  /** An index into `DATA_KEYS`. */
  rank: number;
}

function isTable(object: JsonObject): boolean {
  return holdsOnlyRows(object) && !Object.keys(object).some((key) => CONDENSED_KEY.test(key));
}

function holdsNodes(object: JsonObject): boolean {
  const values = Object.values(object);
  return values.length > 1 && values.every(isNested);
}

function candidatesIn(parent: JsonObject, above: string[] = []): Candidate[] {
  return Object.entries(parent).flatMap(([key, data]): Candidate[] => {
    const rank = DATA_KEYS.findIndex(([pattern]) => pattern.test(key));
    const found = { path: [...above, key].join('.'), parent, rank };
    // pandas describes its columns there.
    if (key === 'schema' && isList(parent.data)) return [];
    if (isNested(data) && !isList(data.links ?? data.edges) && nodeLinkIn(data))
      return [{ ...found, data }];
    if (isList(data)) {
      return isNested(data[0]) || CONDENSED_KEY.test(key) ? [{ ...found, data }] : [];
    }
    if (!isObject(data) || above.length + 1 === DEEPEST_KEY) return [];
    const isData =
      isTable(data) || (/^(?:graph|adjacency|adj|neighbou?rs)$/i.test(key) && holdsNodes(data));
    return isData ? [{ ...found, data }] : candidatesIn(data, [...above, key]);
  });
}

function textsIn(value: unknown): string[] | undefined {
  return isList(value) && !value.some(isNested) ? value.map(String) : undefined;
}

/** A list beside the rows that is called so, or that has a text for each row. */
function labelsIn(parent: JsonObject, rows: number): string[] | undefined {
  const lists = Object.entries(parent).filter(
    ([key, value]) => key !== 'columns' && textsIn(value),
  );
  const fits = (list: unknown[]): boolean => list.length === rows && typeof list[0] === 'string';
  const found =
    lists.find(([key]) => LABEL_KEY.test(key)) ?? lists.find(([, v]) => isList(v) && fits(v));
  return textsIn(found?.[1]);
}

/** A list of graphs or of matrices holds several datasets. */
function itemsIn(list: unknown[]): Items | undefined {
  const graphs = nodeLinkIn(list[0]) ? list.map(nodeLinkIn) : [];
  if (graphs.length > 0) {
    const items = graphs.map((read, at): Item => {
      const { name, label, id } = isObject(list[at]) ? list[at] : ({} as JsonObject);
      const refused = (): never =>
        refuse('This is no graph of nodes and edges.', `entry ${at + 1}`);
      return { name: textOf(name ?? label ?? id), read: read ?? refused };
    });
    return { noun: 'graph', items };
  }
  if (!list.every((rows) => isList(rows) && rows.every(Array.isArray))) return undefined;
  const read = (rows: unknown) => (own: Context) => interpretRows({ rows: rows as unknown[] }, own);
  return { noun: 'table', items: list.map((rows) => ({ read: read(rows) })) };
}

/** The rows of a linkage, or of a list of pairs, are not. */
function pointsAreRows(dataset: Dataset): boolean {
  return (
    dataset.type === 'points' ||
    (dataset.type === 'matrix' && (dataset.layout ?? 'pairs') !== 'pairs')
  );
}

function readCandidate({ parent, data, rank }: Candidate, context: Context): Dataset | Items {
  const [, hint] = DATA_KEYS[rank];
  const graph =
    nodeLinkIn(data) ??
    (hint === 'graph' ? nodeLinkIn(parent) : undefined) ??
    (isObject(data) ? neighboursOfNodes(data, context) : undefined);
  if (graph) return graph(context);
  if (!Array.isArray(data)) return interpretEntries(data, context, hint);
  const several = hint === 'graph' && !nodeLinkIn(data[0]) ? undefined : itemsIn(data);
  if (several) return several;
  const rows = { rows: data, header: textsIn(parent.columns) };
  const dataset = interpretRows(rows, context, isNested(data[0]) ? hint : 'matrix');
  // Beside `columns`, the list is pandas' index of the rows.
  const isByRow =
    context.reading.transpose !== 'yes' && (parent.columns === undefined || pointsAreRows(dataset));
  const labels = isByRow ? labelsIn(parent, data.length) : undefined;
  return labels ? withLabels(dataset, labels) : dataset;
}

function keysOf(root: JsonObject, { reading }: Context): Items {
  const found = candidatesIn(root).sort((a, b) => a.rank - b.rank);
  if (found.length === 0) refuse(NO_TABLE);
  const isPartOfGraph = ({ parent, data }: Candidate): boolean =>
    data === parent.nodes && found.some((c) => c.parent === parent && c.rank === 0);
  // A graph's nodes can be asked for as a table, but are no dataset beside it.
  const isAsked = (reading.item ?? reading.sheet) !== undefined;
  const wanted = found.filter((candidate) => !isPartOfGraph(candidate));
  if (isAsked) wanted.push(...found.filter(isPartOfGraph));
  const items = wanted.map((candidate) => ({
    name: candidate.path,
    read: (context: Context) => readCandidate(candidate, context),
  }));
  return { noun: 'table', items };
}

export const readJson: Reader = ({ text }, context) => {
  const root = parseJson(text);
  const graph = nodeLinkIn(root);
  if (Array.isArray(root)) {
    return (
      graph?.(context) ??
      (isList(root) ? itemsIn(root) : undefined) ??
      interpretRows({ rows: root }, context)
    );
  }
  if (!isObject(root)) refuse(NO_TABLE);
  if (isList(root.children) && root.children.every(isObject)) {
    refuse('This is a tree of nested children. Save it as Newick, or as nodes and links.');
  }
  if (graph && !isList(root.links ?? root.edges)) return graph(context);
  const neighbours = graph ? undefined : neighboursOfNodes(root, context);
  if (neighbours) return neighbours(context);
  return isTable(root) && !graph ? interpretEntries(root, context) : keysOf(root, context);
};

export const json: Format = {
  name: 'json',
  label: 'JSON',
  extensions: ['json', 'jsonl', 'ndjson'],
  recognizes: ({ start }) => /^(?:\{\s*["}]|\[\s*[[{"\]\d-])/.test(start),
  read: readJson,
};
