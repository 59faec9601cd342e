// A proof's progress as JSON. A strike is part of a proof, so an attempt is read whole or not at all.
import type { Problem } from '../../../../../common/problem';
import type { Share } from '../../../../../workers/proof/share';
import { amountOf, fieldOf, listOf } from '../../notes';
import { Attempt } from './attempt';
import { Ladder } from './ladder';

type Sizes = Pick<Problem, 'n' | 'm'>;

export function saveAttempt({ level, slack, shares, experience }: Attempt): unknown {
  return {
    level,
    slack,
    shares: shares.map((share) => ({ ...share, trail: Array.from(share.trail) })),
    ...experience,
    importance: Array.from(experience.importance, (share) => Number(share.toPrecision(2))),
  };
}

/** The kernel's scratch relies on this: no pair twice, and each choice covers a new slot. */
function isTrail(entries: unknown[], { n, m }: Sizes): entries is number[] {
  const pairs = new Set<number>();
  const covered = new Set<number>();
  return entries.every((entry) => {
    if (typeof entry !== 'number' || entry !== (entry | 0)) return false;
    const pair = entry < 0 ? ~entry : entry;
    if (pair >= n * m || pairs.has(pair)) return false;
    pairs.add(pair);
    const before = covered.size;
    return entry < 0 || covered.add(Math.floor(pair / m)).add(n + (pair % m)).size > before;
  });
}

function readShare(notes: unknown, sizes: Sizes): Share | undefined {
  const trail = fieldOf(notes, 'trail');
  const [fixed, age, patience] = ['fixed', 'age', 'patience'].map((name) => amountOf(notes, name));
  if (!Array.isArray(trail) || !isTrail(trail, sizes)) return undefined;
  if (fixed === undefined || !Number.isInteger(fixed) || fixed > trail.length) return undefined;
  return { trail: Int32Array.from(trail), fixed, age: age ?? 0, patience: patience ?? 0 };
}

export function readAttempt(notes: unknown, sizes: Sizes): Attempt | undefined {
  const [level, slack] = ['level', 'slack'].map((name) => amountOf(notes, name));
  const shares = listOf(fieldOf(notes, 'shares')).map((share) => readShare(share, sizes));
  if (level === undefined || slack === undefined || shares.length === 0) return undefined;
  if (!shares.every((share) => share !== undefined)) return undefined;
  const saved = fieldOf(notes, 'importance');
  const importance = Float32Array.from({ length: sizes.n + sizes.m }, (_, slot) =>
    Math.min(1, amountOf(saved, String(slot)) ?? 0),
  );
  const [focus = 0, spent = 0] = ['focus', 'spent'].map((name) => amountOf(notes, name));
  return new Attempt(level, { importance, focus, spent }, shares, slack);
}

export function readLadder(notes: unknown, pairs?: number): Ladder {
  const rungs = listOf(fieldOf(notes, 'rungs')).map((rung) => ({
    level: amountOf(rung, 'level') ?? 0,
    milliseconds: amountOf(rung, 'milliseconds') ?? 0,
  }));
  return new Ladder(amountOf(notes, 'stride'), rungs, pairs);
}
