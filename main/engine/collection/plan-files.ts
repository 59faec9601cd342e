import path from 'node:path';
import type { Input } from '../../../common/collection';
import type { Reading } from '../../../common/reading';
import { inputsOf } from '../../export/collection';
import { WriteGuard } from '../../export/out-file';
import { tableFiles } from '../../export/tables';
import { readGroupTable } from './groups';
import { listInputs } from './inputs';
import { findManifest, type Manifest } from './manifest';

export interface FileRequest {
  /** Files, and folders of them. */
  files?: string[];
  /** For every file. The item "all" makes a dataset of each item. */
  reading?: Reading;
  /** A table of names and groups. */
  groups?: string;
  /** Where the collection is kept. */
  checkpoint?: string;
  /** Names for the tables or the dendrogram, by their extensions. */
  out?: string[];
  /** A folder for each pair's result. */
  mappings?: string;
}

export interface FilePlan {
  inputs: Input[];
  /** The table of groups that was named, or else found among the datasets. */
  groups?: string;
  /** What the checkpoint holds already. */
  stored?: Manifest;
}

/** Lists a job's inputs. It refuses a bad output now, and not after hours of work. */
export async function planFiles(
  request: FileRequest & { script?: string },
  onLeftOut?: (file: string) => void,
): Promise<FilePlan> {
  const { files = [], reading = {}, out = [], mappings, checkpoint, script } = request;
  const outputs = out.flatMap(tableFiles).map((file) => file.path);
  if (script !== undefined) outputs.push(script);
  // What is wrong with the folder is said when it is opened.
  const stored =
    checkpoint === undefined
      ? undefined
      : await findManifest(checkpoint, () => undefined).catch(() => undefined);
  let { groups } = request;
  const listed = await listInputs(files, {
    own: [mappings, checkpoint, groups].filter((entry) => entry !== undefined),
    outputs,
    former: stored?.members.map(({ summary }) => summary.name),
    onLeftOut,
    onGroups: (file) => (groups ??= file),
  });
  if (groups !== undefined) await readGroupTable(groups);
  const inputs = listed.map((input) => ({ ...input, reading }));
  const guard = new WriteGuard([
    ...(stored && files.length === 0 ? inputsOf(stored) : inputs),
    groups,
  ]);
  for (const file of outputs) {
    // The collection's folder may not be there yet.
    const isInside =
      checkpoint !== undefined && path.resolve(file, '..') === path.resolve(checkpoint);
    if (!isInside || stored) await guard.check(file);
  }
  return { inputs, groups, stored };
}
