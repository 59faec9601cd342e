import type { Context } from '../context';
import type { Dataset } from '../dataset';
import type { Reader } from '../input';
import type { Items } from '../items';
import { refuse } from '../refuse';
import { withLabels } from '../table/array';
import type { Hint } from '../table/interpret';
import { readNodeLink } from './node-link';
import { holdsOnlyRows, interpretEntries, interpretRows } from './rows';
import { parseJson } from './syntax';
import { isList, isNested, isObject, type JsonObject } from './values';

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

function candidatesIn(parent: JsonObject, above: string[] = []): Candidate[] {
  return Object.entries(parent).flatMap(([key, data]): Candidate[] => {
    const rank = DATA_KEYS.findIndex(([pattern]) => pattern.test(key));
    const found = { path: [...above, key].join('.'), parent, rank };
    if (isList(data)) {
      return isNested(data[0]) || CONDENSED_KEY.test(key) ? [{ ...found, data }] : [];
    }
    if (!isObject(data) || above.length + 1 === DEEPEST_KEY) return [];
    return isTable(data) ? [{ ...found, data }] : candidatesIn(data, [...above, key]);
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

function readCandidate({ parent, data, rank }: Candidate, context: Context): Dataset {
  const [, hint] = DATA_KEYS[rank];
  if (hint === 'graph' && isList(data) && isList(parent.nodes)) {
    return readNodeLink(parent.nodes, data, context);
  }
  if (!Array.isArray(data)) return interpretEntries(data, context, hint);
  const rows = { rows: data, header: textsIn(parent.columns) };
  const dataset = interpretRows(rows, context, isNested(data[0]) ? hint : 'matrix');
  const labels = labelsIn(parent, data.length);
  return labels ? withLabels(dataset, labels) : dataset;
}

function keysOf(root: JsonObject): Items {
  const candidates = candidatesIn(root).sort((a, b) => a.rank - b.rank);
  if (candidates.length === 0) refuse(NO_TABLE);
  const isPartOfGraph = ({ parent, data }: Candidate): boolean =>
    data === parent.nodes && candidates.some((c) => c.parent === parent && c.rank === 0);
  const items = candidates.map((candidate) => ({
    name: candidate.path,
    isAside: () => isPartOfGraph(candidate),
    read: (context: Context) => readCandidate(candidate, context),
  }));
  return { noun: 'table', items };
}

export const readJson: Reader = ({ text }, context) => {
  const root = parseJson(text);
  if (Array.isArray(root)) return interpretRows({ rows: root }, context);
  if (!isObject(root)) refuse(NO_TABLE);
  return isTable(root) ? interpretEntries(root, context) : keysOf(root);
};
