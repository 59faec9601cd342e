// NetworkX's edge lists, in which a node may be a tuple and the attributes a Python dictionary.
import type { Context } from '../context';
import type { GraphData } from '../dataset';
import { DeclaredNodes, graphOfDeclared, type WrittenEdge } from '../edges';
import { PREVIEW_ROWS } from '../input';
import { quote, refuse, shortened } from '../refuse';
import { inOrder } from './edge-list';
import { range } from './grid';
import type { Records } from './records';

const TUPLE = String.raw`\((?:[^()]|\([^()]*\))*\)`;
const ENDS = ['\t', ';', ',', ' '].map((mark) => {
  const node = `(${TUPLE}|[^${mark}{(][^${mark}{]*)`;
  return new RegExp(`^${node}${mark}+${node}(?:${mark}+(.*))?$`);
});
const ENTRY = /'([^']*)': (?:np\.\w+\()?(?:'([^']*)'|"([^"]*)"|[[({][^\])}]*|([^,})]+))/g;
const LONGEST_LINE = 100_000;

function isTuple(node: string): boolean {
  return node.startsWith('(') && node.includes(',');
}

function attributesIn(rest: string): WrittenEdge['attributes'] | undefined {
  if (!rest.startsWith('{')) {
    const values = rest.split(/[\s,;]+/).filter(Boolean);
    return values.map((value, at) => [at === 0 ? 'weight' : String(at + 3), value]);
  }
  if (!rest.endsWith('}')) return undefined;
  return [...rest.matchAll(ENTRY)].map(([, name, ...values]) => [name, values.find(Boolean) ?? '']);
}

/** The graph, if the first line has a dictionary or tuples. */
export function pythonEdgesIn(
  records: Records,
  isGraph: boolean,
  context: Context,
): GraphData | undefined {
  const { kind = 'graph', columns, separator } = context.reading;
  const lineOf = (record: number): string => records.text(record).trim().slice(0, LONGEST_LINE);
  if (records.count === 0 || kind !== 'graph' || !/[({]/.test(lineOf(0))) return undefined;
  const pattern = ENDS.find((ends) => {
    const [, from = '', to = '', rest = ''] = ends.exec(lineOf(0)) ?? [];
    const tuples = [from, to].filter(isTuple).length;
    return /^\{(?:'|\}$)/.test(rest) || (tuples >= (isGraph ? 1 : 2) && !columns && !separator);
  });
  if (!pattern) return undefined;
  context.choose('kind', 'graph', ['graph']);
  const partsOf = (record: number): string[] => pattern.exec(lineOf(record))?.slice(1) ?? [];
  const rows = range(0, Math.min(records.count, PREVIEW_ROWS)).map(partsOf);
  const shown = rows.map((row) => row.filter(Boolean).map((cell) => shortened(cell)));
  context.preview = { rows: shown, header: false };
  const nodes = new DeclaredNodes();
  const names = new Set<string>();
  const edges = range(0, records.count).map((record): WrittenEdge => {
    const place = (): string => `line ${records.lines[record]}`;
    const [source, target, rest = ''] = partsOf(record);
    const attributes = target === undefined ? undefined : attributesIn(rest);
    if (!attributes || (rest.includes('{') && !rest.startsWith('{'))) {
      refuse(`Expected two nodes and their attributes, not ${quote(lineOf(record))}.`, place());
    }
    for (const name of [source, target]) {
      if (names.size < names.add(name).size) nodes.declare(name, undefined, place);
    }
    return { source, target, attributes, place };
  });
  return inOrder(graphOfDeclared(nodes, edges, context), [...names]);
}
