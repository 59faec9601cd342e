import { counted, refuse } from './refuse';

const LIMITS = {
  bytes: { most: 2 ** 30, of: 'bytes' },
  unpacked: { most: 2 ** 30, of: 'bytes, once unpacked' },
  // A JavaScript string ends at about 536 million characters.
  text: { most: 500_000_000, of: 'bytes of text' },
  points: { most: 10_000_000, of: 'points' },
  side: { most: 10_000, of: 'points in a distance matrix' },
  cells: { most: 120_000_000, of: 'cells' },
  edges: { most: 60_000_000, of: 'edges' },
  items: { most: 100_000, of: 'items in one file' },
  variables: { most: 1_000_000, of: 'variables, cells and fields' },
  archives: { most: 3, of: 'archives within each other' },
  nesting: { most: 1000, of: 'levels of nesting' },
};

export function limitOf(what: keyof typeof LIMITS): number {
  return LIMITS[what].most;
}

export function checkLimit(what: keyof typeof LIMITS, count: number, place?: string): void {
  const { most, of } = LIMITS[what];
  if (count > most) refuse(`This is too large: the limit is ${counted(most, of, of)}.`, place);
}

/** Called before anything is allocated for what a header promises. */
export function checkClaim(claim: string, needed: number, available: number, place?: string): void {
  if (needed <= available) return;
  refuse(
    `The header claims ${claim}, which is more than the file holds. It may be cut short.`,
    place,
  );
}
