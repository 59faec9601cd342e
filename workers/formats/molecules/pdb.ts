import type { Context } from '../context';
import type { Format } from '../format';
import type { Reader } from '../input';
import { Lines, wordsOf } from '../lines';
import { quote, refuse } from '../refuse';
import { isWater, labelOf, type Site } from './residues';
import { linesOf, type Span, spanAfter } from './span';
import { modelsOf, structureOf } from './structure';

const THREE_COORDINATES = /(?:[ \d-]{4}\.\d{3}){3}/;
const TWO_LETTERS = /^(?:BR|CL|CO|CU|FE|MG|MN|MO|NI|SE|ZN)/;
/** These may be free in the crystal too, so SEQRES does not show that one belongs to a chain. */
const AMINO_ACID =
  /^(?:ALA|ARG|AS[NP]|CYS|GL[NUY]|HIS|ILE|LEU|LYS|MET|PHE|PRO|SER|THR|TRP|TYR|VAL)$/;

interface Model extends Span {
  serial?: string;
  /** Whether a record after its atoms shows that the file is not cut short. */
  ended?: boolean;
}

/** The fields of a record stand in fixed columns, counted from 1 as the format does. */
function field(line: string, from: number, to: number): string {
  return line.slice(from - 1, to).trim();
}

function recordOf(line: string): string {
  return /^ATOM[ \d]/.test(line) ? 'ATOM' : field(line, 1, 6);
}

/** Past 9999, a number takes the insertion code's column too, or goes on as A000 (hybrid-36). */
function numberOf(line: string): { residueNumber: number; insertionCode: string } {
  const [digits, code] = [field(line, 23, 26), field(line, 27, 27)];
  if (/\d/.test(code)) return { residueNumber: Number(digits + code) || 0, insertionCode: '' };
  const hybrid = parseInt(digits, 36) - parseInt('A000', 36) + 10_000;
  const residueNumber = /^[A-Z]\w{3}$/.test(digits) ? hybrid : Number(digits) || 0;
  return { residueNumber, insertionCode: code };
}

/** For a line that stops before the element. A symbol of two letters starts one column earlier. */
function elementOf(line: string, name: string, residueName: string): string {
  if (name === residueName && name.length < 3) return name;
  return TWO_LETTERS.exec(line.slice(12, 14))?.[0] ?? /[A-Z]/.exec(name)?.[0] ?? '';
}

function siteOf(line: string, lines: Lines, modified: Set<string>): Site {
  if (line.length < 54) lines.refuse('This atom ends before its coordinates do.');
  const [name, residueName] = [field(line, 13, 16), field(line, 18, 21)];
  const [place, symbol] = [field(line, 23, 27), field(line, 77, 78)];
  const hasSymbol = /^[a-z]+$/i.test(symbol);
  const element = hasSymbol ? symbol.toUpperCase() : elementOf(line, name, residueName);
  const record = { chain: field(line, 22, 22), ...numberOf(line), residueName, name, element };
  return {
    record,
    place,
    label: labelOf(record, place),
    position: [31, 39, 47].map((at) => lines.finite(field(line, at, at + 7), 'a coordinate')),
    isHydrogen: hasSymbol ? /^[HD]$/.test(element) : /^\d?H/.test(name) && name !== residueName,
    alternative: field(line, 17, 17),
    segment: /^[a-z]/i.test(field(line, 73, 76)) ? field(line, 73, 76) : '',
    isPolymer: line.startsWith('ATOM') || modified.has(residueName),
  };
}

function sitesOf(lines: Lines, modified: Set<string>): Site[] {
  const sites: Site[] = [];
  for (let line = lines.next(); line !== undefined; line = lines.next()) {
    const record = recordOf(line);
    if (record === 'ATOM' || record === 'HETATM') sites.push(siteOf(line, lines, modified));
    else if (THREE_COORDINATES.test(line) && !/^(?:REMARK|SIGATM|TER)$/.test(record)) {
      lines.refuse(`This looks like an atom, but starts with ${quote(record)}.`);
    }
  }
  return sites;
}

interface Outline {
  models: Model[];
  /** The names of residues that belong to a chain, although their records are HETATM. */
  modified: Set<string>;
  promisesEnd: boolean;
}

/** A model ends at ENDMDL, at the next MODEL, or at END, as between the frames that VMD writes. */
function outlineOf(text: string, context: Context): Outline {
  const lines = new Lines(text, context);
  const outline: Outline = { models: [], modified: new Set(['MSE']), promisesEnd: false };
  const { models, modified } = outline;
  let model: Model = spanAfter(text, lines);
  for (let line = lines.next(); line !== undefined; line = lines.next()) {
    const record = recordOf(line);
    if (record === 'ATOM' || record === 'HETATM') {
      if (models.at(-1) !== model && !isWater(field(line, 18, 21))) models.push(model);
      model.ended = false;
      continue;
    }
    if (record === 'MODRES') modified.add(field(line, 13, 15));
    if (record === 'SEQRES') {
      for (const name of wordsOf(field(line, 20, 70))) {
        if (!AMINO_ACID.test(name)) modified.add(name);
      }
    }
    outline.promisesEnd ||= record === 'MODEL' || record === 'SEQRES';
    model.ended ||= /^(?:END|ENDMDL|MODEL|TER|CONECT|MASTER)$/.test(record);
    if (models.at(-1) === model && /^(?:END|ENDMDL|MODEL)$/.test(record)) {
      const next = spanAfter(text, lines);
      model.end = next.start;
      model = next;
    }
    if (record === 'MODEL') model.serial = wordsOf(line)[1];
  }
  // Without a model, a mistyped record is the likelier fault to name.
  if (models.length === 0) sitesOf(linesOf(text, model, context), modified);
  return outline;
}

const read: Reader = ({ text }, context) => {
  const { models, modified, promisesEnd } = outlineOf(text, context);
  if (models.length === 0) refuse('There are no ATOM or HETATM records, other than of water.');
  return modelsOf(
    models.map((model) => ({
      serial: model.serial,
      read(own) {
        const lines = linesOf(text, model, own);
        const sites = sitesOf(lines, modified);
        if (!model.ended && promisesEnd) lines.cutShort('more atoms, or "END",');
        if (!model.ended) own.warn('The file has no END record. Check that it is not cut short.');
        return structureOf(sites, own);
      },
    })),
  );
};

export const pdb: Format = {
  name: 'pdb',
  label: 'PDB structures',
  extensions: ['pdb', 'ent', 'pdb1', 'pdbqt'],
  recognizes: ({ head }) =>
    /^(?:(?:ATOM {2}|HETATM).{24}[ \d-]{4}\.\d{3}|HEADER {4}|REMARK {1,3}\d+ |CRYST1 )/m.test(head),
  read,
};
