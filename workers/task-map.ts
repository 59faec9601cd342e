// Every task that the pool can run, by the name "file.export". A new file in tasks/ is one line here.
import type { Task } from './task';

interface TaskFiles {
  analysis: typeof import('./tasks/analysis');
  'collection-map': typeof import('./tasks/collection-map');
  dendrograms: typeof import('./tasks/dendrograms');
  'frank-wolfe': typeof import('./tasks/frank-wolfe');
  generation: typeof import('./tasks/generation');
  huge: typeof import('./tasks/huge');
  improve: typeof import('./tasks/improve');
  large: typeof import('./tasks/large');
  mapping: typeof import('./tasks/mapping');
  opening: typeof import('./tasks/opening');
  proof: typeof import('./tasks/proof');
  reading: typeof import('./tasks/reading');
  screening: typeof import('./tasks/screening');
  whole: typeof import('./tasks/whole');
}

export type TaskName = {
  [File in keyof TaskFiles]: `${File}.${keyof TaskFiles[File] & string}`;
}[keyof TaskFiles];

type Exported<Name> = Name extends `${infer File extends keyof TaskFiles}.${infer Export}`
  ? TaskFiles[File][Export & keyof TaskFiles[File]]
  : never;

/** What a task takes, what it gives, and what it reports on the way. */
export type TaskParts<Name extends TaskName> =
  Exported<Name> extends Task<infer Input, infer Output, infer Note>
    ? { input: Input; output: Output; note: Note }
    : never;
