// A word and its numbers on each line. word2vec and fastText put the sizes first, and GloVe does not.
import type { Context } from '../context';
import type { CloudData } from '../dataset';
import { checkClaim } from '../limits';
import { Lines } from '../lines';
import { marksMissing, parseNumber } from '../numbers';
import { counted, quote } from '../refuse';
import { Vectors } from './vectors';

const [TAB, SPACE, MINUS, POINT, ZERO] = [...'\t -.0'].map((mark) => mark.charCodeAt(0));
/** So many digits make a whole number that a double holds exactly. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, k) => Number(`1e${k}`));

/** Other blanks, such as the no-break space, are words of their own in fastText's files. */
export function fieldsOf(line: string): string[] {
  const fields = line.split(/[ \t]+/);
  return fields.at(-1) === '' ? fields.slice(0, -1) : fields;
}

export function sizesIn(line: string): [count: number, dimensions: number] | undefined {
  const sizes = /^\s*(\d+)[ \t]+(\d+)\s*$/.exec(line);
  return sizes ? [Number(sizes[1]), Number(sizes[2])] : undefined;
}

/** How many of a line's fields are numbers at its end, with one field kept for the word. */
export function numbersAtEnd(fields: string[]): number {
  let first = fields.length;
  while (first > 1 && !Number.isNaN(parseNumber(fields[first - 1]))) first--;
  return fields.length - first;
}

/**
 * The usual line, without making a string for each number: an exact whole number over an exact
 * power of ten is rounded once, as Number() rounds it. False if the line is of another kind.
 */
function parseUsual(line: string, from: number, { values, offset, dimensions }: Vectors): boolean {
  let found = 0;
  for (let at = from; at < line.length; at++) {
    const start = at;
    let whole = 0;
    let digits = 0;
    let point = -1;
    let isPlain = true;
    for (; at < line.length; at++) {
      const code = line.charCodeAt(at);
      if (code >= ZERO && code <= ZERO + 9) {
        whole = 10 * whole + (code - ZERO);
        digits++;
      } else if (code === SPACE || code === TAB) break;
      else if (code === POINT && point < 0) point = digits;
      else if (code !== MINUS || at > start) isPlain = false;
    }
    if (at === start) continue;
    let value = whole / (point < 0 ? 1 : POWERS_OF_TEN[Math.min(digits - point, EXACT_DIGITS)]);
    if (!isPlain || digits === 0 || digits > EXACT_DIGITS)
      value = parseNumber(line.slice(start, at));
    else if (line.charCodeAt(start) === MINUS) value = -value;
    if (found === dimensions || Number.isNaN(value)) return false;
    values[offset + found++] = value;
  }
  return found === dimensions;
}

/** A word may hold spaces, so the vector is the line's last numbers. Returns the word. */
function parseUnusual(line: string, vectors: Vectors, lines: Lines, context: Context): string {
  const { values, offset, dimensions } = vectors;
  const fields = fieldsOf(line);
  const wanted = `a word and ${counted(dimensions, 'number')}`;
  if (fields.length <= dimensions) {
    lines.refuse(`Expected ${wanted}, but the line is shorter. The file may be cut short.`);
  }
  fields.splice(-dimensions).forEach((field, k) => {
    values[offset + k] = parseNumber(field);
    if (Number.isNaN(values[offset + k]) && !marksMissing(field)) lines.expected('a number', field);
  });
  const word = fields.join(' ');
  if (numbersAtEnd(fields) > 0 && fields[0] !== '') {
    if (/\.\d/.test(fields[fields.length - 1])) {
      lines.refuse(`Expected ${wanted}, but there are more numbers.`);
    }
    context.warn(`A word that ends in a number was taken whole: the vectors have ${dimensions}.`);
  }
  return word.trim();
}

/** The commonest count of numbers on the first lines. */
function dimensionsOf(text: string): number {
  const lines = text.slice(0, 2 ** 20).split('\n', 9);
  const counts = lines.filter((line) => line.trim()).map((line) => numbersAtEnd(fieldsOf(line)));
  const votes = (count: number): number => counts.filter((other) => other === count).length;
  return counts.reduce(
    (best, count) => (votes(count) > votes(best) ? count : best),
    counts[0] ?? 0,
  );
}

function countLines(text: string): number {
  let count = 1;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

export function readTextVectors(text: string, context: Context): CloudData {
  const lines = new Lines(text, context);
  let line = lines.next();
  const sizes = sizesIn(line ?? '');
  const dimensions = sizes?.[1] ?? dimensionsOf(text);
  const fitting = Math.ceil(text.length / (2 * dimensions + 1));
  const most = sizes?.[0] ?? Math.min(countLines(text), fitting);
  if (sizes) {
    const claim = `${counted(most, 'word')} of ${counted(dimensions, 'number')}`;
    checkClaim(claim, most, fitting, lines.place);
    line = lines.next();
  }
  const vectors = new Vectors(most, dimensions, context);
  for (; line !== undefined; line = lines.next()) {
    const end = line.search(/[ \t]/);
    const isUsual = vectors.count < most && end > 0 && parseUsual(line, end, vectors);
    const word = isUsual ? line.slice(0, end) : parseUnusual(line, vectors, lines, context);
    if (vectors.count === most) {
      lines.refuse(
        `The first line announces ${counted(most, 'word')}, but ${quote(word)} follows.`,
      );
    }
    vectors.add(word, lines.place);
  }
  if (sizes && vectors.count < most) lines.cutShort(`word ${vectors.count + 1} of ${most}`);
  return vectors.finish();
}
