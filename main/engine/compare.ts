import { parseDuration } from '../../common/duration';
import { InputError } from '../../common/errors';
import type { DetailedProgress, Progress } from '../../common/progress';
import type { LoadRequest, Reading } from '../../common/reading';
import type { Result } from '../../common/result';
import { defaultSettings, resolveSettings, type Settings } from '../../common/settings';
import { loadSpace } from './load-space';
import { availableThreads, withPool } from './pool';
import { startRun } from './run';

type Rows = readonly ArrayLike<number>[];

/**
 * A file's path, or numbers. Bare rows are told apart as in a file: a square table with a zero
 * diagonal holds distances, and any other holds points.
 */
export type Dataset =
  | string
  | Rows
  | { path: string; reading?: Reading }
  | { distances: Rows; labels?: string[]; reading?: Reading }
  | { points: Rows; labels?: string[]; reading?: Reading };

export interface CompareOptions extends Partial<Omit<Settings, 'time' | 'c'>> {
  /** Seconds, or text such as "5m". Null runs until proved. The default is 10 s, or none with `iterations`. */
  time?: number | string | null;
  /** "auto", a number above 1, or text such as "1+1e-10". */
  c?: number | string;
  /** Once the solver runs, aborting gives the best result so far. Before that, it rejects. */
  signal?: AbortSignal;
  /** Called about four times a second. */
  onProgress?: (progress: Progress) => void;
}

function requestFor(dataset: Dataset, name: string): Pick<LoadRequest, 'source' | 'reading'> {
  if (typeof dataset === 'string') return { source: { path: dataset } };
  if (Array.isArray(dataset)) return { source: { name, rows: dataset as ArrayLike<number>[] } };
  if (typeof dataset === 'object' && dataset !== null && !('length' in dataset)) {
    const { reading } = dataset;
    if ('path' in dataset) return { source: { path: dataset.path }, reading };
    const [kind, rows] =
      'points' in dataset
        ? (['points', dataset.points] as const)
        : (['matrix', dataset.distances] as const);
    if (Array.isArray(rows)) {
      return {
        source: { name, rows: rows as ArrayLike<number>[], kind, labels: dataset.labels },
        reading,
      };
    }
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
  return withPool(settings.threads, async (pool) => {
    const [spaceX, spaceY] = await Promise.all(
      requests.map((request) => loadSpace(pool, { ...request, maxPoints, normalize }, { signal })),
    );
    return startRun(pool, spaceX, spaceY, settings, {
      signal,
      onProgress: onProgress && ((progress) => onProgress(withoutDetails(progress))),
    }).finished;
  });
}
