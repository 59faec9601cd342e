import type { MappingKind } from '../../common/mapping-study';
import type { Result } from '../../common/result';
import type { MappingPair } from '../../common/settings';
import { namesakesOf } from '../../workers/mapping/namesakes';
import { sampleIndex } from '../engine/running/whole-spaces';
import { csvText, type Cell } from './csv';
import type { Showing } from './formats';

/** One of a result's mappings, of the whole spaces. By name, a point without a namesake has −1. */
export function mappingOf(result: Result, kind: MappingKind): MappingPair {
  if (kind !== 'labels') return (kind === 'fit' && result.fit) || result;
  const [f, g] = [result.f, result.g].map((map) => map.map(() => -1));
  const namesakes = namesakesOf(result.x, result.y);
  namesakes?.x.forEach((point, at) => {
    f[point] = namesakes.y[at];
    g[namesakes.y[at]] = point;
  });
  return { f, g };
}

/** One row for each matched pair: first (x, f(x)) for every x, then (g(y), y) for every y. */
export function mappingCsv(result: Result, kind: MappingKind = 'best'): string {
  const { x, y } = result;
  const { f, g } = mappingOf(result, kind);
  const rows = (map: string, inX: number, inY: number): Cell[][] =>
    inX < 0 || inY < 0 ? [] : [[map, inX, x.labels?.[inX], inY, y.labels?.[inY]]];
  return csvText([
    ['map', 'x_index', 'x_label', 'y_index', 'y_label'],
    ...f.flatMap((inY, inX) => rows('f', inX, inY)),
    ...g.flatMap((inX, inY) => rows('g', inX, inY)),
  ]);
}

/** One row for each point. In a sampled space it has the figures of its nearest sampled point. */
export function differencesCsv(result: Result, { spaces, study }: Showing): string {
  const { kind, differences } = study;
  const { f, g } = mappingOf(result, kind);
  const rows = (['x', 'y'] as const).flatMap((side, at) =>
    (side === 'x' ? f : g).map((partner, point): Cell[] => {
      const { rms, mean, max } = differences[side];
      const seen = sampleIndex(spaces[at], point);
      const figures = [partner, rms[seen], mean[seen], max[seen]];
      const cells = figures.map((figure) => (partner < 0 ? undefined : figure));
      return [side, point, result[side].labels?.[point], ...cells];
    }),
  );
  return csvText([['side', 'index', 'label', 'partner', 'rms', 'mean', 'max'], ...rows]);
}
