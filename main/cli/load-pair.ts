import type { OptionValues } from 'commander';
import { InputError } from '../../common/errors';
import type { LoadRequest } from '../../common/reading';
import type { Space } from '../../common/space';
import type { Engine } from '../engine/engine';
import { SideError } from './failure';
import { withLoadProgress } from './load-progress';
import { readingOf } from './reading-options';

function sameRemedies(one: InputError, other: unknown): boolean {
  const remedies = (error: InputError): string => JSON.stringify(error.refusal.remedies);
  return other instanceof InputError && remedies(one) === remedies(other);
}

/** Loads a command's two files as its reading flags say, with a progress line on a terminal. */
export async function loadPair(
  engine: Engine,
  paths: [string, string],
  options: OptionValues,
  shape: Pick<LoadRequest, 'maxPoints' | 'normalize' | 'picture'> = {},
  signal?: AbortSignal,
): Promise<[Space, Space]> {
  const { maxPoints, normalize, picture } = shape;
  const [x, y] = await withLoadProgress((watch) =>
    Promise.allSettled(
      (['x', 'y'] as const).map((side, index) => {
        const path = paths[index];
        const request = { source: { path }, reading: readingOf(options, side) };
        const watching = { signal, onProgress: watch(path) };
        return engine.load({ ...request, maxPoints, normalize, picture }, watching);
      }),
    ),
  );
  if (x.status === 'fulfilled' && y.status === 'fulfilled') return [x.value, y.value];
  const [ofX, ofY] = [x, y].map((load): unknown => load.status === 'rejected' && load.reason);
  const [error, other] = ofX ? [ofX, ofY] : [ofY, ofX];
  if (!(error instanceof InputError) || sameRemedies(error, other)) throw error;
  throw new SideError(error.refusal, ofX ? 'x' : 'y');
}
