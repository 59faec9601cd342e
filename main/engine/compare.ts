import { parseDuration } from '../../common/duration';
import { InputError } from '../../common/errors';
import type { DetailedProgress, Progress } from '../../common/progress';
import type { LoadRequest, LooseReading, Reading } from '../../common/reading';
import { readingSchema } from '../../common/reading-schema';
import type { Result } from '../../common/result';
import { defaultSettings, resolveSettings, type Settings } from '../../common/settings';
import { withEngine } from './engine';
import { availableThreads } from './pool';

type Rows = readonly ArrayLike<number>[];

/**
 * A file's path, or numbers. Bare rows are told apart as in a file: a square table with a zero
 * diagonal holds distances, and any other holds points.
 */
export type Dataset =
  | string
  | Rows
  | { path: string; reading?: LooseReading }
  | { distances: Rows; labels?: string[]; reading?: LooseReading }
  | { points: Rows; labels?: string[]; reading?: LooseReading };

export interface CompareOptions extends Partial<Omit<Settings, 'time' | 'c'>> {
  /** Seconds, or text such as "5m". Null runs until proved. The default is 10 s, or none with `iterations`. */
  time?: number | string | null;
  /** "auto", a number above 1, or text such as "1+1e-10". */
  c?: number | string;
  /** Once the solver runs, aborting gives the best result so far. Before that, it rejects. */
  signal?: AbortSignal;
  /** Called about four times a second. If it throws or rejects, so does the comparison. */
  onProgress?: (progress: Progress) => unknown;
}

function checkedReading(given: unknown, name: string): Reading {
  const parsed = readingSchema.safeParse(given ?? {});
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  const cause = message.replace(/\.?$/, '.');
  throw new InputError({ file: name, place: ['reading', ...path].join('.'), cause });
}

function requestFor(dataset: Dataset, name: string): Pick<LoadRequest, 'source' | 'reading'> {
  if (typeof dataset === 'string') return { source: { path: dataset } };
  if (Array.isArray(dataset)) return { source: { name, rows: dataset as ArrayLike<number>[] } };
  if (typeof dataset === 'object' && dataset !== null && !('length' in dataset)) {
    const reading = checkedReading(dataset.reading, name);
    if ('path' in dataset && typeof dataset.path === 'string')
      return { source: { path: dataset.path }, reading };
    const [kind, rows] =
      'points' in dataset
        ? (['points', dataset.points] as const)
        : (['matrix', 'distances' in dataset && dataset.distances] as const);
    const labels = 'labels' in dataset ? dataset.labels : undefined;
    if (Array.isArray(rows))
      return { source: { name, rows: rows as ArrayLike<number>[], kind, labels }, reading };
  }
  throw new InputError({
    cause: `${name} must be a path, an array of rows, { path }, { distances } or { points }.`,
  });
}

function settingsOf({ time, c, ...rest }: Omit<CompareOptions, 'signal' | 'onProgress'>): Settings {
  return resolveSettings(defaultSettings(availableThreads()), {
    ...rest,
    time: typeof time === 'string' ? parseDuration(time) : time === Infinity ? null : time,
    c: typeof c === 'number' ? String(c) : c,
  });
}

/** The charts' data is the app's own business, and no part of the public interface. */
function withoutDetails(detailed: DetailedProgress): Progress {
  const progress: Progress & Partial<DetailedProgress> = { ...detailed };
  delete progress.history;
  delete progress.recentRestarts;
  return progress;
}

/** Bounds the Gromov–Hausdorff distance between two datasets. Bad input rejects with an `InputError`. */
export async function compare(
  x: Dataset,
  y: Dataset,
  options: CompareOptions = {},
): Promise<Result> {
  const { signal, onProgress, ...given } = options;
  const settings = settingsOf(given);
  const { maxPoints, normalize } = settings;
  const requests = [requestFor(x, 'X'), requestFor(y, 'Y')];
  signal?.throwIfAborted();
  return withEngine(settings.threads, async (engine) => {
    const [spaceX, spaceY] = await Promise.all(
      requests.map((request) => engine.load({ ...request, maxPoints, normalize }, { signal })),
    );
    const run = await engine.compare([spaceX, spaceY], settings, {
      signal,
      onProgress: onProgress && ((progress) => onProgress(withoutDetails(progress))),
    });
    return run.finished;
  });
}
