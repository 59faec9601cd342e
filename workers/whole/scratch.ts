/** The keys' domains take about this much of a lane, within these counts of keys. */
const DOMAIN_BYTES = 2 ** 26;
const FEWEST_KEYS = 24;
const MOST_KEYS = 192;

export function mostKeys(n: number, m: number): number {
  const fitting = Math.floor(DOMAIN_BYTES / (4 * Math.max(n, m)));
  return Math.min(n + m, MOST_KEYS, Math.max(FEWEST_KEYS, fitting));
}

type Part =
  | 'inX'
  | 'inY'
  | 'ceilings'
  | 'conflicts'
  | 'candidates'
  | 'scores'
  | 'worsts'
  | 'gathered'
  | 'unserved'
  | 'buckets'
  | 'domains';

/** The bytes of each part of a lane's scratch memory. */
export function wholePlan(n: number, m: number): Record<Part, number> {
  const [slots, points] = [n + m, Math.max(n, m)];
  return {
    inX: 4 * slots,
    inY: 4 * slots,
    ceilings: 8 * slots,
    conflicts: 4 * slots,
    candidates: 4 * (points + 4),
    scores: 4 * (points + 4),
    worsts: 4 * (points + 4),
    gathered: 8 * points,
    unserved: 4 * points,
    buckets: 1024,
    domains: 4 * points * mostKeys(n, m),
  };
}
