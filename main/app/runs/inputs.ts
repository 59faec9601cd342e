// A run's folder holds its spaces, but not where they came from. The app notes that beside them.
import fs from 'node:fs/promises';
import path from 'node:path';
import * as z from 'zod';
import type { Source } from '../../../common/reading';
import { VersionedFile } from '../versioned-file';

/** Absolute for a user's file. Relative to the run's folder for pasted or generated text. */
const inputsSchema = z.object({ x: z.string(), y: z.string() });

function inputsFile(folder: string): VersionedFile<z.infer<typeof inputsSchema>> {
  return new VersionedFile(path.join(folder, 'inputs.json'), inputsSchema);
}

/** Text that came from no file gets one, so that a command line can name it. */
export async function fileOf(folder: string, stem: string, source: Source): Promise<string> {
  if ('path' in source) return source.path;
  if (!('text' in source)) return source.name;
  const name = `${stem}${/\.\w+$/.exec(source.name)?.[0] ?? '.txt'}`;
  await fs.mkdir(folder, { recursive: true });
  await fs.writeFile(path.join(folder, name), source.text);
  return name;
}

export async function keepInputs(folder: string, [x, y]: [Source, Source]): Promise<void> {
  await inputsFile(folder).write({
    x: await fileOf(folder, 'x', x),
    y: await fileOf(folder, 'y', y),
  });
}

export async function inputPaths(folder: string): Promise<[string, string] | undefined> {
  const inputs = await inputsFile(folder).read();
  return inputs && [path.resolve(folder, inputs.x), path.resolve(folder, inputs.y)];
}
