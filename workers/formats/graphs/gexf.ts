// Gephi's format, in the versions 1.0 to 1.3.
import { graphOfWritten, type WrittenEdge, type WrittenNode } from '../edges';
import type { Format } from '../format';
import type { Reader } from '../input';
import { refuse } from '../refuse';
import { type Attributes, visitXml } from '../xml';

/** An attribute that the file declares for its edges. */
interface Declared {
  title: string;
  fallback?: string;
}

const TIMES = ['start', 'end', 'startopen', 'endopen', 'timestamp', 'timestamps', 'intervals'];

function edgeOf({ source, target, weight }: Attributes, place: () => string): WrittenEdge {
  return { source, target, attributes: weight === undefined ? [] : [['weight', weight]], place };
}

/** Gephi leaves out a weight of 1, which the format gives to every edge without one. */
function addDefaults(edges: WrittenEdge[], declared: Declared[]): void {
  const has = ({ attributes }: WrittenEdge, title: string): boolean =>
    attributes.some(([name]) => name.toLowerCase() === title.toLowerCase());
  const isWeighted = edges.some((edge) => has(edge, 'weight'));
  const defaults = isWeighted ? [...declared, { title: 'weight', fallback: '1' }] : declared;
  for (const { title, fallback } of defaults) {
    if (fallback === undefined) continue;
    for (const edge of edges) if (!has(edge, title)) edge.attributes.push([title, fallback]);
  }
}

const read: Reader = ({ text }, context) => {
  const declared = new Map<string, Declared>();
  const [nodes, open]: WrittenNode[][] = [[], []];
  const edges: WrittenEdge[] = [];
  const parents = new Set<string | undefined>();
  let edge: WrittenEdge | undefined;
  let latest: Declared | undefined;
  let [isForEdges, isDynamic, graphs] = [false, false, 0];
  visitXml(text, {
    open(name, attributes, line) {
      const place = (): string => `line ${line}`;
      const { id, title, label, pid, value } = attributes;
      if (name === 'graph' && ++graphs > 1) refuse('GEXF allows only one graph.', place());
      if (name === 'attributes') isForEdges = attributes.class === 'edge';
      if (name === 'attribute') {
        latest = { title: title ?? id ?? '' };
        if (isForEdges) declared.set(id ?? '', latest);
      }
      if (name === 'node') {
        parents.add(pid).add(open.at(-1)?.id);
        const node = { id: id ?? refuse('This node has no id.', place()), label, place };
        nodes.push(node);
        open.push(node);
      }
      if (name === 'parent') parents.add(attributes.for);
      if (name === 'edge') edges.push((edge = edgeOf(attributes, place)));
      if (name === 'attvalue' && edge && value !== undefined) {
        const key = attributes.for ?? id ?? '';
        const named = declared.get(key)?.title ?? key;
        // NetworkX numbers parallel edges under this name.
        if (named !== 'networkx_key') edge.attributes.push([named, value]);
      }
      const isTimed = edge !== undefined || name === 'node' || name === 'spell';
      isDynamic ||= isTimed && TIMES.some((time) => attributes[time] !== undefined);
    },
    close(name, content) {
      if (name === 'node') open.pop();
      if (name === 'edge') edge = undefined;
      if (name === 'default' && latest) latest.fallback = content;
    },
  });
  if (graphs === 0) refuse('This XML file holds no GEXF graph.');
  if (isDynamic) {
    context.warn(
      'The graph changes over time. The nodes and edges of all times count, each with its first values.',
    );
  }
  addDefaults(edges, [...declared.values()]);
  for (const node of nodes) node.isGroup = parents.has(node.id);
  return graphOfWritten(nodes, edges, context);
};

export const gexf: Format = {
  name: 'gexf',
  label: 'GEXF graphs',
  extensions: ['gexf'],
  recognizes: ({ start }) => start.startsWith('<') && /<(?:\w+:)?gexf[\s>]/.test(start),
  read,
};
