import { type Scalar, scalarOf, viewOf } from './binary';
import type { Format } from './format';
import type { Reader } from './input';
import { checkClaim, checkLimit } from './limits';
import { Lines, wordsOf } from './lines';
import { marksMissing, parseNumber } from './numbers';
import { counted, quote, refuse } from './refuse';
import { Surface } from './surface';

interface Property {
  name: string;
  type: Scalar;
  /** The type of its length, if it is a list. */
  length?: Scalar;
}

interface Element {
  name: string;
  count: number;
  properties: Property[];
}

/** The numbers after the header, whether text or binary. */
interface Body {
  place: () => string;
  left: number;
  startRow(what: () => string): void;
  /** Ends the rows of one element. */
  endElement(): void;
  next(type: Scalar): number;
  finish(): void;
}

const OLD_TYPES = new Map(
  Object.entries({
    bool: 'u1',
    char: 'i1',
    uchar: 'u1',
    short: 'i2',
    ushort: 'u2',
    int: 'i4',
    uint: 'u4',
    float: 'f4',
    double: 'f8',
  }),
);
const CORNERS = /^(?:vert(?:ex|ices|s)?_?)?(?:ind(?:ex|ices|exes)|ids)$|^vert(?:ices|s)$/i;
const GOES_ON = 'The file goes on after all that its header announces.';

function typeOf(word: string | undefined, lines: Lines): Scalar {
  const sized = /^(u|i|f)(?:int|nt|loat)(8|16|32|64)$/.exec(word ?? '');
  const code = sized ? sized[1] + Number(sized[2]) / 8 : OLD_TYPES.get(word ?? '');
  return scalarOf(code ?? '') ?? lines.expected('a type, such as float or int', word);
}

function readHeader(lines: Lines): { format: string; elements: Element[] } {
  const [magic] = lines.words('"ply"');
  if (magic.toLowerCase() !== 'ply') lines.expected('"ply"', magic);
  const elements: Element[] = [];
  let format = '';
  for (;;) {
    const [keyword, ...words] = lines.words('"end_header"');
    if (keyword === 'end_header') break;
    if (keyword === 'format') format = words[0];
    if (keyword === 'element') {
      elements.push({ name: words[0], count: lines.whole(words[1], 'a count'), properties: [] });
    }
    if (keyword !== 'property') continue;
    const length = words[0] === 'list' ? typeOf(words.splice(0, 2)[1], lines) : undefined;
    const element = elements.at(-1) ?? lines.refuse('This property belongs to no element.');
    element.properties.push({ name: words[1] ?? '', type: typeOf(words[0], lines), length });
  }
  if (!/^(?:ascii|binary_(?:little|big)_endian)$/.test(format)) {
    lines.refuse(`The format ${quote(format ?? '')} is neither ascii nor binary.`);
  }
  return { format, elements };
}

function textBody(lines: Lines): Body {
  let words: string[] = [];
  // Some writers add values that they do not declare, but then they do so in every row.
  let surplus: number | undefined;
  let inRow = false;
  const endRow = (): void => {
    if (inRow && words.length !== (surplus ??= words.length)) {
      lines.refuse('This line has another number of values than those above it.');
    }
    inRow = false;
  };
  return {
    place: () => lines.place,
    left: lines.charactersLeft,
    startRow(what) {
      endRow();
      words = wordsOf(lines.next() ?? lines.cutShort(what())).reverse();
      inRow = true;
    },
    endElement() {
      endRow();
      surplus = undefined;
    },
    next() {
      const word = words.pop() ?? '';
      const value = parseNumber(word);
      return Number.isNaN(value) && !marksMissing(word) ? lines.expected('a number', word) : value;
    },
    finish() {
      if (lines.next()) lines.refuse(GOES_ON);
    },
  };
}

function binaryBody(bytes: Buffer, start: number, littleEndian: boolean): Body {
  const data = viewOf(bytes);
  let offset = start;
  let current = (): string => '';
  const place = (): string => `byte ${offset}`;
  return {
    place,
    left: bytes.length - start,
    startRow: (what) => (current = what),
    endElement: () => undefined,
    next({ bytes: size, read }) {
      if (offset + size > bytes.length) refuse(`The file is cut short in ${current()}.`, place());
      offset += size;
      return read(data, offset - size, littleEndian);
    },
    finish() {
      // Some writers add a line end.
      if (bytes.length - offset > 2) refuse(GOES_ON, place());
    },
  };
}

function visitRows(
  element: Element,
  body: Body,
  visit: (row: (number | number[])[]) => void,
): void {
  const { name, count, properties } = element;
  if (properties.length === 0) return;
  checkClaim(`${counted(count, 'row')} of ${quote(name)}`, count * properties.length, body.left);
  for (let row = 0; row < count; row++) {
    body.startRow(() => `${name} ${row + 1} of ${count}`);
    visit(
      properties.map(({ type, length }) => {
        if (!length) return body.next(type);
        const items: number[] = [];
        for (const size = body.next(length); items.length < size;) items.push(body.next(type));
        return items;
      }),
    );
  }
}

/** In a strip every three corners in a row make a triangle, and −1 starts anew. */
function stripTriangles(corners: number[]): number[][] {
  const triples = corners.slice(2).map((_, at) => corners.slice(at, at + 3));
  return triples.filter((triple) => !triple.includes(-1));
}

function readElements(elements: Element[], body: Body): Surface {
  const vertex = elements.find(({ name }) => name === 'vertex') ?? refuse('There are no vertices.');
  const axes = ['x', 'y', 'z']
    .map((axis) => vertex.properties.findIndex((p) => p.name.toLowerCase() === axis && !p.length))
    .filter((at) => at >= 0);
  if (axes.length < 2) refuse('The vertices have no properties x, y and z.');
  const surface = new Surface(body.place, axes.length);
  const addFace = (corners: number[]): void => {
    const stray = corners.find((c) => !(Number.isInteger(c) && c >= 0 && c < vertex.count));
    if (stray === undefined) return surface.addFace(corners);
    refuse(
      `A face names vertex ${stray}, but they run from 0 to ${vertex.count - 1}.`,
      body.place(),
    );
  };
  for (const element of elements) {
    const { name, properties, count } = element;
    const list = properties.findIndex((p) => p.length && CORNERS.test(p.name));
    if (name === 'face' && count > 0 && list < 0) refuse('The faces have no vertex_indices.');
    visitRows(element, body, (row) => {
      if (element === vertex) surface.addVertex(axes.map((at) => row[at] as number));
      if (list < 0) return;
      if (name === 'face') addFace(row[list] as number[]);
      if (name === 'tristrips') stripTriangles(row[list] as number[]).forEach(addFace);
    });
    body.endElement();
  }
  body.finish();
  checkLimit('points', vertex.count);
  return surface;
}

const readPly: Reader = (input, context) => {
  const head = input.bytes.toString('latin1', 0, 2 ** 20);
  const isBinary = /^format\s+binary/m.test(head);
  const end = /^end_header[ \t]*(?:\r\n|\n|\r)/m.exec(head);
  const start = end ? end.index + end[0].length : head.length;
  const text = isBinary ? head.slice(0, start).replace(/\r\n?/g, '\n') : input.text;
  const lines = new Lines(text, context);
  const { format, elements } = readHeader(lines);
  const body = isBinary
    ? binaryBody(input.bytes, start, format.includes('little'))
    : textBody(lines);
  if (elements.some(({ name, count }) => name === 'edge' && count > 0)) {
    context.warn("Left out: the file's list of edges. Only the sides of faces join vertices.");
  }
  return readElements(elements, body).finish(0, context);
};

export const ply: Format = {
  name: 'ply',
  label: 'PLY meshes',
  extensions: ['ply'],
  magic: (start) => /^ply[\r\n]/.test(start),
  recognizes: ({ start }) => /^ply\s+(?:format|comment)\b/i.test(start),
  read: readPly,
};
