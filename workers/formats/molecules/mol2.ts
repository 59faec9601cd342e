import type { Context } from '../context';
import type { Dataset } from '../dataset';
import type { Format } from '../format';
import type { Reader } from '../input';
import { Lines, wordsOf } from '../lines';
import { isWhole } from '../numbers';
import { counted } from '../refuse';
import { type Atom, moleculeOf, numberedAtom, smallMoleculeOf } from './molecule';
import { linesOf, type Span, spanAfter } from './span';

function sectionOf(line: string): string | undefined {
  return /^\s*@<TRIPOS>(\w*)/i.exec(line)?.[1].toUpperCase();
}

/** The next line that is no comment. One that ends in a backslash goes on in the next. */
function nextLine(lines: Lines): string | undefined {
  let line = lines.next();
  while (line?.trimStart().startsWith('#')) line = lines.next();
  while (line?.trimEnd().endsWith('\\')) line = line.trimEnd().slice(0, -1) + (lines.raw() ?? '');
  return line;
}

/** Tripos' types start with the element, as C.ar and Cl do. Amber's, such as ca or HC, with its letter. */
function symbolOf(type: string): string {
  const [stem] = type.split('.');
  if (stem === 'LP' || /^[A-Z][a-z]*$/.test(stem)) return stem;
  const letters = /^(?:cl|br|zn|mg|fe|si|.?)/i.exec(stem)?.[0] ?? '';
  return letters.slice(0, 1).toUpperCase() + letters.slice(1).toLowerCase();
}

function atomOf(line: string, number: number, lines: Lines): Atom {
  const words: (string | undefined)[] = wordsOf(line);
  lines.whole(words[0], "an atom's number");
  const position = [2, 3, 4].map((at) => lines.finite(words[at], 'a coordinate'));
  // Some programs leave the type blank, and then the name must tell the element.
  const [, name = ''] = words;
  if (isWhole(words[5] ?? '')) words.splice(5, 0, name.toLowerCase());
  const [type = '', group, residue = ''] = words.slice(5);
  if (!/^[a-z*]/i.test(type)) lines.expected("an atom's type", type);
  const atom = numberedAtom(symbolOf(type), number, position);
  const [, residueName = residue, residueNumber = group] = /^([A-Z]{3})(\d+)$/.exec(residue) ?? [];
  Object.assign(atom.record, { name, residueName, residueNumber: Number(residueNumber) || 1 });
  return { ...atom, isAlpha: name === 'CA' && atom.record.element === 'C' };
}

function readMolecule(lines: Lines, context: Context): Dataset {
  lines.raw();
  const counts = wordsOf(nextLine(lines) ?? lines.cutShort('the number of atoms'));
  const count = lines.whole(counts[0], 'the number of atoms');
  const atoms: Atom[] = [];
  let section = 'MOLECULE';
  for (let line = nextLine(lines); line !== undefined; line = nextLine(lines)) {
    const next = sectionOf(line);
    if (next !== undefined && section === 'ATOM') break;
    if (next !== undefined) section = next;
    else if (section === 'ATOM') atoms.push(atomOf(line, atoms.length + 1, lines));
  }
  if (atoms.length !== count) {
    const doubt = atoms.length < count ? ' The file may be cut short.' : '';
    lines.refuse(
      `The molecule announces ${counted(count, 'atom')}, but has ${atoms.length}.${doubt}`,
    );
  }
  if (context.reading.atoms === 'alpha') return moleculeOf(atoms, context.choose('atoms', 'alpha'));
  const dummies = atoms.filter(({ record }) => /^(?:LP|DU)$/.test(record.element)).length;
  if (dummies > 0)
    context.warn(`Lone pairs and dummy atoms count as points: there are ${dummies}.`);
  return smallMoleculeOf(atoms, false, context);
}

const read: Reader = ({ text }, context) => {
  const lines = new Lines(text, context);
  const spans: Span[] = [];
  for (let line = lines.next(); line !== undefined; line = lines.next()) {
    if (sectionOf(line) !== 'MOLECULE') continue;
    const next = spanAfter(text, lines);
    if (spans.length > 0) spans[spans.length - 1].end = next.start;
    spans.push(next);
  }
  const items = spans.map((span) => ({
    name: linesOf(text, span, context).raw()?.replace(/^\*+$/, ''),
    read: (own: Context) => readMolecule(linesOf(text, span, own), own),
  }));
  return { noun: 'molecule', items };
};

export const mol2: Format = {
  name: 'mol2',
  label: 'MOL2 molecules',
  extensions: ['mol2', 'ml2'],
  recognizes: ({ head }) => /^[ \t]*@<TRIPOS>/im.test(head),
  read,
};
