// A molecule's compared atoms as PDB (format 3.3), with their differences as B-factors.
import { InputError } from '../../../common/errors';
import type { Colouring } from '../../../common/figures/colours';
import { unitOfPair, type Compared } from '../../../common/figures/compared';
import { scoreFor } from '../../../common/figures/mapping-figure';
import { isBackbone } from '../../../common/figures/space/molecule';
import { scaleOf } from '../../../common/mapping-study';
import type { Side } from '../../../common/overrides';
import type { AtomRecord } from '../../../common/space';

const CHAIN_LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';

/** Columns count bytes, so only ASCII may stand in them. */
const ascii = (text: string, width: number): string =>
  text.replace(/[^ -~]/gu, '?').slice(0, width);

/** A number that is too long goes on as A000 (hybrid-36). */
function numberField(number: number, width: number): string {
  const past = number - 10 ** width;
  const text = past < 0 ? String(number) : (past + 10 * 36 ** (width - 1)).toString(36);
  return text.toUpperCase().padStart(width).slice(-width);
}

/** It gives up decimals before it leaves its columns. */
function realField(value: number, width: number, decimals: number): string {
  for (let kept = decimals; kept >= 0; kept--) {
    const text = value.toFixed(kept);
    if (text.length <= width) return text.padStart(width);
  }
  throw new InputError({ cause: `The number ${value} does not fit the columns of a PDB file.` });
}

/** PDB has one letter for a chain, so the longer names of mmCIF get letters that are free. */
function lettersFor(atoms: AtomRecord[]): Map<string, string> {
  const chains = [...new Set(atoms.map(({ chain }) => chain))];
  const free = [...CHAIN_LETTERS].filter((letter) => !chains.includes(letter));
  const letterOf = (chain: string): string =>
    /^[!-~]?$/.test(chain) ? chain : (free.shift() ?? '');
  return new Map(chains.map((chain) => [chain, letterOf(chain).padEnd(1)]));
}

export function pdbOf(compared: Compared, side: Side, colouring?: Colouring): string {
  const { result, study, spaces } = compared;
  const { positions, origin = [0, 0, 0], atoms = [] } = spaces[side].picture;
  const score = scoreFor(compared, colouring);
  const { partner, [score]: scores } = study.differences[side];
  // Two decimals would hide the differences between spaces of diameter 1.
  const isPercent = result[side].dividedBy !== undefined;
  const factor = isPercent ? 100 : 1;
  const unit = isPercent
    ? 'PERCENT OF THE DIAMETER'
    : unitOfPair(compared).replace('Å', 'ANGSTROMS');
  const letters = lettersFor(atoms);
  const residueOf = (atom: AtomRecord): string => `${atom.chain} ${atom.residueNumber}`;
  const ofChains = new Set(atoms.filter(isBackbone).map(residueOf));
  const { least, most } = scaleOf(study, score);
  const remarks = [
    `ISOGAP: SIDE ${side.toUpperCase()}, MAPPING ${study.kind.toUpperCase()}, FROM ${result[side].name}`,
    `B IS THE RMS OF DX - DY${score === 'rms' ? '' : ' WITHIN THE CHAIN'}, IN ${unit.toUpperCase()}`,
    `OVER BOTH SIDES IT RUNS FROM ${(factor * least).toFixed(2)} TO ${(factor * most).toFixed(2)}`,
    'AN ATOM WITHOUT A PARTNER HAS OCCUPANCY 0',
  ];
  const records = atoms.map((atom, point) => {
    const { chain, residueNumber, insertionCode, residueName, element } = atom;
    const name = ascii(atom.name || element || 'X', 4);
    const isMatched = partner[point] >= 0;
    return [
      ofChains.has(residueOf(atom)) ? 'ATOM  ' : 'HETATM',
      numberField(point + 1, 5),
      ' ',
      // A symbol of one letter stands in the second column of the name.
      (name.length < 4 && element.length < 2 ? ` ${name}` : name).padEnd(5),
      ascii(residueName || 'UNL', 4)
        .padStart(3)
        .padEnd(4),
      letters.get(chain),
      numberField(residueNumber, 4),
      ascii(insertionCode, 1).padEnd(4),
      ...origin.map((middle, axis) => realField(middle + positions[3 * point + axis], 8, 3)),
      realField(isMatched ? 1 : 0, 6, 2),
      realField(isMatched ? factor * scores![point] : 0, 6, 2),
      ' '.repeat(6),
      ascii(letters.get(chain)!.trim() === chain ? '' : chain, 4).padEnd(4),
      ascii(element, 2).padStart(2),
    ].join('');
  });
  const lines = [...remarks.map((remark) => `REMARK  99 ${ascii(remark, 69)}`), ...records, 'END'];
  return `${lines.join('\n')}\n`;
}
