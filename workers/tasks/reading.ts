import { InputError, type Refusal } from '../../common/errors';
import type { InspectRequest, Inspection } from '../../common/inspection';
import type { LoadProgress, LoadRequest, Source } from '../../common/reading';
import type { Space } from '../../common/space';
import { companionsAmong } from '../formats/archive';
import { Context } from '../formats/context';
import { readItems } from '../formats/read';
import { inspectSource } from '../spaces/inspect';
import { loadSpace, spaceOf } from '../spaces/load';
import { task } from '../task';

function withFile({ place, cause, remedies }: Refusal, source: Source): Refusal {
  const file = 'path' in source ? source.path : source.name;
  return { file, ...(place && { place }), cause, ...(remedies && { remedies }) };
}

export const load = task<LoadRequest, Space, LoadProgress>((request, report) =>
  loadSpace(request, new Context(request.reading ?? {}, report)).catch((error: unknown) => {
    throw error instanceof InputError
      ? new InputError(withFile(error.refusal, request.source))
      : error;
  }),
);

/** How many of a file's spaces may wait for the main thread. */
const MOST_WAITING = 4;

/**
 * Parses a file once, and reports the space or the refusal of each of its items. The receiver counts
 * in `taken` those that it is done with.
 */
export const loadItems = task<
  LoadRequest & { taken: Int32Array },
  undefined,
  { item?: string; read: Space | Refusal }
>(async ({ taken, ...request }, report) => {
  const waitFor = (count: number): void => {
    for (let now; (now = Atomics.load(taken, 0)) < count;) Atomics.wait(taken, 0, now);
  };
  const items = readItems(request.source, new Context(request.reading ?? {}, () => undefined));
  for (const [at, { item, read }] of items.entries()) {
    waitFor(at - MOST_WAITING);
    try {
      const { context, ...parsed } = read();
      report({ item, read: await spaceOf(parsed, request, context) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      report({ item, read: error.refusal });
    }
  }
  // Notes that are still on their way when a task ends are lost.
  waitFor(items.length);
  return undefined;
});

/** Of these paths, with / between folders, those that are read as part of another. */
export const companions = task((paths: string[]) => companionsAmong(paths));

export const inspect = task<InspectRequest, Inspection, LoadProgress>(async (request, report) => {
  const inspection = await inspectSource(request, new Context(request.reading ?? {}, report));
  const { refusal } = inspection;
  return refusal ? { ...inspection, refusal: withFile(refusal, request.source) } : inspection;
});
