import { existsSync } from 'node:fs';
import path from 'node:path';
import type { InputOf } from '../../../common/ipc/channel';
import type { collectionChannels } from '../../../common/ipc/collection';
import type { Collection } from '../../engine/collection/collection';
import { factsOf, writeMappings, writeTables } from '../../export/collection';
import { tableFiles } from '../../export/tables';
import type { Workbench } from '../workbench';

type Format = InputOf<(typeof collectionChannels)['collection:export']>;

async function exportMappings(
  { dialogs, window, guard }: Workbench,
  collection: Collection,
  title: string,
): Promise<void> {
  const folder = await dialogs.save(`${title} mappings`, []);
  if (folder === undefined) return;
  await writeMappings(guard(), collection, folder);
  window.notify('info', `Saved each pair's mapping in ${path.basename(folder)}.`);
}

export async function exportCollection(
  app: Workbench,
  collection: Collection,
  title: string,
  format: Format,
): Promise<void> {
  if (format === 'mappings') return exportMappings(app, collection, title);
  const filter = { name: format.toUpperCase(), extensions: [format] };
  const chosen = await app.dialogs.save(`${title}.${format}`, [filter]);
  if (chosen === undefined) return;
  const name = chosen.toLowerCase().endsWith(`.${format}`) ? chosen : `${chosen}.${format}`;
  // The dialog has asked only about the name that was typed.
  const files = tableFiles(name).map((file) => file.path);
  const inTheWay = files.filter((file) => file !== chosen && existsSync(file));
  const list = (paths: string[]): string => paths.map((file) => path.basename(file)).join(', ');
  const mayWrite =
    inTheWay.length === 0 ||
    (await app.dialogs.confirm('Replace these files?', list(inTheWay), 'Replace'));
  if (!mayWrite) return;
  const tables = collection.tables();
  await writeTables(app.guard(), name, tables, factsOf(collection, tables), (text) =>
    app.window.notify('warning', text),
  );
  app.window.notify('info', `Saved ${list(files)}.`);
}
