// Opening a result that was exported. It holds the mapping pair, but not the spaces.
import { open } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../../common/errors';
import type { Result } from '../../../common/result';
import type { Space, SpaceSummary } from '../../../common/space';
import { readResult } from '../../export/read-result';
import type { AppContext } from '../context';
import { readSavedRun } from '../runs/archive';
import type { Runs } from '../runs/runs';
import type { Exhibit, ResultViewer } from './viewer';

const HEAD_BYTES = 4096;

/** A JSON file may also be a dataset. A result gives itself away in its first lines. */
export async function isResultFile(file: string): Promise<boolean> {
  const extension = path.extname(file).toLowerCase();
  if (extension !== '.json') return extension === '.isogap';
  const handle = await open(file).catch(() => undefined);
  try {
    const head = await handle?.read({ buffer: Buffer.alloc(HEAD_BYTES) });
    // Without its zero bytes, UTF-16 reads as well.
    return head?.buffer.toString('latin1').replaceAll('\0', '').includes('"stopReason"') ?? false;
  } finally {
    await handle?.close();
  }
}

function isSame(one: SpaceSummary, other: SpaceSummary): boolean {
  const readingOf = ({ reading }: SpaceSummary): string =>
    JSON.stringify(Object.entries(reading).sort());
  return one.sha256 === other.sha256 && readingOf(one) === readingOf(other);
}

/** With the spaces at hand, the file's upper bound need not be taken on trust. */
async function checked(
  { engine }: AppContext,
  result: Result,
  spaces: [Space, Space],
): Promise<Exhibit> {
  const upper = await engine.upperBoundOf(...spaces, result);
  // Another machine may round a distance differently.
  const slack = 1e-12 * Math.max(result.x.diameter, result.y.diameter);
  if (upper !== undefined && result.upper >= upper - slack) return { result, spaces };
  const warning =
    'Do not trust this result: its mapping does not give the upper bound that it states.';
  return { result: { ...result, warnings: [warning, ...result.warnings] }, spaces };
}

/** Shows the result, and draws its mapping if a run in the history has the same spaces. */
export async function openResultFile(
  context: AppContext,
  runs: Runs,
  viewer: ResultViewer,
  file: string,
): Promise<void> {
  const result = await readResult(file);
  const { maxPoints, normalize } = result.settings;
  const [twin] = runs.archive.listings.filter(
    ([, { x, y, settings }]) =>
      isSame(x, result.x) &&
      isSame(y, result.y) &&
      settings.maxPoints === maxPoints &&
      settings.normalize === normalize,
  );
  const found = twin && (await runs.read(twin[0]).catch(() => undefined));
  await viewer.show(found ? await checked(context, result, found.spaces) : { result });
}

/** Shows a run that the command line keeps, as last saved. Its folder is only read. */
export async function openRunFolder(
  { engine }: AppContext,
  viewer: ResultViewer,
  folder: string,
): Promise<void> {
  await viewer.show(await readSavedRun(engine, folder));
}

/** Asks the user for the result's two datasets. Undefined if they cancel. */
export async function locateSpaces(
  context: AppContext,
  result: Result,
): Promise<Exhibit | undefined> {
  const { maxPoints, normalize } = result.settings;
  const spaces: Space[] = [];
  const paths: string[] = [];
  for (const { name, sha256, reading } of [result.x, result.y]) {
    const title = `Where is ${name}?`;
    const [file] = await context.dialogs.open({ title, message: title, properties: ['openFile'] });
    if (!file) return undefined;
    const request = { source: { path: file }, reading, maxPoints, normalize, picture: true };
    const space = await context.engine.load(request);
    if (space.summary.sha256 !== sha256) {
      const cause = `It is not the file ${name} that this result was computed from, or it has changed.`;
      throw new InputError({ file: path.basename(file), cause });
    }
    spaces.push(space);
    paths.push(file);
  }
  return {
    ...(await checked(context, result, [spaces[0], spaces[1]])),
    paths: [paths[0], paths[1]],
  };
}
