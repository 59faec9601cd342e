import { hsl } from 'd3-color';
import { seriesInk, SERIES_INKS, type Ink } from '../scene';

/** Each hue is then far from all before it. */
const GOLDEN_ANGLE = 137.5;

/** A colour for each group, in the order of their first datasets. Empty with fewer than two. */
export function groupInks(groups: string[]): Map<string, Ink> {
  const names = [...new Set(groups)].filter(Boolean);
  const inkOf = (at: number): Ink =>
    at < SERIES_INKS
      ? seriesInk(at)
      : (hsl((at * GOLDEN_ANGLE) % 360, 0.6, at % 2 ? 0.62 : 0.45).formatHex() as Ink);
  return new Map(names.length < 2 ? [] : names.map((name, at) => [name, inkOf(at)]));
}
