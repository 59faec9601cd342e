import path from 'node:path';
import type { Side } from '../../common/overrides';
import type { ViewName } from '../../common/titles';
import { removeAbandonedUnder } from '../engine/store/atomic-write';
import { WriteGuard } from '../export/out-file';
import { collectionFeature } from './collection/feature';
import type { AppContext } from './context';
import { Datasets } from './datasets/datasets';
import { datasetHandlers } from './datasets/handlers';
import { serveWindow } from './ipc';
import { installMenu } from './menu';
import { openPaths } from './open-paths';
import { inputsOfExhibit } from './result/export';
import { resultHandlers } from './result/handlers';
import { openResultFile, openRunFolder } from './result/result-file';
import { ResultViewer } from './result/viewer';
import { runHandlers } from './runs/handlers';
import { Runs } from './runs/runs';
import { shellHandlers } from './shell';
import { theoryHandlers } from './theory/handlers';
import { Sweeper } from './theory/sweeper';
import type { Workbench } from './workbench';

type Open = (paths: string[], side?: Side) => Promise<void>;

/** Builds the features, and puts the window and the menu in front of them. */
export async function assemble(context: AppContext): Promise<Open> {
  const viewer = new ResultViewer(context);
  const runs = new Runs(context, viewer);
  await runs.load();
  for (const kept of ['runs', 'collections']) {
    void removeAbandonedUnder(path.join(context.dataFolder, kept));
  }
  const datasets = new Datasets(context);
  const workbench: Workbench = {
    ...context,
    datasets,
    guard: (more = []) =>
      new WriteGuard([
        ...datasets.paths,
        ...(viewer.exhibit ? inputsOfExhibit(viewer.exhibit) : []),
        ...collection.inputs(),
        ...more,
      ]),
    collectionFiles: () =>
      collection
        .inputs()
        .flatMap((input) => (typeof input === 'string' ? input : (input.path ?? []))),
    showResult: (result, spaces) => void viewer.show({ result, spaces }),
  };
  const collection = collectionFeature(workbench, () => showMenu());
  const sweeper = new Sweeper(workbench);
  const openers = {
    collection: (paths: string[]) => collection.open(paths),
    run: (folder: string) => openRunFolder(context, viewer, folder),
    result: (file: string) => openResultFile(context, runs, viewer, file),
  };
  const open: Open = (paths, side) => openPaths(workbench, openers, paths, side);

  const handlers = {
    ...shellHandlers(workbench),
    ...datasetHandlers(workbench, open),
    ...runHandlers(workbench, runs, viewer),
    ...resultHandlers(workbench, runs, viewer),
    ...theoryHandlers(workbench, sweeper),
    ...collection.handlers,
  };
  serveWindow(context.window, handlers, ({ paths, side }) =>
    openPaths(workbench, { ...openers, join: collection.takeDrop }, paths, side),
  );
  /** Stops one piece of work: that of the view which is showing, or else the first that goes on. */
  const stop = async (): Promise<unknown> => {
    const { active } = runs.queue;
    const { phase = 'idle' } = (await handlers['collection:get']()) ?? {};
    const stoppers: Partial<Record<ViewName, () => unknown>> = {
      ...(active && { result: () => active.stop() }),
      ...(sweeper.isRunning && { diagnostics: () => sweeper.stop() }),
      ...(phase !== 'idle' && { collection: () => handlers['collection:stop']() }),
    };
    return (stoppers[context.window.view] ?? Object.values(stoppers).at(0))?.();
  };
  const showMenu = (): void =>
    installMenu(context, { handlers, open, stop, showsCollection: collection.isShowing() });
  showMenu();
  return open;
}
