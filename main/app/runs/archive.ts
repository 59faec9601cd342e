import { randomBytes } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../../common/errors';
import type { Result } from '../../../common/result';
import type { Space } from '../../../common/space';
import type { Engine } from '../../engine/engine';
import { holdsRun } from '../../engine/store/run-files';
import {
  deleteRun,
  describeRun,
  listRuns,
  renameRun,
  type RunListing,
  type UnreadableRun,
} from '../../engine/store/stored-runs';

export async function readSavedRun(
  engine: Engine,
  folder: string,
): Promise<{ result: Result; spaces: [Space, Space] }> {
  const { result, x, y, warnings } = await engine.open(folder);
  if (!result) throw new InputError({ cause: 'This run has no answer yet. Continue it first.' });
  return { result: { ...result, warnings: [...result.warnings, ...warnings] }, spaces: [x, y] };
}

/** The saved runs. An id is a folder's name, and only ids that were listed or made here are taken. */
export class RunArchive {
  private readonly known = new Map<string, RunListing | UnreadableRun>();

  constructor(private readonly parent: string) {}

  async load(): Promise<void> {
    for (const run of await listRuns(this.parent)) this.known.set(path.basename(run.folder), run);
  }

  /** Newest first. */
  get listings(): [id: string, RunListing][] {
    return [...this.known]
      .filter((entry): entry is [string, RunListing] => entry[1].status !== 'unreadable')
      .sort(([, a], [, b]) => b.created.localeCompare(a.created));
  }

  get unreadable(): { id: string; reason: string }[] {
    return [...this.known].flatMap(([id, run]) =>
      run.status === 'unreadable' ? [{ id, reason: run.reason }] : [],
    );
  }

  newId(): string {
    const moment = new Date().toISOString().slice(0, 19).replace(/[T:]/g, '-');
    return `${moment}-${randomBytes(3).toString('hex')}`;
  }

  /** Only for ids that the main process made or checked. */
  folderOf(id: string): string {
    return path.join(this.parent, id);
  }

  has(id: string): boolean {
    return this.listings.some(([listed]) => listed === id);
  }

  listing(id: string): RunListing {
    const run = this.known.get(id);
    if (run && run.status !== 'unreadable') return run;
    throw new InputError({ cause: run?.reason ?? 'This run is no longer in the history.' });
  }

  /** Reads it again. If that fails, as on a full disk, `fallback` or the old listing stands. */
  async refresh(id: string, fallback?: RunListing): Promise<void> {
    const listing = await describeRun(this.folderOf(id)).catch(() => fallback);
    if (listing) this.known.set(id, listing);
  }

  async rename(id: string, title: string): Promise<void> {
    const listing = this.listing(id);
    // At once, for an export that is asked for in the same breath.
    this.known.set(id, { ...listing, title });
    await renameRun(listing.folder, title).finally(() => this.refresh(id, listing));
  }

  async delete(id: string): Promise<void> {
    const run = this.known.get(id);
    if (!run) return;
    // The store refuses a run that is in use. One that was never saved, or is gone, is no loss.
    await deleteRun(run.folder).catch(async (error: unknown) => {
      if (await holdsRun(run.folder)) throw error;
    });
    await fs.rm(run.folder, { recursive: true, force: true, maxRetries: 3 });
    this.known.delete(id);
  }
}
