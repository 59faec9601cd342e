import { InputError } from '../../../common/errors';
import type { Handlers } from '../../../common/ipc/channel';
import type { collectionChannels } from '../../../common/ipc/collection';
import type { Collection } from '../../engine/collection/collection';
import { inputsOf } from '../../export/collection';
import type { KnownInput } from '../../export/out-file';
import type { Workbench } from '../workbench';
import { withFiles, withNormalizing, withRemedy } from './changes';
import { Collections } from './collections';
import { exportCollection } from './export';

interface CollectionFeature {
  handlers: Handlers<typeof collectionChannels>;
  /** The user dropped or opened a folder, or more than two files. */
  open(paths: string[]): Promise<void>;
  /** The files of the open collection. */
  inputs(): KnownInput[];
}

async function showPair(
  app: Workbench,
  collection: Collection,
  places: [number, number],
): Promise<void> {
  const [first, second] = places.map((place) => collection.manifest.members.at(place));
  const pair = first && second && (await collection.openPair(first, second));
  if (!pair) throw new InputError({ cause: 'This pair has no answer yet.' });
  app.showResult(pair.result, [pair.x, pair.y]);
}

export function collectionFeature(app: Workbench): CollectionFeature {
  const { dialogs, window } = app;
  const collections = new Collections(app);
  window.attempt(() => collections.recover());
  const handlers: CollectionFeature['handlers'] = {
    'collection:get': () => collections.current?.state() ?? null,
    'collection:chooseFolder': async () => {
      const paths = await dialogs.open({
        title: 'Open a folder of datasets',
        properties: ['openDirectory'],
      });
      if (paths.length > 0) await collections.openPaths(paths);
    },
    'collection:addFiles': async () => {
      const paths = await dialogs.openDatasets('Add datasets');
      await collections.change((manifest, known) => withFiles(manifest, known, paths));
    },
    'collection:mend': (reading) =>
      collections.change((manifest, known) => withRemedy(manifest, known, reading)),
    'collection:normalize': (how) =>
      collections.change((manifest, known) => withNormalizing(manifest, known, how)),
    'collection:continue': (budget) => {
      const { open } = collections.ready;
      window.attempt(() => open.continue(budget));
    },
    'collection:stop': () => collections.current?.stop(),
    'collection:openPair': (places) => showPair(app, collections.ready.collection, places),
    'collection:export': (format) => {
      const { open, collection } = collections.ready;
      return exportCollection(app, collection, open.place.note.title, format);
    },
    'collection:list': () => collections.list(),
    'collection:open': (id) => collections.openSaved(id),
    'collection:rename': ({ id, title }) => collections.rename(id, title),
    'collection:delete': (id) => collections.delete(id),
  };
  const inputs = (): KnownInput[] => {
    const manifest = collections.current?.collection?.manifest;
    return manifest ? inputsOf(manifest) : [];
  };
  return { handlers, inputs, open: (paths) => collections.openPaths(paths) };
}
