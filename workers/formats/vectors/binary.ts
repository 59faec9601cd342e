// word2vec's binary layout: a line of sizes, then each word, a space and its 32-bit floats.
import type { Context } from '../context';
import type { CloudData } from '../dataset';
import { isBinary } from '../decode';
import { checkClaim } from '../limits';
import { counted, refuse } from '../refuse';
import { Vectors } from './vectors';

const SIZES = /^(\d+) (\d+) ?\r?\n/;
const FASTTEXT_MODEL = '\xba\x16\x4f\x2f';
const SPACE = 32;
const LONGEST_PHRASE = 200;

/** A few short vectors may hold too few odd bytes for a file to count as binary. */
export function isBinaryVectors(start: string, bytes: Buffer): boolean {
  if (start.startsWith(FASTTEXT_MODEL)) return true;
  const sizes = SIZES.exec(start);
  if (!sizes || isBinary(bytes)) return !!sizes;
  const rest = start.slice(sizes[0].length);
  if (/^.*[ \t][-+.\de]*\d\s*(?:\n|$)/i.test(rest) || !/[^\s -~]/.test(rest)) return false;
  let end = sizes[0].length;
  for (let left = Number(sizes[1]); left > 0 && end < bytes.length; left--) {
    end = (bytes.indexOf(SPACE, end) + 1 || Infinity) + 4 * Number(sizes[2]);
  }
  return end === bytes.length || end === bytes.length - 1;
}

/** Floats that are read from the wrong byte have wild sizes, which no trained vector has. */
function isPlausible(view: DataView, start: number, dimensions: number): boolean {
  if (start + 4 * dimensions > view.byteLength) return false;
  for (let k = 0; k < dimensions; k++) {
    const size = Math.abs(view.getFloat32(start + 4 * k, true));
    if (size !== 0 && !(size > 1e-15 && size < 1e9)) return false;
  }
  return true;
}

/** The layout allows no space in a word, but gensim writes phrases as they are. */
function wordEnd(bytes: Buffer, view: DataView, first: number, dimensions: number): number {
  for (let space = first; space >= 0 && space < first + LONGEST_PHRASE;) {
    if (/[\p{Cc}\uFFFD]/u.test(bytes.toString('utf8', first, space))) break;
    if (isPlausible(view, space + 1, dimensions)) return space;
    space = bytes.indexOf(SPACE, space + 1);
  }
  return first;
}

export function readBinaryVectors(bytes: Buffer, context: Context): CloudData {
  const start = bytes.toString('latin1', 0, 64);
  if (start.startsWith(FASTTEXT_MODEL)) {
    refuse('This is a whole fastText model. Use the .vec file that fastText writes beside it.');
  }
  const sizes = SIZES.exec(start) ?? refuse('Expected the number of words and their dimension.');
  const [count, dimensions] = [Number(sizes[1]), Number(sizes[2])];
  const claim = `${counted(count, 'word')} of ${counted(dimensions, 'number')}`;
  checkClaim(claim, count * (4 * dimensions + 1), bytes.length);
  const vectors = new Vectors(count, dimensions, context);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = sizes[0].length;
  while (vectors.count < count) {
    const first = bytes.indexOf(SPACE, at);
    const space = wordEnd(bytes, view, first, dimensions);
    if (space > first)
      context.warn('Some words hold spaces. Their ends were told by the numbers after them.');
    if (space < 0 || space + 4 * dimensions >= bytes.length) {
      refuse(`Word ${vectors.count + 1} of ${count} is cut short.`, `byte ${at + 1}`);
    }
    const { values, offset } = vectors;
    for (let k = 0; k < dimensions; k++)
      values[offset + k] = view.getFloat32(space + 1 + 4 * k, true);
    // The original program ends each vector with a line break, and gensim does not.
    vectors.add(bytes.toString('utf8', at, space).replace(/^\r?\n/, ''), `byte ${at + 1}`);
    at = space + 1 + 4 * dimensions;
    if (vectors.count % 1024 === 0) context.progress('reading', at / bytes.length);
  }
  if (bytes.toString('latin1', at, at + 16).trim() !== '') {
    refuse(`The first line announces ${claim}, but there is more.`, `byte ${at + 1}`);
  }
  return vectors.finish();
}
