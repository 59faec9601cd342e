import { existsSync } from 'node:fs';
import path from 'node:path';
import type { CollectionExport } from '../../../common/collection';
import type { Collection } from '../../engine/collection/collection';
import { factsOf, writeMappings, writeTables } from '../../export/collection';
import { tableFiles } from '../../export/tables';
import type { Workbench } from '../workbench';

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
  format: CollectionExport,
): Promise<void> {
  if (format === 'mappings') return exportMappings(app, collection, title);
  const filter = { name: format.toUpperCase(), extensions: [format] };
  // A file's items are named after it, and it must not be offered as the place for their table.
  const stem = title.replace(/\.\w+$/, ' distances');
  const chosen = await app.dialogs.save(`${stem}.${format}`, [filter]);
  if (chosen === undefined) return;
  const name = chosen.toLowerCase().endsWith(`.${format}`) ? chosen : `${chosen}.${format}`;
  const files = tableFiles(name).map((file) => file.path);
  const guard = app.guard();
  for (const file of files) await guard.check(file);
  // The dialog has asked only about the name that was typed.
  const inTheWay = files.filter((file) => file !== chosen && existsSync(file));
  const list = (paths: string[]): string => paths.map((file) => path.basename(file)).join(', ');
  const mayWrite =
    inTheWay.length === 0 ||
    (await app.dialogs.confirm('Replace these files?', list(inTheWay), 'Replace'));
  if (!mayWrite) return;
  const tables = collection.tables();
  const warn = (text: string): void => app.window.notify('warning', text);
  await writeTables(guard, name, tables, factsOf(collection, tables), warn);
  app.window.notify('info', `Saved ${list(files)}.`);
}
