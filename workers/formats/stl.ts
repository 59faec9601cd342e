import type { Context } from './context';
import type { Dataset } from './dataset';
import type { Format } from './format';
import type { Reader } from './input';
import { checkClaim } from './limits';
import { Lines, wordsOf } from './lines';
import { counted, refuse } from './refuse';
import { Surface } from './surface';

const HEADER_BYTES = 84;
const TRIANGLE_BYTES = 50;

/** What may follow each statement of the text form. */
const FOLLOWERS: Partial<Record<string, string[]>> = {
  solid: ['facet', 'endsolid'],
  facet: ['outer'],
  outer: ['vertex'],
  vertex: ['vertex', 'endloop'],
  endloop: ['endfacet'],
  endfacet: ['facet', 'endsolid'],
  endsolid: ['solid'],
};

/** A binary file may start with "solid" too, so only its length tells it apart. */
function isBinaryStl(bytes: Buffer): boolean {
  if (bytes.length <= HEADER_BYTES) return false;
  return bytes.length === HEADER_BYTES + TRIANGLE_BYTES * bytes.readUInt32LE(80);
}

function readBinary(bytes: Buffer): Dataset {
  if (bytes.length < HEADER_BYTES) refuse('The file is cut short in its header.');
  const count = bytes.readUInt32LE(80);
  const end = HEADER_BYTES + TRIANGLE_BYTES * count;
  checkClaim(counted(count, 'triangle'), end, bytes.length, `byte ${bytes.length}`);
  if (bytes.subarray(end + TRIANGLE_BYTES - 1).some((byte) => byte !== 0)) {
    refuse(`The file goes on after the ${counted(count, 'triangle')} it announces.`, `byte ${end}`);
  }
  let triangle = 0;
  const surface = new Surface(() => `triangle ${triangle + 1}`);
  for (; triangle < count; triangle++) {
    const start = HEADER_BYTES + TRIANGLE_BYTES * triangle;
    for (const corner of [12, 24, 36]) {
      surface.addVertex([0, 4, 8].map((axis) => bytes.readFloatLE(start + corner + axis)));
    }
    surface.addFace([3 * triangle, 3 * triangle + 1, 3 * triangle + 2]);
  }
  return surface.finish();
}

function readText(text: string, context: Context): Dataset {
  const lines = new Lines(text, context);
  const surface = new Surface(() => lines.place);
  let corners: number[] = [];
  let last = 'endsolid';
  for (let line = lines.next(); line !== undefined; line = lines.next()) {
    const [keyword, ...values] = wordsOf(line.toLowerCase().replace(/^\s*end /, 'end'));
    // Some programs describe the colour of a solid after its name.
    if (last === 'solid' && keyword === 'color') continue;
    const allowed = FOLLOWERS[last] ?? [];
    if (!allowed.includes(keyword)) lines.expected(`"${allowed.join('" or "')}"`, keyword);
    last = keyword;
    if (keyword === 'vertex') {
      corners.push(surface.vertices);
      surface.addVertex([0, 1, 2].map((axis) => lines.finite(values[axis], 'a coordinate')));
      if (values.length > 3) lines.expected('the end of the line', values[3]);
    } else if (keyword === 'endloop') {
      if (corners.length < 3) lines.refuse('This facet has fewer than three vertices.');
      surface.addFace(corners);
      corners = [];
    }
  }
  if (last !== 'endsolid') lines.cutShort('"endsolid"');
  return surface.finish();
}

const readStl: Reader = (input, context) =>
  input.binary || isBinaryStl(input.bytes)
    ? readBinary(input.bytes)
    : readText(input.text, context);

export const stl: Format = {
  name: 'stl',
  label: 'STL meshes',
  extensions: ['stl'],
  magic: (_, bytes) => isBinaryStl(bytes),
  recognizes: ({ start }) => /^solid.*\s+(?:facet\s+normal|endsolid|color)/i.test(start),
  read: readStl,
};
