import { InputError, type Remedy } from '../../common/errors';
import { countOf, formatCount } from '../../common/wording';

/** Stops the reading. The file's name is added by the task that reads it. */
export function refuse(cause: string, place?: string, remedies?: Remedy[]): never {
  throw new InputError({ cause, place, remedies });
}

/** Does some work on a part of the file, and names that part in a refusal. */
export function placed<Value>(part: string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { cause, place, remedies } = error.refusal;
    return refuse(cause, place ? `${part}, ${place}` : part, remedies);
  }
}

export function shortened(text: string, length = 40): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** A piece of the file, as a message shows it. */
export function quote(text: string): string {
  return `"${shortened(text)}"`;
}

/** `countOf`, also for a noun whose plural is irregular. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return count === 1 ? countOf(count, noun) : countOf(count, plural).slice(0, -1);
}

/** The first few of a list, and how many are left. */
export function listed(items: string[], most = 6): string {
  const shown = items.slice(0, most).join(', ');
  return items.length > most ? `${shown} and ${formatCount(items.length - most)} more` : shown;
}

export const AS_POINTS: Remedy = { label: 'Read each row as a point', reading: { kind: 'points' } };

export const AS_MATRIX: Remedy = { label: 'Take them as distances', reading: { kind: 'matrix' } };

export const BY_COLUMNS: Remedy[] = [
  { label: 'Read each column as a point', reading: { kind: 'points', transpose: 'yes' } },
  {
    label: 'Compare the columns by their correlation',
    reading: { kind: 'points', transpose: 'yes', metric: 'correlation' },
  },
];

export const IGNORE_WEIGHTS: Remedy = {
  label: 'Give every edge the length 1',
  reading: { weights: 'ignore' },
};
