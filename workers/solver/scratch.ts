import type { Pointer } from '../../common/problem';
import { BLOCK_SLOTS, PANEL_TERMS } from '../kernels/descent';

/** The bytes of each part of a lane's scratch memory. */
type Plan<Part extends string> = Record<Part, number>;
export type Layout<Planner extends (...sizes: never[]) => object> = Record<
  keyof ReturnType<Planner>,
  Pointer
>;

const roundUp = (value: number, unit: number): number => Math.ceil(value / unit) * unit;

/** Rows are padded to whole tiles of the product. */
export const padded = (size: number): number => roundUp(size, 8);

export function bytesOf(plan: Plan<string>): number {
  return Object.values(plan).reduce((total, bytes) => total + roundUp(bytes, 64), 0);
}

export function layOut<Part extends string>(
  plan: Plan<Part>,
  from: Pointer,
): Record<Part, Pointer> {
  const layout = { ...plan };
  let next = from;
  for (const part in plan) {
    layout[part] = next;
    next += roundUp(plan[part], 64);
  }
  return layout;
}

type DescentPart =
  | `${'powers' | 'sums' | 'panel'}${'X' | 'Y'}`
  | 'gradient'
  | 'image'
  | 'peaks'
  | 'shares'
  | 'columns'
  | 'vertex';

/** With room for 64-bit numbers. The half that 32-bit ones leave untouched takes no real memory. */
export function descentPlan(n: number, m: number): Plan<DescentPart> {
  const [rowX, rowY] = [padded(n) * 8, padded(m) * 8];
  return {
    powersX: n * rowX,
    powersY: m * rowY,
    sumsX: 2 * rowX,
    sumsY: 2 * rowY,
    panelX: PANEL_TERMS * rowX,
    panelY: PANEL_TERMS * rowY,
    gradient: padded(n) * rowY,
    image: padded(n) * rowY,
    peaks: n * rowY,
    shares: 2 * n * m * 8,
    columns: 2 * rowY,
    vertex: (n + m) * 4,
  };
}

type PolishPart =
  'table' | 'owners' | 'mates' | 'weights' | 'placed' | 'queue' | 'candidates' | 'tolls';

export function polishPlan(n: number, m: number): Plan<PolishPart> {
  const slots = roundUp(n + m, BLOCK_SLOTS);
  return {
    table: slots * (n + m) * 2,
    owners: slots * 4,
    mates: slots * 4,
    weights: slots * 2,
    placed: slots * 2,
    queue: slots * 4,
    candidates: slots * 8,
    tolls: 2 * n * m,
  };
}

/** The size of the samples on which coarse starts are made. */
export const COARSE_POINTS = 160;

export function coarsePlan(n: number, m: number): Plan<'x' | 'y' | 'profiles'> {
  const [rows, columns] = [Math.min(n, COARSE_POINTS), Math.min(m, COARSE_POINTS)];
  return { x: rows * rows * 8, y: columns * columns * 8, profiles: rows * columns * 4 };
}

export interface ImproveLayout {
  descent: Layout<typeof descentPlan>;
  polish: Layout<typeof polishPlan>;
  coarse: Layout<typeof coarsePlan>;
}

export function improveBytes(n: number, m: number): number {
  return bytesOf(descentPlan(n, m)) + bytesOf(polishPlan(n, m)) + bytesOf(coarsePlan(n, m));
}

export function improveLayout(n: number, m: number, from: Pointer): ImproveLayout {
  const [descent, polish] = [descentPlan(n, m), polishPlan(n, m)];
  return {
    descent: layOut(descent, from),
    polish: layOut(polish, from + bytesOf(descent)),
    coarse: layOut(coarsePlan(n, m), from + bytesOf(descent) + bytesOf(polish)),
  };
}
