import type { Palette } from '../state/palette.svelte';

/** Each hue is then far from all before it. */
const GOLDEN_ANGLE = 137.5;

/** A colour for each group, in the order of their first datasets. Empty with fewer than two. */
export function groupColours(groups: string[], { series }: Palette): Map<string, string> {
  const names = [...new Set(groups)].filter(Boolean);
  const colourOf = (at: number): string =>
    series.at(at) ?? `hsl(${(at * GOLDEN_ANGLE) % 360}, 60%, ${at % 2 ? 62 : 45}%)`;
  return new Map(names.length < 2 ? [] : names.map((name, at) => [name, colourOf(at)]));
}
