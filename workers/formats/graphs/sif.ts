// Cytoscape's simple interaction format: a node, the kind of interaction, and one or more targets.
import type { Format, TextStart } from '../format';
import type { Reader } from '../input';
import { Lines } from '../lines';
import { parseNumber } from '../numbers';
import { quote, refuse } from '../refuse';
import { NamedGraph } from './named-graph';

/** Those of Cytoscape's manual, and of Pathway Commons. */
const KNOWN_KIND =
  /^(?:p[pdrm]|rc|cr|gl|mp|(?:interacts|in-complex|reacts)[- ]with|controls-[a-z-]+-of)$/;
const HEADER = /^(?:source|from|node_?[1a]|participant_a) .*(?:interaction|type|relation|sign)/i;

/** If there is a tab anywhere, only tabs separate, and names may hold spaces. */
function splitterFor(text: string): (line: string) => string[] {
  const separator = /\t *\S/.test(text) ? '\t' : ' ';
  return (line) =>
    line
      .split(separator)
      .map((word) => word.trim())
      .filter(Boolean);
}

const read: Reader = ({ text }, context) => {
  const [lines, split] = [new Lines(text, context), splitterFor(text)];
  const graph = new NamedGraph(context);
  let hasColumns = false;
  for (let line = lines.next(); line !== undefined; line = lines.next()) {
    const words = split(line);
    if (/^#(?:\s|$)/.test(line) || (line.startsWith('#') && words.length < 3)) {
      context.warn('The lines that start with "# " were taken as comments.');
      continue;
    }
    if (HEADER.test(words.slice(0, 2).join(' ')) && graph.isEmpty) {
      hasColumns = true;
      if (words.length > 3) context.warn('The columns after the third were not used.');
      continue;
    }
    // Pathway Commons lists the nodes' details after the edges.
    if (hasColumns && words[0] === 'PARTICIPANT') break;
    if (words.length === 2) {
      refuse(
        'Expected a node, a kind of interaction and a target, but found two words.',
        lines.place,
        [{ label: 'Read it as a list of edges', reading: { format: 'table', kind: 'graph' } }],
      );
    }
    const source = graph.node(words[0]);
    for (const target of words.slice(2, hasColumns ? 3 : undefined)) {
      if (target !== words[2] && /^-?\d*\.\d+(?:e-?\d+)?$/i.test(target)) {
        const reading = { format: 'table', kind: 'graph', columns: '1,3,4' } as const;
        refuse(`SIF has no weights, so ${quote(target)} would be a node.`, lines.place, [
          { label: 'Take the fourth column as weights', reading },
        ]);
      }
      graph.join(source, graph.node(target), lines);
    }
  }
  return graph.finish();
};

/** The second column has a few words of its own, and the columns beside it share theirs. */
function resembles({ lines, start, extension }: TextStart): boolean {
  const rows = lines.slice(0, 2000).map(splitterFor(start));
  const edges = rows.filter((words) => words.length > 2);
  if (extension === 'csv' || edges.length <= rows.length / 2) return false;
  // A table finds its edges by a header such as Source and Target, but not by Pathway Commons'.
  if (HEADER.test(rows[0].slice(0, 2).join(' '))) return rows[0][0] === 'PARTICIPANT_A';
  if (edges.every(([, kind]) => KNOWN_KIND.test(kind))) return true;
  const [sources, kinds] = [0, 1].map((at) => new Set(edges.map((words) => words[at])));
  const targets = new Set(edges.flatMap((words) => words.slice(2)));
  const isName = (word: string): boolean => Number.isNaN(parseNumber(word));
  const isKind = (kind: string): boolean =>
    (isName(kind) || /^[-+]?1$/.test(kind)) && !sources.has(kind) && !targets.has(kind);
  return (
    kinds.size <= edges.length / 2 &&
    [...kinds].every(isKind) &&
    [...targets].every(isName) &&
    [...targets].some((target) => sources.has(target))
  );
}

export const sif: Format = {
  name: 'sif',
  label: 'SIF networks',
  extensions: ['sif'],
  resembles,
  read,
};
