import { stat } from 'node:fs/promises';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Side } from '../../common/overrides';
import { holdsRun } from '../engine/store/run-files';
import { isResultFile } from './result/result-file';
import type { Workbench } from './workbench';

interface Openers {
  collection(paths: string[]): Promise<void>;
  run(folder: string): Promise<void>;
  result(file: string): Promise<void>;
  /** Offers datasets to the collection that is on show. Says whether it took them. */
  join?: (paths: string[], hasFolder: boolean) => Promise<boolean>;
}

/** The files named on a command line that started the app. Some launchers give URLs. */
export function pathsOf(argv: string[]): string[] {
  const named = argv.slice(1).filter((argument) => !argument.startsWith('-'));
  // Unpackaged, the first one is the app's own folder.
  return named
    .slice(process.defaultApp ? 1 : 0)
    .map((name) => (name.startsWith('file://') ? fileURLToPath(name) : path.resolve(name)));
}

async function isFolder(file: string): Promise<boolean> {
  return (await stat(file).catch(() => undefined))?.isDirectory() ?? false;
}

/** Decides what the files are that the user dropped, chose or opened the app with. */
export async function openPaths(
  { datasets, window }: Workbench,
  openers: Openers,
  paths: string[],
  side?: Side,
): Promise<void> {
  if (paths.length === 0) return;
  const hasFolder = (await Promise.all(paths.map(isFolder))).includes(true);
  if (hasFolder && paths.length === 1 && (await holdsRun(paths[0]))) return openers.run(paths[0]);
  const isOneFile = paths.length === 1 && !hasFolder;
  if (isOneFile && (await isResultFile(paths[0]))) return openers.result(paths[0]);
  if (await openers.join?.(paths, hasFolder)) return;
  if (hasFolder || paths.length > 2) return openers.collection(paths);
  window.send('shell:show', 'datasets');
  const [x, y] = paths.map((file) => ({ source: { path: file } }));
  await datasets.open('opening', isOneFile ? { [side ?? datasets.freeSide]: x } : { x, y });
}
