import type { InspectRequest, Inspection } from '../../common/inspection';
import type { LoadProgress, LoadRequest } from '../../common/reading';
import { arraysOf, type Space } from '../../common/space';
import { addBallast } from './ballast';
import type { Pool } from './pool';

export interface LoadOptions {
  signal?: AbortSignal;
  onProgress?: (progress: LoadProgress) => void;
}

/** Reads a dataset in a worker. Rejects with an `InputError` if it cannot be compared. */
export async function loadSpace(
  pool: Pool,
  request: LoadRequest,
  { signal, onProgress }: LoadOptions = {},
): Promise<Space> {
  const options = { signal, onNote: onProgress };
  const space = await pool.run('reading.load', request, options);
  arraysOf(space).forEach(addBallast);
  return space;
}

/** Describes a dataset. A refusal is part of the answer, not an error. */
export function inspectSource(
  pool: Pool,
  request: InspectRequest,
  { signal, onProgress }: LoadOptions = {},
): Promise<Inspection> {
  const options = { signal, onNote: onProgress };
  return pool.run('reading.inspect', request, options);
}
