import path from 'node:path';
import { build, type BuildOptions } from 'esbuild';
import type { Plugin } from 'vite';
import { formatNames } from '../../workers/formats/registry';
import { writeNotices } from './notices';

/** Returns the files that went in. */
async function bundle(entryPoints: BuildOptions['entryPoints'], outdir: string): Promise<string[]> {
  const { metafile } = await build({
    entryPoints,
    outdir,
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node18',
    // Everything but Piscina is bundled. It starts its threads from a file of its own.
    external: ['electron', 'piscina'],
    // The fronts name the formats, but should not carry their readers.
    define: { FORMAT_NAMES: JSON.stringify(formatNames()) },
    metafile: true,
    logLevel: 'warning',
  });
  return Object.keys(metafile.inputs);
}

/** The command line, the library, and one bundle for each file of worker tasks. */
export async function buildCore(): Promise<void> {
  const inputs = await Promise.all([
    bundle({ cli: 'main/cli/main.ts', library: 'main/engine/library.ts' }, 'dist/main'),
    bundle(['workers/tasks/*.ts'], 'dist/workers'),
  ]);
  await writeNotices('core', inputs.flat());
}

/** Electron's main process, the preload script and the page. */
export async function buildApp(): Promise<void> {
  const inputs = await bundle(
    { app: 'main/app/main.ts', preload: 'main/app/preload.ts' },
    'dist/main',
  );
  const listInputs: Plugin = {
    name: 'list-inputs',
    generateBundle(_, outputs) {
      for (const output of Object.values(outputs)) {
        inputs.push(
          ...(output.type === 'chunk'
            ? output.moduleIds
            : output.originalFileNames.map((file) => path.join('renderer', file))),
        );
      }
    },
  };
  const vite = await import('vite');
  await vite.build({ logLevel: 'warn', plugins: [listInputs] });
  await writeNotices('app', inputs);
}
