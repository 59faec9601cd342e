import type { Context } from './context';
import type { Dataset } from './dataset';
import type { Format } from './format';
import type { Reader } from './input';
import { checkClaim, checkLimit } from './limits';
import { Lines, wordsOf } from './lines';
import { counted, refuse } from './refuse';
import { Surface } from './surface';

/** Its letters announce texture, colour, normals, a homogeneous coordinate and a dimension. */
const KEYWORD = /^(?:ST)?[CN]{0,2}(4?)(n?)OFF/;
const BINARY_HEADER = /^(?:#.*\n|\s)*((?:ST)?C?N?4?n?)OFF +BINARY.*\n/;

function checkCounts(vertices: number, faces: number, available: number, place: string): void {
  const claim = `${counted(vertices, 'vertex', 'vertices')} and ${counted(faces, 'face')}`;
  checkClaim(claim, 2 * (vertices + faces) - 1, available, place);
  checkLimit('points', vertices, place);
}

function positionOf(values: number[], homogeneous: boolean): number[] {
  return homogeneous
    ? values.slice(0, -1).map((value) => value / values[values.length - 1])
    : values;
}

function readText(text: string, context: Context): Dataset {
  const lines = new Lines(text, context, '#');
  const first = (lines.next() ?? lines.cutShort('"OFF"')).trim();
  const [keyword = '', homogeneous = '', anyDimension = ''] = KEYWORD.exec(first) ?? [];
  // The counts may share the keyword's line, even without a space.
  let words = wordsOf(first.slice(keyword.length));
  const count = (what: string): number => {
    if (words.length === 0) words = lines.words(what);
    return lines.whole(words.shift(), what);
  };
  const stated = anyDimension ? count('the dimension') : undefined;
  const [vertices, faces] = [count('the number of vertices'), count('the number of faces')];
  checkCounts(vertices, faces, lines.charactersLeft, lines.place);
  if (vertices === 0) lines.refuse('It holds no points.');
  let values = lines.words(`vertex 1 of ${vertices}`);
  const width = values.length;
  // Clouds in two, four or five dimensions often keep the plain keyword. Six values hold a colour.
  const isPlainCloud = keyword === 'OFF' && faces === 0 && width > 1 && width < 6;
  const dimensions = stated ?? (isPlainCloud ? width : 3);
  if (dimensions < 1 || dimensions > width) {
    lines.expected(counted(dimensions, 'coordinate'), undefined);
  }
  const surface = new Surface(() => lines.place, dimensions);
  for (let vertex = 0; vertex < vertices; vertex++) {
    if (vertex > 0) values = lines.words(`vertex ${vertex + 1} of ${vertices}`);
    if (!keyword.includes('C') && values.length !== width) {
      lines.refuse(
        `This vertex has ${counted(values.length, 'value')}, where others have ${width}.`,
      );
    }
    const length = dimensions + homogeneous.length;
    const written = Array.from({ length }, (_, axis) => lines.finite(values[axis], 'a coordinate'));
    surface.addVertex(positionOf(written, !!homogeneous));
  }
  for (let face = 0; face < faces; face++) {
    const [size, ...values] = lines.words(`face ${face + 1} of ${faces}`);
    const length = Math.min(lines.whole(size, 'the number of corners'), values.length + 1);
    surface.addFace(
      Array.from({ length }, (_, at) => lines.index(values[at], 'a vertex', vertices, 0)),
    );
  }
  if (lines.next()) lines.refuse('The file goes on after all that its header announces.');
  return surface.finish(0);
}

/** Big-endian 32-bit numbers. Each face ends with a counted colour. */
function readBinary(bytes: Buffer, [header, letters]: RegExpExecArray): Dataset {
  let offset = header.length;
  const place = (): string => `byte ${offset}`;
  const take = (): number =>
    offset + 4 > bytes.length ? refuse('The file is cut short.', place()) : (offset += 4) - 4;
  const integer = (): number => bytes.readUInt32BE(take());
  const floats = (count: number): number[] => {
    checkClaim(counted(count, 'value'), 4 * count, bytes.length - offset, place());
    return Array.from({ length: count }, () => bytes.readFloatBE(take()));
  };
  const has = (letter: string): number => Number(letters.includes(letter));
  const dimensions = has('n') ? integer() || refuse('The dimension is 0.', place()) : 3;
  const [vertices, faces] = [integer(), integer(), integer()];
  checkCounts(vertices, faces, bytes.length - offset, place());
  const surface = new Surface(place, dimensions);
  for (let vertex = 0; vertex < vertices; vertex++) {
    surface.addVertex(positionOf(floats(dimensions + has('4')), has('4') > 0));
    floats(3 * has('N') + 4 * has('C') + 2 * has('ST'));
  }
  for (let face = 0; face < faces; face++) {
    const corners: number[] = [];
    for (const size = integer(); corners.length < size;) corners.push(integer());
    if (corners.some((corner) => corner >= vertices)) refuse('A face names no vertex.', place());
    surface.addFace(corners);
    floats(integer());
  }
  return surface.finish(0);
}

const readOff: Reader = (input, context) => {
  const binary = BINARY_HEADER.exec(input.bytes.toString('latin1', 0, 1024));
  return binary ? readBinary(input.bytes, binary) : readText(input.text, context);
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
