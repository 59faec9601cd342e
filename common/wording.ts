// How a result reads, the same in the terminal, the window and the report.
import type { Activity } from './progress';
import type { LowerSource, Result, ResultSpace, Slot, StopDetail, UpperSource } from './result';

type Bounds = Pick<Result, 'lower' | 'upper'>;

const MOST_DIGITS = 17;

/** A number to this many significant digits, without needless zeros. */
export function formatNumber(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e9);
  return isPlain ? String(rounded) : rounded.toExponential().replace('e+', 'e');
}

/** A number of at least 0, rounded so that the text is still a bound on that side. */
export function formatBound(value: number, side: 'lower' | 'upper', digits = 4): string {
  const [mantissa, exponent] = value.toExponential(digits - 1).split('e');
  const nearest = Number(`${mantissa}e${exponent}`);
  if (side === 'lower' ? nearest <= value : nearest >= value) return formatNumber(nearest, digits);
  let units = BigInt(mantissa.replace('.', ''));
  let power = Number(exponent) - digits + 1;
  // Just below a power of ten, the digits are ten times finer.
  if (side === 'lower' && Number(mantissa) === 1) [units, power] = [units * 10n, power - 1];
  return formatNumber(Number(`${units + (side === 'lower' ? -1n : 1n)}e${power}`), digits);
}

/** Both bounds rounded outward, with enough digits that rounding does not dwarf the gap. */
export function formatInterval({ lower, upper }: Bounds, digits = 4): [string, string] {
  const needed = upper > lower ? Math.ceil(Math.log10(upper / (upper - lower))) + 1 : 0;
  const shown = Math.min(MOST_DIGITS, Math.max(digits, needed));
  return [formatBound(lower, 'lower', shown), formatBound(upper, 'upper', shown)];
}

/** "Exactly 0.1574" or "Between 0.4367 and 0.6633". */
export function describeAnswer(bounds: Bounds, digits = 4): string {
  if (bounds.lower === bounds.upper) return `Exactly ${formatNumber(bounds.upper, digits)}`;
  return `Between ${formatInterval(bounds, digits).join(' and ')}`;
}

const WITHIN_TOLERANCE: Record<StopDetail, string> = {
  requested: 'Stopped because the gap is within the tolerance.',
  rounding: 'Stopped because the gap is only rounding noise.',
  sampling: 'The samples are solved exactly. The gap that is left is due to sampling.',
  'known-lower': 'Stopped at the lower bound that you gave, which is not proved here.',
};

export function describeStop({
  stopReason,
  stopDetail,
}: Pick<Result, 'stopReason' | 'stopDetail'>): string {
  return {
    exact: 'Proved: the two bounds met.',
    tolerance: WITHIN_TOLERANCE[stopDetail ?? 'requested'],
    time: 'Stopped because the time ran out.',
    iterations: 'Stopped because the iterations ran out.',
    cancelled: 'Stopped before the end.',
  }[stopReason];
}

export const SOURCE_NAMES: Record<LowerSource | UpperSource, string> = {
  trivial: 'no distance is negative',
  diameter: 'the diameters',
  radius: 'the radii',
  profiles: 'distance profiles',
  packing: 'counting far-apart points',
  dendrograms: 'matching dendrograms',
  search: 'exact search',
  keys: 'exact search on key points',
  samples: 'samples, less their margin',
  start: 'the starting guess',
  anchors: 'a few matched points, extended to all',
  'frank-wolfe': 'Frank–Wolfe',
  polish: 'polish',
  fit: 'the fit, polished',
  labels: 'the pairing by name, polished',
};

export const ACTIVITY_NAMES: Record<Activity, string> = {
  idle: 'Idle',
  measuring: 'Measuring distances',
  preparing: 'Preparing',
  'frank-wolfe': 'Frank–Wolfe',
  polish: 'Polishing',
  search: 'Exact search',
  fit: 'Fitting',
};

/** A point's label, or its index from 0 where the file gives none. */
export function pointName(space: Pick<ResultSpace, 'labels'>, index: number): string {
  return space.labels?.[index] ?? `#${index}`;
}

/** "7,207". Every count is written so. A measure, an index or a value to type in is not. */
export function formatCount(count: number): string {
  // By hand, since the first use of Intl costs a tiny run a tenth of its time.
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "1 point", "2,000 points". */
export function countOf(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** One sentence on the two matched pairs that set the upper bound. It says which of them g makes. */
export function describeWorstPairs({
  x,
  y,
  f,
  worstPairs: { first, second, distanceX, distanceY },
  upperMargin,
}: Pick<Result, 'x' | 'y' | 'f' | 'worstPairs' | 'upperMargin'>): string {
  if (distanceX === distanceY) {
    return upperMargin
      ? 'The mapping was bounded, not measured.'
      : 'The mapping keeps every distance.';
  }
  const lead = `${upperMargin ? 'Where it was measured, the' : 'The'} mapping is worst`;
  const [inX, inY] = [
    `${pointName(x, first.x)} and ${pointName(x, second.x)}`,
    `${pointName(y, first.y)} and ${pointName(y, second.y)}`,
  ];
  const [apartX, apartY] = [
    `are ${formatNumber(distanceX)} apart in X`,
    `are ${formatNumber(distanceY)} apart in Y`,
  ];
  const isOfF = (slot: Slot): boolean => f[slot.x] === slot.y;
  if (isOfF(first) && isOfF(second)) {
    return `${lead} at ${inX}: they ${apartX}, and their partners ${inY} ${apartY}.`;
  }
  const [one, other] = [first, second].map((slot) =>
    isOfF(slot)
      ? `f sends ${pointName(x, slot.x)} to ${pointName(y, slot.y)}`
      : `g sends ${pointName(y, slot.y)} to ${pointName(x, slot.x)}`,
  );
  return `${lead} where ${one} and ${other}: ${inX} ${apartX}, but ${inY} ${apartY}.`;
}
