// The differences along a protein's sequence, or a nucleic acid's.
import type { Score } from '../../mapping-study';
import type { Side } from '../../overrides';
import type { AtomRecord } from '../../space';
import { formatNumber } from '../../wording';
import { captionOf, SCORE_NAMES, SIDES, unitOfPair, type Compared } from '../compared';
import { seriesInk } from '../scene';
import { isBackbone } from '../space/molecule';
import type { Axis, ChartData, Dot } from './chart';

/** Beyond this, each dot is the highest of a stretch. */
const MOST_DOTS = 3000;
const FEWEST_RESIDUES = 3;
/** A longer gap in the numbering is closed up, or a ligand numbered 900 would squeeze its chain. */
const LONGEST_GAP = 30;

interface Residue {
  atom: AtomRecord;
  squares: number;
  count: number;
}

const keyOf = ({ chain, residueNumber, insertionCode }: AtomRecord): string =>
  `${chain} ${residueNumber}${insertionCode}`;

/** Those of the chains, without waters and ligands. */
function residuesOf(atoms: AtomRecord[], scores: Float64Array): Residue[] {
  const residues = new Map<string, Residue>();
  for (const atom of atoms)
    if (isBackbone(atom)) residues.set(keyOf(atom), { atom, squares: 0, count: 0 });
  atoms.forEach((atom, point) => {
    const residue = residues.get(keyOf(atom));
    if (!residue || Number.isNaN(scores[point])) return;
    residue.squares += scores[point] ** 2;
    residue.count++;
  });
  return [...residues.values()];
}

/** One chain keeps its numbers. Several stand one after another, and their ticks name them. */
function axisFor(residues: Residue[]): { axis: Axis; placeOf: (atom: AtomRecord) => number } {
  const chains = new Map<string, Set<number>>();
  for (const { atom } of residues)
    chains.set(atom.chain, (chains.get(atom.chain) ?? new Set<number>()).add(atom.residueNumber));
  if (chains.size === 1) {
    return { axis: { title: 'Residue', format: 'whole' }, placeOf: (atom) => atom.residueNumber };
  }
  const total = [...chains.values()].reduce((sum, numbers) => sum + numbers.size, 0);
  const step = [10, 20, 50, 100, 200, 500].find((one) => total / one <= 10) ?? 1000;
  const places = new Map<string, number>();
  const [round, names]: [number[], string[]] = [[], []];
  let end = 0;
  for (const [chain, numbers] of chains) {
    [...numbers]
      .sort((a, b) => a - b)
      .forEach((number, at, all) => {
        end += at === 0 ? 2 + Math.ceil(total / 60) : Math.min(LONGEST_GAP, number - all[at - 1]);
        places.set(`${chain} ${number}`, end);
        const isRound = at === 0 || (number % step === 0 && all.length - at > step / 2);
        if (!isRound || end - (round.at(-1) ?? -Infinity) < 0.6 * step) return;
        round.push(end);
        names.push(`${chain} ${number}`);
      });
  }
  return {
    axis: { title: 'Chain and residue', format: 'whole', round, names },
    placeOf: ({ chain, residueNumber }) => places.get(`${chain} ${residueNumber}`)!,
  };
}

function thinned(dots: Dot[]): Dot[] {
  const stride = Math.ceil(dots.length / MOST_DOTS);
  return Array.from({ length: Math.ceil(dots.length / stride) }, (_, at) =>
    dots.slice(at * stride, (at + 1) * stride).reduce((a, b) => (b.y > (a.y || 0) ? b : a)),
  );
}

/** Undefined unless one of the two has a backbone. */
export function sequenceChart(compared: Compared, score: Score): ChartData | undefined {
  const { study, spaces } = compared;
  const chains = SIDES.flatMap((side): { side: Side; residues: Residue[] }[] => {
    const { atoms = [] } = spaces[side].picture;
    const residues = residuesOf(atoms, study.differences[side][score]!);
    return residues.length >= FEWEST_RESIDUES ? [{ side, residues }] : [];
    // Namesakes have one score between them.
  }).slice(0, study.kind === 'labels' ? 1 : 2);
  if (chains.length === 0) return undefined;
  const { axis, placeOf } = axisFor(chains.flatMap(({ residues }) => residues));
  const series = chains.map(({ side, residues }, at) => {
    const dots = residues
      .map(({ atom, squares, count }): Dot => {
        const y = Math.sqrt(squares / count);
        const name = `${atom.chain} ${atom.residueName}${atom.residueNumber}${atom.insertionCode}`;
        return { x: placeOf(atom), y, note: `${name.trim()}: ${formatNumber(y, 3)}` };
      })
      .sort((a, b) => a.x - b.x)
      .flatMap((dot, k, all) =>
        k > 0 && dot.x - all[k - 1].x > 1 ? [{ x: dot.x - 1, y: NaN }, dot] : [dot],
      );
    return {
      name: captionOf(compared, side),
      dots: thinned(dots),
      ink: seriesInk(at),
      line: 'straight' as const,
      width: 1.5,
      isInLegend: chains.length > 1,
    };
  });
  return {
    title: 'Differences along the sequence',
    x: axis,
    y: { title: `${SCORE_NAMES[score]} (${unitOfPair(compared)})`, min: 0 },
    series,
  };
}
