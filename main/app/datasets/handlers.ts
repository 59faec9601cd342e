import path from 'node:path';
import { clipboard } from 'electron';
import { InputError } from '../../../common/errors';
import { EXAMPLES } from '../../../common/examples';
import type { Handlers } from '../../../common/ipc/channel';
import type { datasetChannels } from '../../../common/ipc/datasets';
import type { Side } from '../../../common/overrides';
import type { Workbench } from '../workbench';

// From dist/main, where the bundle is.
const EXAMPLE_FOLDER = path.join(__dirname, '..', '..', 'assets', 'examples');

export function datasetHandlers(
  { datasets, dialogs, window }: Workbench,
  openPaths: (paths: string[], side: Side) => Promise<void>,
): Handlers<typeof datasetChannels> {
  /** A table is named by its number, since its side may change. */
  let pasted = 0;
  return {
    'datasets:get': () => datasets.bench,
    'datasets:choose': async (side) => {
      await openPaths(await dialogs.openDatasets(), side);
    },
    'datasets:paste': async (side = datasets.freeSide) => {
      const text = await clipboard.readText();
      if (!text.trim()) {
        throw new InputError({ cause: 'The clipboard holds no table. Copy some cells first.' });
      }
      window.send('shell:show', 'datasets');
      await datasets.open('pasting', {
        [side]: { source: { name: `Pasted table ${++pasted}`, text } },
      });
    },
    'datasets:reread': ({ side, reading }) => datasets.reread(side, reading),
    'datasets:remove': (side) => datasets.remove(side),
    'datasets:swap': () => datasets.swap(),
    'datasets:step': (step) => datasets.step(step),
    'datasets:example': async (id) => {
      const example = EXAMPLES.find((candidate) => candidate.id === id);
      if (!example) throw new InputError({ cause: `There is no example "${id}".` });
      const [x, y] = example.files.map((name) => ({
        source: { path: path.join(EXAMPLE_FOLDER, name) },
      }));
      await datasets.open('the example', { x, y });
    },
  };
}
