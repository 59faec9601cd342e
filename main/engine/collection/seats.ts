import type { Member } from '../../../common/collection';
import type { Settings } from '../../../common/settings';
import { runsThatFit } from '../running/memory';

/** Work on one pair that has begun. It never rejects. */
export interface Sitting {
  setThreads(threads: number): void;
  done: Promise<void>;
}

/** How many pairs of these members can run at once. */
export function seatsFor(
  members: Pick<Member, 'summary'>[],
  settings: Settings,
  threads: number,
): number {
  const sizes = members.map(({ summary }) => Math.min(summary.points, settings.maxPoints));
  const [n = 1, m = 1] = sizes.sort((a, b) => b - a);
  return runsThatFit(threads, n, m, settings.method);
}

/**
 * Each seat takes one pair after another. When the queue is empty, its threads go to the rest.
 * `begin` is told how many turns each seat has ahead, and may pass a pair over.
 */
export async function takeTurns<Pair>(
  pairs: { length: number; entries(): IterableIterator<[number, Pair]> },
  { seats: wanted, threads }: { seats: number; threads: number },
  begin: (pair: Pair, turns: number) => Sitting | undefined,
): Promise<void> {
  const count = Math.min(pairs.length, wanted);
  const seats = new Set(Array.from({ length: count }, (): { sitting?: Sitting } => ({})));
  const shareThreads = (): void =>
    [...seats].forEach(({ sitting }, at) =>
      sitting?.setThreads(Math.floor((threads + at) / seats.size)),
    );
  const queue = pairs.entries();
  const work = async (seat: { sitting?: Sitting }): Promise<void> => {
    for (const [at, pair] of queue) {
      seat.sitting = begin(pair, Math.ceil((pairs.length - at) / count));
      if (!seat.sitting) continue;
      shareThreads();
      await seat.sitting.done;
    }
    seats.delete(seat);
    shareThreads();
  };
  await Promise.all([...seats].map(work));
}
