// The chemists' XYZ: a count, a comment, and a line for each atom, once for each frame.
import type { Context } from '../context';
import type { Dataset } from '../dataset';
import type { Format, TextStart } from '../format';
import type { Reader } from '../input';
import { checkClaim } from '../limits';
import { Lines, wordsOf } from '../lines';
import { isWhole, parseNumber } from '../numbers';
import { counted } from '../refuse';
import { type Atom, moleculeOf, numberedAtom } from './molecule';
import { linesOf, type Span, spanAfter } from './span';

/** Tinker has the title beside the count, perhaps a line for the box, and numbers its atoms. */
const TINKER =
  /^\s*\d+(?:[ \t].*)?\n(?:(?:[ \t]+\d+\.\d+){6}[ \t]*\n)?[ \t]*1[ \t]+[A-Za-z]\S*(?:[ \t]+-?\d+\.\d+){3}[ \t]+\d+(?:[ \t]+\d+)*[ \t]*\n[ \t]*2\s/;

function isTinker(head: string): boolean {
  return TINKER.test(head.slice(0, 400));
}

/** Extended XYZ lists its columns in the comment line, as name:type:width. */
function columnOf(wanted: string, comment: string): number | undefined {
  const parts = /\bProperties\s*=\s*"?([\w:.-]+)/i.exec(comment)?.[1].split(':') ?? [];
  for (let at = 0, column = 0; at < parts.length; at += 3) {
    if (parts[at] === wanted) return column;
    column += Number(parts[at + 2]);
  }
  return undefined;
}

interface Frame {
  span: Span;
  count: number;
  comment: string;
}

function readFrame({ count, comment }: Frame, lines: Lines, numbered: boolean): Atom[] {
  const symbolAt = columnOf('species', comment) ?? columnOf('Z', comment) ?? Number(numbered);
  const positionAt = columnOf('pos', comment) ?? 1 + Number(numbered);
  const atoms: Atom[] = [];
  while (atoms.length < count) {
    // QM9 writes its exponents as Mathematica does.
    const line = lines.next() ?? lines.cutShort(`atom ${atoms.length + 1} of ${count}`);
    const words = wordsOf(line.replaceAll('*^', 'e'));
    const position = [0, 1, 2].map((axis) =>
      lines.finite(words[positionAt + axis], 'a coordinate'),
    );
    const atom = numberedAtom(words[symbolAt] ?? '', atoms.length + 1, position);
    // Tinker's names are those of a force field, such as HA.
    atom.isHydrogen ||= numbered && /^H(?![efgos])/.test(words[symbolAt]);
    atoms.push(atom);
  }
  return atoms;
}

/** Stands after the count, and passes over the frame's lines without parsing them. */
function skipFrame(text: string, lines: Lines, count: number, numbered: boolean): Frame {
  const hasBox = /^(?:[ \t]+\d+\.\d+){6}[ \t]*\n/.test(text.slice(spanAfter(text, lines).start));
  const comment = !numbered || hasBox ? (lines.raw() ?? '') : '';
  const span = spanAfter(text, lines);
  for (let atom = 0; atom < count && lines.next() !== undefined;) atom++;
  return { span, count, comment };
}

function isPeriodic(comment: string): boolean {
  return /\bLattice\s*=/i.test(comment) && !/\bpbc\s*=\s*"?F\w* F\w* F/i.test(comment);
}

const read: Reader = ({ text }, context) => {
  const numbered = isTinker(text);
  const lines = new Lines(text, context);
  const count = lines.whole(lines.words('the number of atoms')[0], 'the number of atoms');
  checkClaim(counted(count, 'atom'), 7 * count, lines.charactersLeft, lines.place);
  const frames = [skipFrame(text, lines, count, numbered)];
  // Molden and others end each frame with a ">".
  const nextWords = (): string[] => {
    const words = wordsOf(lines.next() ?? '');
    return words.join() === '>' ? wordsOf(lines.next() ?? '') : words;
  };
  let rest = nextWords();
  for (; isWhole(rest[0] ?? '') && (rest.length === 1 || numbered); rest = nextWords()) {
    frames.push(skipFrame(text, lines, Number(rest[0]), numbered));
  }
  const hasMore = rest.length >= 4 && /^(?:[a-z]{1,2}\d*|\d+)$/i.test(rest[0]);
  if (rest.length > 0) {
    context.warn(`What follows the atoms, from ${lines.place}, was skipped.`);
  }
  const readItem = (frame: Frame, own: Context): Dataset => {
    const atoms = readFrame(frame, linesOf(text, frame.span, own), numbered);
    if (hasMore && frame === frames.at(-1)) {
      lines.refuse(`The count announces ${counted(frame.count, 'atom')}, but there are more.`);
    }
    if (isPeriodic(frame.comment)) {
      own.warn('The cell is periodic, but distances are between the atoms as they stand in it.');
    }
    return moleculeOf(atoms, own.choose('atoms', 'all', ['heavy', 'all']));
  };
  return { noun: 'frame', items: frames.map((frame) => ({ read: (own) => readItem(frame, own) })) };
};

/** A scanner's .xyz may start with a count too, but has no comment line and no elements. */
function resembles({ head, extension }: TextStart): boolean {
  if (isTinker(head)) return true;
  const [first, comment = [], atom = []] = head.trimStart().split('\n', 3).map(wordsOf);
  if (first.length !== 1 || !isWhole(first[0])) return false;
  if (comment.some((word) => /^Properties=.*pos:R:3/i.test(word))) return true;
  const isNumber = (word: string): boolean => !Number.isNaN(parseNumber(word));
  const isRow = (words: string[]): boolean => words.length > 3 && words.slice(1, 4).every(isNumber);
  if (extension !== 'xyz') {
    return isRow(atom) && /^[A-Z][a-zA-Z]?\d*$/.test(atom[0]) && !isRow(comment);
  }
  const isScan =
    atom.length > 0 &&
    atom.every(isNumber) &&
    (atom.length < 4 || isRow(comment) || !isWhole(atom[0]));
  return !isScan;
}

export const xyz: Format = {
  name: 'xyz',
  label: 'XYZ molecules',
  extensions: ['extxyz', 'txyz'],
  sharedExtensions: ['xyz'],
  resembles,
  read,
};
