import { graphOfWritten, type WrittenEdge, type WrittenNode } from './edges';
import type { Format } from './format';
import type { Reader } from './input';
import type { Item } from './items';
import { checkLimit } from './limits';
import { placeAt } from './lines';
import { quote, refuse } from './refuse';

/** A bracketed list, with its plain values. */
interface List {
  key: string;
  offset: number;
  values: [key: string, value: string][];
}

const ENTITIES: Partial<Record<string, string>> = { amp: '&', quot: '"', lt: '<', gt: '>' };

function unquoted(token: string): string {
  if (token[0] !== '"') return token;
  return token
    .slice(1, -1)
    .replace(/&(?:#(\d{1,6}|x[\da-fA-F]{1,5})|(amp|quot|lt|gt));/g, (_, code, name) =>
      code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name as string] ?? ''),
    );
}

/** Calls `closed` at the end of each list, with the lists around it. */
function visitLists(text: string, closed: (list: List, around: List[]) => void): void {
  const open: List[] = [];
  let key: string | undefined;
  const fail = (cause: string, offset: number): never => refuse(cause, placeAt(text, offset));
  for (const { 0: token, index } of text.matchAll(/#.*|"[^"]*"?|[[\]]|[^\s[\]"]+/g)) {
    if (token[0] === '#') continue;
    if (token[0] === '"' && !token.slice(1).endsWith('"')) fail('This quote never closes.', index);
    if (key === undefined) {
      if (token === ']') closed(open.pop() ?? fail('This bracket closes nothing.', index), open);
      else if (/^[\p{L}_]/u.test(token)) key = token;
      else fail(`Expected a key, such as "node" or "id", but found ${quote(token)}.`, index);
      continue;
    }
    if (token === ']') fail(`The key ${quote(key)} has no value.`, index);
    if (token === '[') checkLimit('nesting', open.push({ key, offset: index, values: [] }));
    else open.at(-1)?.values.push([key, unquoted(token)]);
    key = undefined;
  }
  const unclosed = open.at(-1);
  if (unclosed) fail('This bracket never closes. The file may be cut short.', unclosed.offset);
}

const readGml: Reader = ({ text }, context) => {
  const items: Item[] = [];
  let nodes: WrittenNode[] = [];
  let edges: WrittenEdge[] = [];
  visitLists(text, ({ key, offset, values }, around) => {
    const value = (wanted: string): string | undefined => values.find(([k]) => k === wanted)?.[1];
    if (key === 'graph' && around.length === 0) {
      const graph = { nodes, edges };
      const name = value('name') ?? value('label');
      items.push({ name, read: (own) => graphOfWritten(graph.nodes, graph.edges, own) });
      [nodes, edges] = [[], []];
    }
    if (around.length !== 1 || around[0].key !== 'graph') return;
    const place = (): string => placeAt(text, offset);
    const [source, target] = [value('source'), value('target')];
    if (key === 'node') {
      const id = value('id') ?? refuse('This node has no id.', place());
      const label = value('label') ?? value('name');
      nodes.push({ id, label, isGroup: value('isGroup') === '1', place });
    } else if (key === 'edge') {
      const attributes = values.filter(([name]) => name !== 'source' && name !== 'target');
      edges.push({ source, target, attributes, place });
    } else if (source !== undefined || (value('id') && key.length < 6)) {
      // A graph may carry lists of its own, but this one is more likely misspelt.
      refuse(`Expected "node" or "edge", not ${quote(key)}.`, place());
    }
  });
  if (items.length === 0) refuse('There is no "graph [ … ]" in this GML file.');
  return items.length === 1 ? items[0].read(context) : { noun: 'graph', items };
};

export const gml: Format = {
  name: 'gml',
  label: 'GML graphs',
  extensions: ['gml'],
  recognizes: ({ head }) => /(?:^|" )[ \t]*graph\s*\[/m.test(head),
  read: readGml,
};
