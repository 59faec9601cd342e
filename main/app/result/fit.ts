// The fit, asked for on a result that has none.
import { messageOf } from '../../../common/errors';
import type { Result } from '../../../common/result';
import type { AppContext } from '../context';
import type { Runs } from '../runs/runs';
import type { Exhibit, ResultViewer } from './viewer';

const [LEAST_SECONDS, MOST_SECONDS] = [10, 60];

/** A fit ends sooner if it has converged. */
const secondsFor = ({ settings }: Result): number =>
  Math.max(LEAST_SECONDS, Math.min(MOST_SECONDS, settings.time ?? MOST_SECONDS));

/** A run that is at its end goes on, and saves the fit. Any other keeps its budget and its place. */
function continuesRun(runs: Runs, { runId, result }: Exhibit): boolean {
  const entry = runs.list.runs.find(({ id }) => id === runId);
  const isAtEnd = result.exact || result.stopReason === 'time';
  if (entry?.status !== 'finished' || !isAtEnd || !runs.queue.isIdle) return false;
  runs.queue.add({ id: entry.id, time: secondsFor(result), fit: true });
  return true;
}

export async function findFit(
  context: AppContext,
  runs: Runs,
  viewer: ResultViewer,
): Promise<void> {
  const { exhibit, shown } = viewer;
  if (!exhibit?.spaces || !shown) return;
  const { result, spaces, runId } = exhibit;
  const isOnItsWay = result.settings.fit && runs.queue.active?.id === runId && runId !== undefined;
  if (result.fit || isOnItsWay || continuesRun(runs, exhibit)) return;

  const signal = viewer.beginFit();
  if (!signal) return;
  const settings = {
    ...result.settings,
    fit: true,
    start: { f: result.f, g: result.g },
    time: secondsFor(result),
    iterations: null,
    // Met at once, so that the fit has all the time.
    tolerance: Number.MAX_VALUE,
    threads: context.preferences.current.settings.threads,
  };
  try {
    const run = await context.engine.compare(spaces, settings, { signal });
    await viewer.endFit(signal, (await run.finished).fit);
  } catch (error) {
    context.window.notify('error', `No fit was found. ${messageOf(error)}`);
    await viewer.endFit(signal, undefined);
  }
}
