import path from 'node:path';
import type { Input } from '../../../common/collection';
import { listInputs } from '../../engine/collection/inputs';
import { findManifest } from '../../engine/collection/manifest';
import { inputsOf } from '../../export/collection';
import { WriteGuard } from '../../export/out-file';
import { tableFiles } from '../../export/tables';
import { printNote } from '../output';
import type { OutputFlags } from './options';

interface FileFlags extends OutputFlags {
  checkpoint?: string;
  script?: string;
}

/** Lists a command's inputs. It refuses a bad output now, and not after hours of work. */
export async function planFiles(paths: string[], flags: FileFlags): Promise<Input[]> {
  const { out = [], mappings, checkpoint, script } = flags;
  const outputs = out.flatMap(tableFiles).map((file) => file.path);
  if (script !== undefined) outputs.push(script);
  // What is wrong with the folder is said when it is opened.
  const stored =
    checkpoint === undefined
      ? undefined
      : await findManifest(checkpoint, () => undefined).catch(() => undefined);
  const inputs = await listInputs(paths, {
    ownFolders: [mappings, checkpoint].filter((folder) => folder !== undefined),
    outputs,
    former: stored?.members.map(({ summary }) => summary.name),
    onLeftOut: (file) => printNote(`Left out ${file}, which is no dataset.`),
  });
  const guard = new WriteGuard(stored && paths.length === 0 ? inputsOf(stored) : inputs);
  for (const file of outputs) {
    // The collection's folder may not be there yet.
    const isInside =
      checkpoint !== undefined && path.resolve(file, '..') === path.resolve(checkpoint);
    if (!isInside || stored) await guard.check(file);
  }
  return inputs;
}
