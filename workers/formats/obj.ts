import type { Format } from './format';
import type { Reader } from './input';
import { Lines, wordsOf } from './lines';
import { quote, refuse } from './refuse';
import { Surface } from './surface';

/** The format's other statements. Any word beyond these is a typo, which may hide a vertex. */
const IGNORED = new Set(
  wordsOf(`vt vn vp vc p l g s o mg mtllib usemtl usemap maplib cstype deg bmat step curv curv2 surf
    parm trim hole scrv sp end con bevel c_interp d_interp lod shadow_obj trace_obj ctech stech
    call csh vw`),
);

/** Those of them that describe shapes. */
const UNUSED = new Map([
  ['l', 'lines'],
  ['curv', 'free-form curves'],
  ['surf', 'free-form surfaces'],
]);

const readObj: Reader = ({ text }, context) => {
  const lines = new Lines(text, context, '#');
  const surface = new Surface(() => lines.place);
  const unused = new Set<string | undefined>();
  // A face may name a vertex that comes later, so the highest is checked at the end.
  let highest = { index: -1, place: '' };
  const cornerOf = (word: string): number => {
    const written = Number(/^-?\d+(?=\/|$)/.exec(word)?.[0]);
    const index = written < 0 ? surface.vertices + written : written - 1;
    if (!(index >= 0)) lines.expected('the number of a vertex', word);
    if (index > highest.index) highest = { index, place: lines.place };
    return index;
  };
  for (let line = lines.next(); line !== undefined; line = lines.next()) {
    const parts = [line.trimEnd()];
    while (parts[parts.length - 1].endsWith('\\')) {
      // A path on Windows may end in a backslash.
      if (/^\s*(?:mtllib|usemtl|[go])\s.*\S\\$/.test(parts[0])) break;
      parts.push((lines.next() ?? lines.cutShort('the rest of the line')).trimEnd());
    }
    const [keyword, ...values] = wordsOf(parts.map((part) => part.replace(/\\$/, '')).join(' '));
    if (keyword === undefined) continue;
    if (UNUSED.has(keyword)) unused.add(UNUSED.get(keyword));
    if (keyword === 'v') {
      surface.addVertex([0, 1, 2].map((axis) => lines.finite(values[axis], 'a coordinate')));
    } else if (keyword === 'f' || keyword === 'fo') {
      if (values.length < 3) lines.expected('a face with three corners or more', undefined);
      surface.addFace(values.map(cornerOf));
    } else if (!IGNORED.has(keyword)) lines.refuse(`${quote(keyword)} is no statement of OBJ.`);
  }
  if (highest.index >= surface.vertices) {
    refuse(
      `A face names vertex ${highest.index + 1}, but there are ${surface.vertices}.`,
      highest.place,
    );
  }
  const mesh = surface.finish(1);
  if (mesh.type === 'points') context.warn('The file has no faces, so it was read as points.');
  if (unused.size > 0) context.warn(`Left out: the file's ${[...unused].join(' and ')}.`);
  return mesh;
};

function isObj(lines: string[]): boolean {
  const statement = /^(?:v[tnp]?|[fgosl]|mtllib|usemtl)(?:\s|$)/;
  const isVertex = (line: string): boolean => /^v(?:\s+[-+.\d]\S*){3}/.test(line);
  const start = lines.slice(0, 30);
  return start.every((line) => statement.test(line)) && start.filter(isVertex).length > 1;
}

export const obj: Format = {
  name: 'obj',
  label: 'OBJ meshes',
  extensions: ['obj'],
  recognizes: ({ lines }) => isObj(lines),
  read: readObj,
};
