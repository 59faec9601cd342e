import type { Context } from './context';
import type { GraphData } from './dataset';
import { graphOfWritten, type WrittenEdge, type WrittenNode } from './edges';
import type { Format } from './format';
import type { Reader } from './input';
import { refuse } from './refuse';
import { type Attributes, visitXml } from './xml';

interface Key {
  id: string;
  name: string;
  domain: string;
  fallback?: string;
}

/** A node or an edge. Graphs may be nested in nodes, so several can be open. */
interface Element {
  attributes: Attributes;
  line: number;
  data: Map<string, string>;
  /** The text that yEd draws on it. */
  caption?: string;
  isGroup?: boolean;
}

interface Graph {
  name?: string;
  nodes: Element[];
  edges: Element[];
  hyperedgeLine?: number;
}

function parse(text: string): { keys: Key[]; graphs: Graph[] } {
  const keys: Key[] = [];
  const graphs: Graph[] = [];
  const open: Element[] = [];
  let dataKey = '';
  visitXml(text, {
    open(name, attributes, line) {
      const { id = '', key = '' } = attributes;
      const [graph, parent] = [graphs.at(-1), open.at(-1)];
      if (name === 'key') {
        keys.push({ id, name: attributes['attr.name'] ?? id, domain: attributes.for ?? 'all' });
      }
      if (name === 'data') dataKey = key;
      if (name === 'graph' && parent) parent.isGroup = true;
      else if (name === 'graph') graphs.push({ name: id, nodes: [], edges: [] });
      if (name === 'hyperedge' && graph) graph.hyperedgeLine ??= line;
      if (name !== 'node' && name !== 'edge') return;
      const element = { attributes, line, data: new Map<string, string>() };
      open.push(element);
      graph?.[name === 'node' ? 'nodes' : 'edges'].push(element);
    },
    close(name, content, parent) {
      const element = open.at(-1);
      if (name === 'node' || name === 'edge') open.pop();
      if (name === 'default' && parent === 'key') keys[keys.length - 1].fallback = content;
      if (name === 'data' && (parent === 'node' || parent === 'edge')) {
        element?.data.set(dataKey, content);
      }
    },
    text(name, content) {
      const element = open.at(-1);
      if (element && /^(?:Node|Edge)Label$/.test(name)) element.caption ||= content.trim();
    },
  });
  return { keys, graphs };
}

function readGraph(graph: Graph, keys: Key[], context: Context): GraphData {
  if (graph.hyperedgeLine) refuse('A hyperedge has no length.', `line ${graph.hyperedgeLine}`);
  const keysFor = (domain: string): Key[] => keys.filter((k) => [domain, 'all'].includes(k.domain));
  const labelKey = keysFor('node').find(({ name }) => /^(?:label|name)$/i.test(name));
  const nodes = graph.nodes.map(({ attributes, line, data, caption, isGroup }): WrittenNode => {
    const id = attributes.id ?? refuse('This node has no id.', `line ${line}`);
    const label = (labelKey && data.get(labelKey.id)?.trim()) ?? caption;
    return { id, label, isGroup, place: () => `line ${line}` };
  });
  const edgeKeys = keysFor('edge');
  const names = new Map(edgeKeys.map(({ id, name }) => [id, name]));
  const fallbacks = edgeKeys.flatMap(({ name, fallback }): [string, string][] =>
    fallback === undefined ? [] : [[name, fallback]],
  );
  const edges = graph.edges.map(({ attributes: { source, target, weight }, ...edge }) => {
    // NetworkX declares one name twice if its values are of two types, so values precede defaults.
    const attributes: WrittenEdge['attributes'] = [];
    for (const [id, value] of edge.data) attributes.push([names.get(id) ?? id, value]);
    attributes.push(...fallbacks);
    if (weight !== undefined) attributes.push(['weight', weight]);
    if (edge.caption) attributes.push(['label', edge.caption]);
    return { source, target, attributes, place: () => `line ${edge.line}` };
  });
  return graphOfWritten(nodes, edges, context);
}

const readGraphml: Reader = ({ text }, context) => {
  const { keys, graphs } = parse(text);
  if (graphs.length === 0) refuse('This XML file holds no GraphML graph.');
  if (graphs.length === 1) return readGraph(graphs[0], keys, context);
  const items = graphs.map((graph) => ({
    name: graph.name,
    read: (own: Context) => readGraph(graph, keys, own),
  }));
  return { noun: 'graph', items };
};

export const graphml: Format = {
  name: 'graphml',
  label: 'GraphML',
  extensions: ['graphml'],
  recognizes: ({ start }) => /^<(?:\?xml|!--|!DOCTYPE|graphml)/.test(start),
  read: readGraphml,
};
