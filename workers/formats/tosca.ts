// A mesh in two files, as TOSCA and SHREC keep it: NAME.vert has the vertices, NAME.tri the triangles.
import type { Context } from './context';
import type { Format } from './format';
import type { Input, Reader } from './input';
import { Lines, wordsOf } from './lines';
import { parseNumber } from './numbers';
import { refuse } from './refuse';
import { inFile } from './sibling';
import { Surface } from './surface';
import { readTable } from './table/text';

const ENDING = /\.(vert|tri)(?:\.gz)?$/i;

function* triplesOf(lines: Lines, what: string): Generator<string[], void> {
  for (let line = lines.next(); line !== undefined; line = lines.next()) {
    const words = wordsOf(line.replace(/[,;]/g, ' '));
    if (words.length !== 3) lines.refuse(`Expected three ${what}, but found ${words.length}.`);
    yield words;
  }
}

/** Returns the number of the first vertex. MATLAB writes whole numbers as 1.0000000e+00. */
function addTriangles(surface: Surface, { text }: Input, context: Context): number {
  const linesOf = (): Lines => new Lines(text, context, '#');
  const triangles = [...triplesOf(linesOf(), 'corners')];
  if (triangles.length === 0) refuse('There is no triangle.');
  const first = triangles.some((words) => words.some((word) => parseNumber(word) === 0)) ? 0 : 1;
  if (first === 0) context.warn('A triangle names the vertex 0, so vertices were counted from 0.');
  const lines = linesOf();
  const plain = (word: string): string =>
    Number.isInteger(parseNumber(word)) ? String(parseNumber(word)) : word;
  for (const words of triplesOf(lines, 'corners')) {
    surface.addFace(
      words.map((word) => lines.index(plain(word), 'a vertex', surface.vertices, first)),
    );
  }
  return first;
}

function partnerOf(name: string, extension: string): string {
  return `${name.replace(ENDING, '')}.${extension}`;
}

const read: Reader = (input, context) => {
  const [vertices, triangles] = ['vert', 'tri'].map((extension) =>
    input.extension === extension
      ? input
      : (input.sibling(partnerOf(input.name, extension)) ??
        input.sibling(partnerOf(input.name, extension.toUpperCase()))),
  );
  if (!vertices) {
    refuse(
      `These triangles need their vertices: put ${partnerOf(input.name, 'vert')} beside them.`,
    );
  }
  if (!triangles) {
    const name = partnerOf(input.name, 'tri');
    context.warn(`There is no ${name} beside it, so the vertices are points without a mesh.`);
    return readTable(input, context);
  }
  const lines = inFile(vertices, () => new Lines(vertices.text, context, '#'), input);
  const surface = new Surface(() => lines.place);
  const addVertices = (): void => {
    for (const words of triplesOf(lines, 'coordinates')) {
      surface.addVertex(words.map((word) => lines.finite(word, 'a coordinate')));
    }
  };
  inFile(vertices, addVertices, input);
  return surface.finish(inFile(triangles, () => addTriangles(surface, triangles, context), input));
};

export const tosca: Format = {
  name: 'tosca',
  label: 'TOSCA meshes',
  extensions: ['vert', 'tri'],
  isCompanion: (other, name) => /\.vert$/i.test(name) && other === partnerOf(name, 'tri'),
  read,
};
