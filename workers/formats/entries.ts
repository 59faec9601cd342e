import type { Format, TextStart } from './format';
import { readGml } from './gml';
import { readGraphml } from './graphml';
import { readJson } from './json/read';
import { wordsOf } from './lines';
import { readMatrixMarket } from './matrix-market';
import { isTinker, readXyz } from './molecules/xyz';
import { isWhole, parseNumber } from './numbers';
import { readObj } from './obj';
import { readOff } from './off';
import { readPajek } from './pajek';
import { readPhylip } from './phylip';
import { readPly } from './ply';
import { isBinaryStl, readStl } from './stl';
import { readTable } from './table/text';
import { readTsplib } from './tsplib';

function isNumber(word: string): boolean {
  return !Number.isNaN(parseNumber(word));
}

function isObj(lines: string[]): boolean {
  const statement = /^(?:v[tnp]?|[fgosl]|mtllib|usemtl)(?:\s|$)/;
  const isVertex = (line: string): boolean => /^v(?:\s+[-+.\d]\S*){3}/.test(line);
  const start = lines.slice(0, 30);
  return start.every((line) => statement.test(line)) && start.filter(isVertex).length > 1;
}

/** Chemical XYZ and PHYLIP both start with a count, and so may a plain table. */
function countedFormat({ head, extension }: TextStart): 'xyz' | 'phylip' | undefined {
  const [first, ...lines] = head.trimStart().split('\n', 50).map(wordsOf);
  if (first.length !== 1 || !isWhole(first[0])) return undefined;
  const count = Number(first[0]);
  const [comment = [], atom = []] = lines;
  const isRow = (words: string[]): boolean => words.length > 3 && words.slice(1, 4).every(isNumber);
  if (extension === 'xyz') {
    const isScan =
      atom.length > 0 &&
      atom.every(isNumber) &&
      (atom.length < 4 || isRow(comment) || !isWhole(atom[0]));
    return isScan ? undefined : 'xyz';
  }
  if (isRow(atom) && /^[A-Z][a-zA-Z]?\d*$/.test(atom[0]) && !isRow(comment)) return 'xyz';
  if (/^(?:phy|phylip)$/.test(extension)) return 'phylip';
  const [row, next] = lines.filter((words) => words.length > 0);
  if (!row || count < 2 || /[,;][\d.]*$/.test(row[0])) return undefined;
  // Rows with numbers for names still show by their lengths.
  if (isNumber(row[0])) {
    const isLower = row.length === 1 && next?.length === 2;
    return isLower || (count > 1 && row.length === count + 1 && Number(row[1]) === 0)
      ? 'phylip'
      : undefined;
  }
  const isHeader = row.length > 1 && !row.some(isNumber) && next?.every(isNumber);
  return isHeader ? undefined : 'phylip';
}

export const table: Format = {
  name: 'table',
  label: 'Tables (CSV, TSV, plain text)',
  extensions: [],
  sharedExtensions: ['csv', 'tsv', 'txt', 'tab', 'dat', 'edges', 'edgelist'],
  read: readTable,
};

export const matrixMarket: Format = {
  name: 'matrix-market',
  label: 'Matrix Market',
  extensions: [],
  sharedExtensions: ['mtx'],
  recognizes: ({ head }) => /^\s*%+\s*MatrixMarket\s+matrix/i.test(head),
  read: readMatrixMarket,
};

export const ply: Format = {
  name: 'ply',
  label: 'PLY meshes',
  extensions: ['ply'],
  magic: (start) => /^ply[\r\n]/.test(start),
  recognizes: ({ start }) => /^ply\s+(?:format|comment)\b/i.test(start),
  read: readPly,
};

export const off: Format = {
  name: 'off',
  label: 'OFF meshes',
  extensions: ['off'],
  magic: (start) => /^\w{0,6}OFF +BINARY/.test(start),
  recognizes: ({ start }) =>
    /^(?:ST)?[CN]{0,2}4?n?OFF(?:\d|[ \t]*(?:#|\n|$)|(?:[ \t]+\d+){3}|\s+BINARY)/.test(start),
  read: readOff,
};

export const stl: Format = {
  name: 'stl',
  label: 'STL meshes',
  extensions: ['stl'],
  magic: (_, bytes) => isBinaryStl(bytes),
  recognizes: ({ start }) => /^solid.*\s+(?:facet\s+normal|endsolid|color)/i.test(start),
  read: readStl,
};

export const graphml: Format = {
  name: 'graphml',
  label: 'GraphML',
  extensions: ['graphml'],
  recognizes: ({ start }) => /^<(?:\?xml|!--|!DOCTYPE|graphml)/.test(start),
  read: readGraphml,
};

export const json: Format = {
  name: 'json',
  label: 'JSON',
  extensions: ['json', 'jsonl', 'ndjson'],
  recognizes: ({ start }) => /^(?:\{\s*["}]|\[\s*[[{"\]\d-])/.test(start),
  read: readJson,
};

export const tsplib: Format = {
  name: 'tsplib',
  label: 'TSPLIB',
  extensions: ['tsp', 'atsp', 'vrp'],
  recognizes: ({ head }) =>
    /^[ \t]*(?:EDGE_WEIGHT_TYPE[ \t]*:|(?:NODE_COORD|EDGE_WEIGHT)_SECTION)/m.test(head),
  read: readTsplib,
};

export const gml: Format = {
  name: 'gml',
  label: 'GML graphs',
  extensions: ['gml'],
  recognizes: ({ head }) => /(?:^|" )[ \t]*graph\s*\[/m.test(head),
  read: readGml,
};

export const pajek: Format = {
  name: 'pajek',
  label: 'Pajek networks',
  extensions: [],
  sharedExtensions: ['net', 'paj'],
  recognizes: ({ head }) => /^[ \t]*\*vertices\s+\d/im.test(head),
  read: readPajek,
};

export const obj: Format = {
  name: 'obj',
  label: 'OBJ meshes',
  extensions: ['obj'],
  recognizes: ({ lines }) => isObj(lines),
  read: readObj,
};

export const xyz: Format = {
  name: 'xyz',
  label: 'XYZ molecules',
  extensions: ['extxyz'],
  sharedExtensions: ['xyz'],
  resembles: (text) => isTinker(text.head) || countedFormat(text) === 'xyz',
  read: readXyz,
};

export const phylip: Format = {
  name: 'phylip',
  label: 'PHYLIP distances',
  extensions: [],
  sharedExtensions: ['phy', 'phylip', 'dist'],
  resembles: (text) => countedFormat(text) === 'phylip',
  read: readPhylip,
};
