// MDL's molfiles in the layouts V2000 and V3000. An SD file is a row of them, with data between.
import type { Context } from '../context';
import type { Dataset } from '../dataset';
import type { Format } from '../format';
import type { Reader } from '../input';
import type { Item } from '../items';
import { Lines, wordsOf } from '../lines';
import { counted } from '../refuse';
import { type Atom, numberedAtom, smallMoleculeOf } from './molecule';
import { linesOf, type Span, spanAfter } from './span';

const COUNTS_LINE = /^ *\d[ \d]* [Vv][23]000\s*$/;
/** Long coordinates touch each other, so they are cut by columns where the line keeps to them. */
const FIXED_ATOM = /^([ \d-]{5}\.\d{4})([ \d-]{5}\.\d{4})([ \d-]{5}\.\d{4}) +(\S{1,3})/;
const ANY_ATOM = /^\s*(?:-?\d*\.\d+\s*){3}\s[A-Z*]/;
const HEADER_LINES = 3;

function positionOf(words: string[], lines: Lines): number[] {
  return [0, 1, 2].map((axis) => lines.finite(words[axis], 'a coordinate'));
}

function atomsOfV2000(countsLine: string, lines: Lines, context: Context): Atom[] {
  const written = /^[ \d]{2}\d/.test(countsLine) ? countsLine.slice(0, 3) : countsLine;
  const count = lines.whole(wordsOf(written)[0], 'the number of atoms');
  const atoms: Atom[] = [];
  while (atoms.length < count) {
    const what = `atom ${atoms.length + 1} of ${count}`;
    const line = lines.next() ?? lines.cutShort(what);
    const words = FIXED_ATOM.exec(line)?.slice(1).join(' ') ?? line;
    const [x, y, z, symbol = ''] = wordsOf(words);
    const position = positionOf([x, y, z], lines);
    if (!/^[a-z*]/i.test(symbol)) lines.expected(`the element of ${what}`, symbol);
    atoms.push(numberedAtom(symbol, atoms.length + 1, position));
  }
  let line = lines.next();
  if (ANY_ATOM.test(line ?? '')) {
    lines.refuse(`The counts line announces ${counted(count, 'atom')}, but there are more.`);
  }
  while (line !== undefined && !/^(?:M\s+END|\${4})/.test(line.trim())) line = lines.next();
  if (line === undefined) context.warn('There is no "M  END". Check that it is not cut short.');
  return atoms;
}

/** The next line without its "M  V30". One that ends in a dash goes on in the next. */
function statementOf(lines: Lines, what: string): string {
  let statement = '';
  for (;;) {
    const line = (lines.next() ?? lines.cutShort(what)).trim();
    const prefix = /^M\s+V30\s/.exec(line) ?? lines.expected(what, line);
    statement += line.slice(prefix[0].length);
    if (!statement.endsWith('-')) return statement.trim();
    statement = statement.slice(0, -1);
  }
}

function atomsOfV3000(lines: Lines): Atom[] {
  let counts: string[] = [];
  while (counts[0] !== 'COUNTS') counts = wordsOf(statementOf(lines, '"M  V30 COUNTS"'));
  const count = lines.whole(counts[1], 'the number of atoms');
  const atoms: Atom[] = [];
  while (count > 0 && !/^BEGIN\s+ATOM$/.test(statementOf(lines, '"M  V30 BEGIN ATOM"')));
  while (count > 0) {
    const statement = statementOf(lines, `atom ${atoms.length + 1} of ${count}`);
    if (/^END\s+ATOM$/.test(statement)) break;
    // A query may allow a list of elements, as in NOT [N,O].
    const [, symbol = '', ...rest] = statement.match(/"[^"]*"|NOT\s+\[\S*|\S+/g) ?? [];
    atoms.push(numberedAtom(symbol, atoms.length + 1, positionOf(rest, lines)));
  }
  if (atoms.length !== count) {
    lines.refuse(`COUNTS announces ${counted(count, 'atom')}, but there are ${atoms.length}.`);
  }
  return atoms;
}

/** The header has three lines, unless a blank one was lost or added on the way. */
function headerOf(lines: Lines): string[] {
  const start = Array.from({ length: HEADER_LINES + 3 }, () => lines.raw() ?? '');
  const found = start.findIndex((line) => COUNTS_LINE.test(line));
  return start.slice(0, found < 0 ? HEADER_LINES : found);
}

function readMolecule(lines: Lines, header: string[], context: Context): Dataset {
  header.forEach(() => lines.raw());
  const counts = lines.raw() ?? lines.cutShort('the counts of atoms and bonds');
  const atoms = /V3000/i.test(counts) ? atomsOfV3000(lines) : atomsOfV2000(counts, lines, context);
  for (let line = lines.next(); line !== undefined; line = lines.next()) {
    if (COUNTS_LINE.test(line)) lines.refuse('Another molecule starts here without "$$$$".');
  }
  return smallMoleculeOf(atoms, /^.{20}3D/.test(header.at(-2) ?? ''), context);
}

function spansOf(text: string, context: Context): Span[] {
  const lines = new Lines(text, context);
  const spans = [spanAfter(text, lines)];
  for (let line = lines.next(); line !== undefined; line = lines.next()) {
    if (line.trim() !== '$$$$') continue;
    const next = spanAfter(text, lines);
    spans[spans.length - 1].end = next.start;
    spans.push(next);
  }
  return spans.filter(({ start, end }) => /[^\s$]/.test(text.slice(start, end)));
}

const read: Reader = ({ text }, context) => {
  const items = spansOf(text, context).map((span): Item => {
    const header = headerOf(linesOf(text, span, context));
    return {
      name: header.length < HEADER_LINES ? undefined : header.at(-HEADER_LINES),
      // Databases keep records that have data and no structure.
      isAside: () => /^ *0 [ \d]*V2000|V30 COUNTS 0 /m.test(text.slice(span.start, span.end)),
      read: (own) => readMolecule(linesOf(text, span, own), header, own),
    };
  });
  return { noun: 'molecule', items };
};

export const sdf: Format = {
  name: 'sdf',
  label: 'SDF and MOL molecules',
  extensions: ['sdf', 'sd', 'mol', 'mdl'],
  recognizes: ({ head, lines }) =>
    lines.slice(0, 8).some((line) => COUNTS_LINE.test(line)) || /^M {2}END[ \t]*$/m.test(head),
  read,
};
