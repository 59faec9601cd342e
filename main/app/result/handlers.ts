import { InputError } from '../../../common/errors';
import type { Handlers } from '../../../common/ipc/channel';
import type { resultChannels } from '../../../common/ipc/result';
import type { Provenance } from '../../export/formats';
import { inputPaths } from '../runs/inputs';
import type { Runs } from '../runs/runs';
import type { Workbench } from '../workbench';
import { copyCommand, exportResult } from './export';
import { findFit } from './fit';
import { findInputFiles } from './input-files';
import { compareWithoutOutliers } from './outliers';
import { locateSpaces } from './result-file';
import type { Exhibit, ResultViewer } from './viewer';

export function resultHandlers(
  context: Workbench,
  runs: Runs,
  viewer: ResultViewer,
): Handlers<typeof resultChannels> {
  function onShow(): Exhibit {
    if (!viewer.exhibit)
      throw new InputError({ cause: 'There is no result yet. Start a run first.' });
    return viewer.exhibit;
  }

  /** What is drawn of a live run may lag. What is on disk of an ended one may, if saving failed. */
  async function toExport(runId = onShow().runId): Promise<Exhibit & Provenance> {
    if (runId === undefined) return onShow();
    const isOnShow = viewer.exhibit?.runId === runId && runs.queue.active?.id !== runId;
    const exhibit = isOnShow ? onShow() : await runs.read(runId);
    const chosen = viewer.exhibit?.runId === runId ? viewer.exhibit.chosen : undefined;
    const { title, folder } = runs.archive.listing(runId);
    return { ...exhibit, chosen, title, paths: await inputPaths(folder) };
  }

  /** Asks the user, if the app does not know. Undefined if they cancel. */
  async function pathsOf(exhibit: Exhibit): Promise<Exhibit['paths']> {
    const known = await findInputFiles(context, runs, exhibit);
    return known ?? (await locateSpaces(context, exhibit.result))?.paths;
  }

  return {
    'result:get': () => viewer.shown,
    'result:export': async ({ kind, runId }) => {
      const exhibit = await toExport(runId);
      if (kind === 'command') {
        const paths = await pathsOf(exhibit);
        if (paths) await copyCommand(context, exhibit.result, paths);
        return;
      }
      const paths = kind === 'html' ? await findInputFiles(context, runs, exhibit) : undefined;
      await exportResult(context, { ...exhibit, paths: paths ?? exhibit.paths }, kind);
    },
    'result:choose': async (kind) => {
      await viewer.choose(kind);
      if (kind === 'fit') void findFit(context, runs, viewer);
    },
    'result:dropOutliers': async () => {
      const exhibit = await toExport();
      const paths = await pathsOf(exhibit);
      if (paths) await compareWithoutOutliers(context, runs, { ...exhibit, paths });
    },
    'result:locate': async () => {
      const exhibit = await locateSpaces(context, onShow().result);
      if (exhibit) await viewer.show(exhibit);
    },
  };
}
