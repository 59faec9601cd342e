import { ALL_ITEMS } from '../../../common/collection';
import { InputError } from '../../../common/errors';
import type { Handlers } from '../../../common/ipc/channel';
import type { collectionChannels } from '../../../common/ipc/collection';
import type { OpenedPair } from '../../engine/collection/collection';
import { holdsCollection } from '../../engine/collection/manifest';
import { inputsOf } from '../../export/collection';
import type { KnownInput } from '../../export/out-file';
import type { Workbench } from '../workbench';
import { withItems, withNormalizing, without, withRemedy } from './changes';
import { Collections } from './collections';
import { exportCollection } from './export';

const ADD = 'Add to it';
const BEGIN = 'New collection';

export interface CollectionFeature {
  handlers: Handlers<typeof collectionChannels>;
  /** The user dropped or opened a folder, or more than two files. */
  open(paths: string[]): Promise<void>;
  /** Whether the window shows a collection. Drops and the File menu are then about that. */
  isShowing(): boolean;
  /** Takes datasets that were dropped on the collection. Says whether they were meant for it. */
  takeDrop: (paths: string[], hasFolder: boolean) => Promise<boolean>;
  /** The files of the open collection. */
  inputs(): KnownInput[];
}

/** `onViewing` is called whenever a collection comes into view or leaves it. */
export function collectionFeature(app: Workbench, onViewing: () => void): CollectionFeature {
  const { dialogs, window, datasets } = app;
  const collections = new Collections(app);
  let isViewing = false;
  window.attempt(() => collections.recover());

  function showPair(pair?: OpenedPair): void {
    if (!pair) throw new InputError({ cause: 'This pair has no answer yet.' });
    app.showResult(pair.result, [pair.x, pair.y]);
  }

  async function chooseFile(title: string): Promise<string | undefined> {
    return (await dialogs.open({ title, message: title, properties: ['openFile'] })).at(0);
  }

  const handlers: CollectionFeature['handlers'] = {
    'collection:get': () => collections.current?.state() ?? null,
    'collection:viewing': (isNow) => {
      if (isNow === isViewing) return;
      isViewing = isNow;
      onViewing();
    },
    'collection:chooseFolder': async () => {
      const title = 'Open a folder of datasets';
      const paths = await dialogs.open({ title, properties: ['openDirectory'] });
      if (paths.length > 0) await collections.openPaths(paths);
    },
    'collection:fromCard': (side) => {
      const { source, reading } = datasets.origin(side);
      if (!('path' in source)) throw new InputError({ cause: 'Save it as a file first.' });
      const items = datasets.cards[side]?.inspection?.facts?.items?.length;
      return collections.openItems(
        source.path,
        { ...reading, sheet: undefined, item: ALL_ITEMS },
        items ?? 0,
      );
    },
    'collection:addFiles': async () => {
      const paths = await dialogs.openDatasets();
      if (paths.length > 0) await collections.add(paths);
    },
    'collection:remove': (name) => collections.ready.open.change((now) => without(now, name)),
    'collection:mend': (reading) =>
      collections.ready.open.change((now) => withRemedy(now, reading)),
    'collection:normalize': (how) =>
      collections.ready.open.change((now) => withNormalizing(now, how)),
    'collection:items': (areAll) => collections.ready.open.change((now) => withItems(now, areAll)),
    'collection:groups': async (source) => {
      if (source === 'folders') return collections.ready.open.group();
      const file = await chooseFile('Choose a table of names and groups');
      if (file) await collections.ready.open.group(file);
    },
    'collection:continue': (budget) => collections.ready.open.continue(budget),
    'collection:stop': () => collections.current?.stop(),
    'collection:nearest': async (wanted) => {
      const query = await chooseFile('Find the datasets nearest to');
      if (query) await collections.ready.open.search(query, wanted);
    },
    'collection:openNeighbour': async (name) =>
      showPair(await collections.current?.found?.open(name)),
    'collection:openPair': async (places) => {
      const { collection } = collections.ready;
      const [first, second] = places.map((place) => collection.manifest.members.at(place));
      showPair(first && second && (await collection.openPair(first, second)));
    },
    'collection:export': (format) => {
      const { open, collection } = collections.ready;
      return exportCollection(app, collection, open.place.note.title, format);
    },
    'collection:list': () => collections.list(),
    'collection:open': (id) => collections.openSaved(id),
    'collection:rename': ({ id, title }) => collections.rename(id, title),
    'collection:delete': (id) => collections.delete(id),
  };

  async function takeDrop(paths: string[], hasFolder: boolean): Promise<boolean> {
    const place = collections.current?.place;
    if (!isViewing || !place?.keepNote || (await holdsCollection(paths[0]))) return false;
    const detail = 'Its datasets can join the collection that is open, or begin a new one.';
    const answer = hasFolder
      ? await dialogs.ask(`Add the folder to “${place.note.title}”?`, detail, [ADD, BEGIN])
      : ADD;
    if (answer === ADD) await collections.add(paths);
    return answer !== BEGIN;
  }

  return {
    handlers,
    takeDrop,
    open: (paths) => collections.openPaths(paths),
    isShowing: () => isViewing,
    inputs: () => {
      const { collection, otherFiles = [] } = collections.current ?? {};
      return [...(collection ? inputsOf(collection.manifest) : []), ...otherFiles];
    },
  };
}
