import type { Remedy } from '../../common/errors';
import { CHOICES, type Choice } from '../../common/reading';
import { shown } from '../formats/numbers';
import { MENDABLE } from '../formats/table/square';
import { type Entries, IGNORE_DIAGONAL } from './matrix-entries';

const CONVERSIONS: Record<Choice<'similarity'>, [formula: string, (s: number) => number]> = {
  'one-minus': ['1 − s', (s) => 1 - s],
  chord: ['√(2 − 2s)', (s) => Math.sqrt(2 - 2 * s)],
  angle: ['arccos s', Math.acos],
  percent: ['100 − s', (s) => 100 - s],
};

/** Estimates of a genome's identity with itself can fall this far short of 100 percent. */
const SHORT_OF_FULL = 1;

const WITHOUT_DIAGONAL: Remedy = {
  label: 'Take them as distances, with no diagonal',
  reading: { diagonal: 'absent' },
};

/** The similarity of a point to itself. */
export function fullSimilarity(similarity: Choice<'similarity'>): number {
  return similarity === 'percent' ? 100 : 1;
}

export function similarityRemedies(inPercent: boolean): Remedy[] {
  return CHOICES.similarity
    .filter((similarity) => (similarity === 'percent') === inPercent)
    .map((similarity) => ({
      label: `Turn each similarity s into ${CONVERSIONS[similarity][0]}`,
      reading: { similarity },
    }));
}

/** Whether a value on a diagonal says that its point is just like itself. */
export function isFull(value: number, full: number): boolean {
  const short = full === 100 ? SHORT_OF_FULL : MENDABLE;
  return value >= full - short && value <= full * (1 + MENDABLE);
}

export function refuseSimilarities(entries: Entries): void {
  const { diagonal, size, matrix } = entries;
  const full = [1, 100].find((one) => diagonal.every((value) => isFull(value, one)));
  if (size < 2 || !full) return;
  const remedies = similarityRemedies(full === 100);
  if (matrix.layout === 'triangle') remedies.push(WITHOUT_DIAGONAL);
  // Tables for routing put a large number there, to forbid staying in place.
  if (full === 100) remedies.push(IGNORE_DIAGONAL);
  const cause =
    full === 1
      ? 'The diagonal is all ones, so these look like similarities, not distances.'
      : 'Each point has 100 with itself, so these look like similarities in percent, not distances.';
  entries.doubt(0, cause, remedies);
}

export function convertSimilarities(entries: Entries, similarity: Choice<'similarity'>): void {
  const { values, size } = entries;
  const full = fullSimilarity(similarity);
  const least = similarity === 'angle' ? -1 : -Infinity;
  const stray = entries.find((value) => value > full * (1 + MENDABLE) || value < least - MENDABLE);
  if (stray >= 0) {
    const range = similarity === 'angle' ? 'between −1 and 1' : `at most ${full}`;
    const found = `${entries.name(stray)} is ${shown(values[stray])}`;
    const remedies = full === 1 && values[stray] <= 100 ? similarityRemedies(true) : undefined;
    entries.refuse(stray, `The similarity in ${found}, but must be ${range}.`, remedies);
  }
  const lowest = Math.min(...entries.diagonal);
  if (isFull(lowest, full) && lowest < full * (1 - MENDABLE)) {
    entries.context.warn(`The diagonal goes down to ${shown(lowest)}. It was taken as ${full}.`);
  }
  const [, convert] = CONVERSIONS[similarity];
  values.forEach((value, at) => {
    // A root would blow up the rounding in a diagonal of 0.99999.
    const isSelf = at % (size + 1) === 0 && isFull(value, full);
    values[at] = isSelf ? 0 : convert(Math.max(least, Math.min(full, value)));
  });
}
