import type { Handlers } from '../../../common/ipc/channel';
import type { runChannels } from '../../../common/ipc/runs';
import { resolveSettings } from '../../../common/settings';
import type { ResultViewer } from '../result/viewer';
import type { Workbench } from '../workbench';
import type { Runs } from './runs';

export function runHandlers(
  { datasets, dialogs }: Workbench,
  runs: Runs,
  viewer: ResultViewer,
): Handlers<typeof runChannels> {
  const { archive, queue } = runs;
  return {
    'runs:get': () => ({ list: runs.list, latest: runs.latest }),
    'runs:start': async (given) => {
      const settings = resolveSettings(given, {});
      const [x, y] = [datasets.origin('x'), datasets.origin('y')];
      await runs.start(await datasets.spaces(settings), settings, [x.source, y.source]);
    },
    'runs:stop': (id) => queue.withdraw(id),
    'runs:continue': (turn) => {
      // Refuses an id that names no run.
      archive.listing(turn.id);
      runs.resume(turn);
    },
    'runs:setThreads': (threads) => queue.active?.setThreads(threads),
    'runs:recover': (answer) => runs.recover(answer),
    'runs:open': async (runId) => viewer.show({ runId, ...(await runs.read(runId)) }),
    'runs:rename': async ({ id, title }) => {
      await archive.rename(id, title);
      runs.publish();
    },
    'runs:delete': async (id) => {
      const title = runs.list.runs.find((run) => run.id === id)?.title ?? id;
      const detail = 'Its bounds and its mapping are removed for good. Your own files stay.';
      if (await dialogs.confirm(`Delete “${title}”?`, detail, 'Delete')) await runs.delete(id);
    },
    'runs:steps': (id) =>
      queue.active?.id === id && queue.active.latest
        ? queue.active.latest.progress.history
        : (archive.listing(id).progress?.history ?? []),
  };
}
