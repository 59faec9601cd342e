// What the names in a header say about their columns.
import { WEIGHT_NAMES } from '../edge-length';

/** In lower case, with single spaces between its words, and without a unit in brackets. */
function plain(name: string): string {
  return name
    .slice(0, 100)
    .replace(/(?<=\S.*)[([].*[)\]]/, '')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\d#]+/gu, ' ')
    .trim();
}

/** The first column that matches the first pattern that any matches, or −1. */
function find(header: string[], ...patterns: RegExp[]): number {
  const names = header.map(plain);
  const matches = patterns.map((pattern) => names.findIndex((name) => pattern.test(name)));
  return matches.find((column) => column >= 0) ?? -1;
}

function allFound(columns: number[]): number[] | undefined {
  return columns.includes(-1) || new Set(columns).size < columns.length ? undefined : columns;
}

const END_SUFFIX = '(?: ?(?:node|vertex))?(?: ?(?:id|name))?';
const END_NAMES = [
  ['source', 'target'],
  ['from', 'to'],
  ['(?:src|source|origin)', '(?:dst|dest|tgt|trg|destination)'],
  ['(?:node|vertex|id) ?(?:1|a)', '(?:node|vertex|id) ?(?:2|b)'],
].map((pair) => pair.map((name) => new RegExp(`^${name}${END_SUFFIX}$`)));

/** The columns of an edge's source and target. */
export function endColumns(header: string[]): number[] | undefined {
  // In "node1, node2, node3" they are the labels of a matrix.
  if (find(header, /^(?:node|vertex|id) ?(?:3|c)$/) >= 0) return undefined;
  // These letters may be coordinates, unless a weight follows.
  if (/^(?:u,v|i,j),[^,]*$/i.test(header.join()) && weightColumn(header) === 2) return [0, 1];
  return END_NAMES.map((pair) => allFound(pair.map((end) => find(header, end)))).find(Boolean);
}

/** Such as "person1, person2". Only a graph's table may be read so: it also fits "x1, x2". */
export function namesPair([first = '', second = '']: string[]): boolean {
  return /^\D{3,}1$/.test(first) && second === `${first.slice(0, -1)}2`;
}

export function weightColumn(header: string[]): number {
  const exact = WEIGHT_NAMES.map((name) => new RegExp(`^${name}s?$`));
  return find(header, ...exact, /\b(?:weight|length|distance|dist)\b/);
}

export function rulesOutWeight(name: string): boolean {
  return namesLabels(name) || /^(?:timestamp|date|year|key|directed)$/.test(plain(name));
}

/** The columns of latitude and longitude. */
export function globeColumns(header: string[]): number[] | undefined {
  return allFound([
    find(header, /^lat(?:itude)?$/, /\blat(?:itude)?\b/),
    find(header, /^(?:lon|long|lng|longitude)$/, /\b(?:lon|long|lng|longitude)\b/),
  ]);
}

/** The columns x and y, with z and w where they follow. */
export function axisColumns(header: string[]): number[] | undefined {
  const columns = ['x', 'y', 'z', 'w'].map((axis) =>
    find(header, new RegExp(`^(?:(?:pos|position|coord) )?${axis}(?: ?(?:coord|coordinate))?$`)),
  );
  // R calls a column of row names "X" when it reads it back.
  if (header[columns[0]] === 'X' && header.includes('x')) columns[0] = header.indexOf('x');
  const count = columns.includes(-1) ? columns.indexOf(-1) : columns.length;
  return count >= 2 ? columns.slice(0, count) : undefined;
}

/** Whether a column names or numbers the points. */
export function namesPoints(name: string): boolean {
  return (
    name === '' ||
    name === '...1' ||
    /^(?:#|unnamed 0(?: \d)?|(?:.+ |row)?(?:id|name)s?|index|idx|level 0|rn|no|nr|row|point|node|sample|label)$/.test(
      plain(name),
    )
  );
}

/** Whether a column names the points or sorts them into classes. */
export function namesLabels(name: string): boolean {
  const classes = /^(?:.+ )?(?:labels?|class|cluster|group|category|species|target|type)$/;
  return namesPoints(name) || classes.test(plain(name));
}

/** The same for names that mean so only above whole numbers. */
export function namesClasses(name: string): boolean {
  return /\b(?:clust(?:er(?:s|ing)?)?\d*|classes|groups|communit(?:y|ies)|membership|leiden|louvain|k ?means|h?dbscan|batch|fold|snn res)\b/.test(
    plain(name),
  );
}

export function namesTime(name: string): boolean {
  return /^(?:t|time(?: ?(?:stamp|step|point|s|ms|min|h))?|date|year|(?:second|minute|hour|day|week|month)s?|frame|step|epoch|wavelength)$/.test(
    plain(name),
  );
}

export function namesSimilarity(name: string): boolean {
  return (
    /\b(?:similarity|sim|identity|pident|ani|aai|correlation|corr?|tanimoto)\b/.test(plain(name)) &&
    !/\bdis/.test(plain(name))
  );
}

/** The columns of colours and normals. */
export function appearanceColumns(header: string[]): number[] {
  const names = header.map(plain);
  const present = new Set(names);
  const has = (...wanted: string[]): boolean => wanted.every((name) => present.has(name));
  const isAppearance = (name: string): boolean =>
    /^(?:rgba?|colou?r|n ?[xyz]|normals? ?[xyz])$/.test(name) ||
    (has('r', 'g', 'b') && !has('c') && /^[rgba]$/.test(name)) ||
    (has('red', 'green', 'blue') && /^(?:red|green|blue|alpha)$/.test(name));
  return names.flatMap((name, column) => (isAppearance(name) ? [column] : []));
}

/** Whether the names say where points lie. */
export function namesPositions(header: string[]): boolean {
  return (globeColumns(header) ?? axisColumns(header)) !== undefined;
}
