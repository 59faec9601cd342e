// Extended Newick (Cardona, Rosselló and Valiente, 2008) writes a node with several parents once
// under each of them, with one tag such as #H1.
import { pathGeometry } from '../../spaces/paths';
import type { Context } from '../context';
import type { MatrixData, TreeData } from '../dataset';
import { IGNORE_WEIGHTS, refuse } from '../refuse';
import { leafMatrix } from './leaf-matrix';

interface Mention {
  /** The node that stands for all mentions of the hybrid. */
  node: number;
  name: string;
  isLeaf: boolean;
}

/** Sequencers name samples as lane#1, and PAML marks branches with #1, so a tag alone is no proof. */
function areOneNode(tag: string, mentions: Mention[]): boolean {
  const names = new Set(mentions.map(({ name }) => name).filter(Boolean));
  const inner = mentions.filter(({ isLeaf }) => !isLeaf);
  if (mentions.length < 2 || names.size > 1 || inner.length > 1) return false;
  const isStub = ({ name, isLeaf }: Mention): boolean =>
    isLeaf && (name === '' || name === inner.at(0)?.name);
  return /[a-z]/i.test(tag) || mentions.some(isStub);
}

/** The nodes that mention a hybrid. Only one mention of a hybrid without children stays a leaf. */
export function hybridsAmong(nodes: { label?: string; isLeaf: boolean }[]): Map<number, Mention> {
  const tagged = new Map<string, Mention[]>();
  nodes.forEach(({ label = '', isLeaf }, node) => {
    const tag = /#[a-z]{0,3}\d+$/i.exec(label);
    if (!tag) return;
    if (!tagged.has(tag[0])) tagged.set(tag[0], []);
    tagged.get(tag[0])?.push({ node, name: label.slice(0, tag.index).trim(), isLeaf });
  });
  const hybrids = new Map<number, Mention>();
  for (const [tag, mentions] of tagged) {
    if (!areOneNode(tag, mentions)) continue;
    const main = mentions.find(({ isLeaf }) => !isLeaf) ?? mentions[0];
    const name = mentions.find((mention) => mention.name)?.name ?? tag;
    for (const { node } of mentions) {
      hybrids.set(node, { node: main.node, name, isLeaf: main.isLeaf && node === main.node });
    }
  }
  return hybrids;
}

/** A network has cycles, which nothing that draws or cuts a tree expects. So it becomes a matrix. */
export function networkOf(network: TreeData, context: Context): MatrixData {
  const { leaves, labels, lengths } = network;
  if (lengths.some((length) => length < 0)) {
    refuse('A network with hybrid nodes cannot have negative lengths.', undefined, [
      IGNORE_WEIGHTS,
    ]);
  }
  context.warn(
    'This is a network with hybrid nodes, not a tree. The distances are the shortest paths between its leaves.',
  );
  // The mentions that were merged are left without branches, and paths need a connected network.
  const numbers = new Map([...new Set(network.ends)].map((node, at) => [node, at]));
  const renumbered = (nodes: Int32Array): Int32Array => nodes.map((node) => numbers.get(node) ?? 0);
  const connected = { nodes: numbers.size, ends: renumbered(network.ends), lengths };
  return leafMatrix(pathGeometry(connected, renumbered(leaves)), labels);
}
