import { formatLogBase } from '../../base';
import type { RestartRecord } from '../../progress';
import { countOf, formatBound, formatNumber } from '../../wording';
import { seriesInk } from '../scene';
import type { ChartData, Series } from './chart';

const MOST_TRACES = 4;
const ROUND_SHARES = Array.from({ length: 41 }, (_, power) => Number(`1e-${power}`));

/** Objectives differ by many powers of ten from one c to the next, so each is scaled by its first. */
function traceLines({ trace, logBase, index }: RestartRecord, at: number): Series[] {
  const name = `Restart ${index + 1}, c = ${formatLogBase(logBase)}`;
  return (['objective', 'gap'] as const).map((part) => ({
    name,
    dots: trace
      .map((step) => ({ x: step.iteration, y: step[part] / trace[0].objective }))
      .filter(({ y }) => y > 0 && Number.isFinite(y))
      .map((dot) => ({ ...dot, note: `${name}, ${part}: ${formatNumber(dot.y)}` })),
    ink: seriesInk(at),
    line: 'straight',
    isDashed: part === 'gap',
    width: part === 'gap' ? 1.25 : 2,
    radius: trace.length > 1 ? undefined : 3,
    isInLegend: part === 'objective',
  }));
}

export function descentChart(restarts: RestartRecord[]): ChartData {
  const traced = restarts.filter(({ trace }) => trace.length > 0).slice(-MOST_TRACES);
  return {
    title: 'Recent Frank–Wolfe restarts',
    x: { title: 'Iteration', format: 'whole' },
    y: { title: 'Share of the first objective', isLogarithmic: true, round: ROUND_SHARES },
    series: traced.flatMap(traceLines),
  };
}

export function restartChart(restarts: RestartRecord[], unit: string): ChartData {
  const dots = restarts.map(({ logBase, upper, iterations }) => ({
    x: logBase,
    y: upper,
    note: `c = ${formatLogBase(logBase)}: ${formatBound(upper, 'upper')} after ${countOf(iterations, 'iteration')}`,
  }));
  const round = [...new Set(dots.map(({ x }) => x))].sort((a, b) => a - b);
  const range = { min: round[0] / 2, max: round[round.length - 1] * 2 };
  return {
    title: 'Restarts by c',
    x: { title: 'Base c', isLogarithmic: true, format: 'logBase', round, ...range },
    y: { title: `Upper bound (${unit})` },
    series: [
      { name: 'A restart', dots, ink: 'upper', opacity: 0.45, radius: 3.5, isInLegend: true },
    ],
  };
}
