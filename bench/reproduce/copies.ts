// The paper's first experiment: how often a space is matched with its own shuffled copy.
// It makes the calls of the library's `compare` on one pool: a new thread for each run would cost
// more than most runs do.
import { defaultSettings, resolveSettings } from '../../common/settings';
import type { Space } from '../../common/space';
import { PAPER_BASES, USUAL_BASES } from '../../common/theory/bases';
import { seriesOf, type BaseChart } from '../../common/theory/charts';
import { DEFAULT_RECIPES } from '../../common/theory/recipe';
import { loadSpace } from '../../main/engine/load-space';
import { withPool, type Pool } from '../../main/engine/pool';
import { startRun } from '../../main/engine/run';
import { baseChartsSvg } from '../../main/export/figures/files';
import { cubeCloud } from '../../workers/spaces/models/clouds';
import { shuffled, shuffledMatrix } from '../../workers/spaces/models/copies';
import { connectedGraph, hopDistances } from '../../workers/spaces/models/graphs';
import type { Journal, Measured } from './journal';
import { markdownTable, mean, type Report } from './report';

export const PAPER_SPACES = 100;
const BUDGETS = [100, 1000];
const KINDS = ['clouds', 'graphs'] as const;
type Kind = (typeof KINDS)[number];

export function paperCloud(seed: number): number[][] {
  return cubeCloud(DEFAULT_RECIPES.cloud.points, DEFAULT_RECIPES.cloud.dimensions, seed);
}

export function paperGraph(seed: number): number[][] {
  const { points, probability } = DEFAULT_RECIPES.graph;
  return hopDistances(connectedGraph(points, probability, seed));
}

function isometricPair(pool: Pool, kind: Kind, seed: number): Promise<Space[]> {
  const isCloud = kind === 'clouds';
  const original = isCloud ? paperCloud(seed) : paperGraph(seed);
  const copy = isCloud ? shuffled(original, seed) : shuffledMatrix(original, seed);
  const load = (rows: number[][]): Promise<Space> =>
    loadSpace(pool, { source: { name: kind, rows, kind: isCloud ? 'points' : 'matrix' } });
  return Promise.all([original, copy].map(load));
}

/** Without a budget, the method is "auto" with its defaults. */
interface Setup {
  c: string;
  iterations?: number;
}

/** One setup on one kind of space, with whether each run found the distance 0. */
interface Cell extends Setup {
  kind: Kind;
  runs: Measured<boolean>[];
}

const percentExact = ({ runs }: Cell): number => 100 * mean(runs.map(({ value }) => Number(value)));
const meanSeconds = ({ runs }: Cell): number => mean(runs.map(({ cpuSeconds }) => cpuSeconds));

function cellsFor(bases: string[]): Cell[] {
  const setups: Setup[] = bases.flatMap((c) => BUDGETS.map((iterations) => ({ c, iterations })));
  return KINDS.flatMap((kind) =>
    [...setups, { c: 'auto' }].map((setup): Cell => ({ ...setup, kind, runs: [] })),
  );
}

async function isFound(pool: Pool, [x, y]: Space[], setup: Setup, seed: number): Promise<boolean> {
  const { c, iterations } = setup;
  const method = iterations ? 'frank-wolfe' : 'auto';
  const settings = resolveSettings(defaultSettings(1), { method, c, iterations, seed });
  return (await startRun(pool, x, y, settings).finished).upper === 0;
}

/** Loads and compiles the solver, so that no measured run pays for that. */
async function warmUp(pool: Pool): Promise<void> {
  const pair = await isometricPair(pool, 'clouds', 0);
  for (const setup of [{ c: '2', iterations: 200 }, { c: 'auto' }])
    await isFound(pool, pair, setup, 0);
}

async function runSpace(pool: Pool, journal: Journal, cells: Cell[], seed: number): Promise<void> {
  for (const kind of KINDS) {
    const pair = await isometricPair(pool, kind, seed);
    for (const cell of cells.filter((other) => other.kind === kind)) {
      const key = `copy ${kind} ${seed} ${cell.c} ${cell.iterations ?? 0}`;
      cell.runs.push(await journal.measure(key, () => isFound(pool, pair, cell, seed)));
    }
  }
}

function chartsOf(kind: Kind, cells: Cell[], bases: string[]): BaseChart[] {
  const own = cells.filter((cell) => cell.kind === kind);
  const auto = own.filter(({ c }) => c === 'auto');
  const across = [bases[0], bases[bases.length - 1]].map((c) => ({ ...auto[0], c }));
  const series = (valueOf: (cell: Cell) => number): BaseChart['series'] => [
    ...BUDGETS.map((budget) => {
      const rows = own.filter(({ iterations }) => iterations === budget);
      return seriesOf(`${budget} iterations`, rows, valueOf);
    }),
    { ...seriesOf('--method auto', across, valueOf), dashed: true },
  ];
  const title = kind === 'clouds' ? 'Point clouds' : 'Graphs';
  return [
    { title: `${title}: found exactly`, unit: '%', top: 100, series: series(percentExact) },
    { title: `${title}: mean time`, unit: 'CPU seconds', series: series(meanSeconds) },
  ];
}

function tableOf(cells: Cell[], bases: string[]): string {
  const columns = KINDS.flatMap((kind) => BUDGETS.map((budget) => ({ kind, budget })));
  const row = (base: string): string[] =>
    columns.flatMap(({ kind, budget }) =>
      cells
        .filter((cell) => cell.kind === kind && cell.c === base)
        .filter(({ iterations = budget }) => iterations === budget)
        .map((cell) => `${percentExact(cell).toFixed(0)}%, ${meanSeconds(cell).toFixed(2)} s`),
    );
  return markdownTable(
    ['c', ...columns.map(({ kind, budget }) => `${kind}, ${budget}`)],
    [...bases.map((c) => [c, ...row(c)]), ['`--method auto`', ...row('auto')]],
  );
}

/** With a number of CPU minutes, it takes fewer bases, and spaces until the time is used. */
export async function reproduceCopies(journal: Journal, minutes = Infinity): Promise<Report> {
  const bases = minutes === Infinity ? PAPER_BASES : USUAL_BASES;
  const cells = cellsFor(bases);
  let [spaces, used] = [0, 0];
  await withPool(1, async (pool) => {
    await warmUp(pool);
    while (spaces < PAPER_SPACES && used < minutes) {
      await runSpace(pool, journal, cells, ++spaces);
      used = cells.reduce((sum, cell) => sum + (meanSeconds(cell) * spaces) / 60, 0);
      console.error(`Copies: ${spaces} of each kind, in ${used.toFixed(1)} CPU minutes.`);
    }
  });
  const heading = `Isometric copies of ${spaces} clouds and ${spaces} graphs: found exactly, and mean CPU time.`;
  return {
    text: `${heading}\n\n${tableOf(cells, bases)}`,
    files: { 'copies.svg': baseChartsSvg(KINDS.flatMap((kind) => chartsOf(kind, cells, bases))) },
  };
}
