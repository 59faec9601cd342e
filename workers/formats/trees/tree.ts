// One tree in Newick's notation, wherever it stands in a text.
import { CHOICES } from '../../../common/reading';
import type { Context } from '../context';
import type { Dataset, TreeData } from '../dataset';
import { checkLimit } from '../limits';
import { placeAt } from '../lines';
import { parseNumber } from '../numbers';
import { counted, IGNORE_WEIGHTS, quote, refuse } from '../refuse';
import { hybridsAmong, networkOf } from './hybrids';
import { tokensOf, unquoted } from './scan';

interface Node {
  parent: number;
  offset: number;
  isLeaf: boolean;
  label?: string;
  length?: number;
  hasMoreFields?: boolean;
}

const TOKEN = /'[^']*(?:''[^']*)*'?|"[^"]*"|[(),:;[\]]|[^\s(),:;[\]][^\n(),:;[\]]*/;

/** Rich Newick writes a branch as length:support:probability, any of which may be empty. */
const BRANCH_FIELDS = 3;

/** Without recursion, since a tree can be as deep as it has leaves. */
function parseNodes(text: string, start: number): Node[] {
  const nodes: Node[] = [{ parent: -1, offset: start, isLeaf: true }];
  let [current, previous, field] = [0, '', 0];
  for (const [token, offset] of tokensOf(text, start, TOKEN)) {
    const node = nodes[current];
    const fail = (cause: string): never => refuse(cause, placeAt(text, offset));
    const addChild = (parent: number): void => {
      current = nodes.push({ parent, offset: offset + 1, isLeaf: true }) - 1;
      nodes[parent].isLeaf = false;
      checkLimit('points', nodes.length);
    };
    const fresh = previous === '' || previous === '(' || previous === ',';
    const isMark = '(),:;]'.includes(token);
    if (token === ':' && field < BRANCH_FIELDS) field++;
    else if (previous === ':' && (field === 1 || !isMark)) {
      const value = parseNumber(token);
      if (!Number.isFinite(value)) fail(`Expected a branch length, but found ${quote(token)}.`);
      if (field === 1) node.length = value;
      else node.hasMoreFields = true;
    } else if (token === ';') {
      if (current > 0) fail('The tree ends before all its brackets are closed.');
      return nodes;
    } else if (token === '(' && fresh) addChild(current);
    else if (token === ',' && current > 0) addChild(node.parent);
    else if (token === ')' && current > 0) current = node.parent;
    else if (!isMark && (fresh || previous === ')')) node.label = unquoted(token);
    else fail(`${quote(token)} is out of place.`);
    if (token === ',' || token === ')') field = 0;
    previous = token;
  }
  if (current > 0 || previous === ':' || nodes.length === 1) {
    refuse('The tree ends too early. The file may be cut short.', placeAt(text, text.length));
  }
  return nodes;
}

function lengthsOf(
  branches: Node[],
  text: string,
  context: Context,
): Pick<TreeData, 'lengths' | 'lengthsAre'> {
  const unmeasured = branches.filter(({ length }) => length === undefined);
  const hasLengths = unmeasured.length < branches.length;
  if (
    !hasLengths ||
    context.choose('weights', 'length', CHOICES.weights.slice(0, 2)) === 'ignore'
  ) {
    if (!hasLengths) context.warn('The tree has no branch lengths, so each branch counts as 1.');
    return {
      lengths: new Float64Array(branches.length).fill(1),
      lengthsAre: 'every branch has length 1',
    };
  }
  if (context.reading.weights === 'inverse') refuse('Branch lengths cannot be inverted.');
  const leaf = unmeasured.find(({ isLeaf }) => isLeaf);
  if (leaf) {
    const cause = `The leaf ${quote(leaf.label ?? '')} has no branch length, though others have.`;
    refuse(cause, placeAt(text, leaf.offset), [IGNORE_WEIGHTS]);
  }
  if (unmeasured.length > 0) {
    context.warn(
      `The length 0 was given to ${counted(unmeasured.length, 'inner branch', 'inner branches')} without one.`,
    );
  }
  return {
    lengths: Float64Array.from(branches, ({ length = 0 }) => length),
    lengthsAre: 'sums of branch lengths',
  };
}

function warnOfDoubts(nodes: Node[], context: Context): void {
  const [{ label: root }] = nodes;
  if (root && nodes.filter(({ parent }) => parent === 0).length === 1) {
    context.warn(
      `The root ${quote(root)} has one child, and was not counted as a leaf. To count it, write it as a leaf beside that child.`,
    );
  }
  if (nodes.some(({ hasMoreFields }) => hasMoreFields)) {
    context.warn('Where a branch has several numbers, the first was taken as its length.');
  }
}

/** `taxonOf` gives the name that a leaf's label stands for. */
export function readTree(
  text: string,
  start: number,
  context: Context,
  taxonOf = (label: string): string => label,
): Dataset {
  const nodes = parseNodes(text, start);
  const branches = nodes.slice(1);
  const hybrids = hybridsAmong(nodes);
  const leaves = nodes.flatMap(({ isLeaf }, at) =>
    (hybrids.get(at)?.isLeaf ?? isLeaf) ? [at] : [],
  );
  const labels = leaves.map((at) => taxonOf(hybrids.get(at)?.name ?? nodes[at].label ?? ''));
  const merged = (node: number): number => hybrids.get(node)?.node ?? node;
  warnOfDoubts(nodes, context);
  const tree: TreeData = {
    type: 'tree',
    nodes: nodes.length,
    ends: Int32Array.from(branches.flatMap(({ parent }, at) => [parent, merged(at + 1)])),
    ...lengthsOf(branches, text, context),
    leaves: Int32Array.from(leaves),
    labels: labels.some(Boolean) ? labels : undefined,
  };
  return hybrids.size > 0 ? networkOf(tree, context) : tree;
}
