// What the app knows of a collection beyond what the engine stores. It holds no bound.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import * as z from 'zod';
import { holdsCollection, inputSchema } from '../../engine/collection/manifest';
import { ifMissing } from '../../engine/store/file-errors';
import { VersionedFile } from '../versioned-file';

const count = z.number();

const noteSchema = z.object({
  title: z.string(),
  created: z.string(),
  /** Only from the first release. The collection's own list has them now. */
  inputs: z.array(inputSchema).default([]),
  datasets: count,
  tally: z.object({ pairs: count, finished: count, proved: count, owed: count, open: count }),
  /** Stays true if the app ends without warning. */
  isRunning: z.boolean(),
  /** What was left of a total budget. */
  totalTime: z.number().positive().optional(),
});

export type Note = z.infer<typeof noteSchema>;

export function newNote(title: string, created = new Date()): Note {
  const tally = { pairs: 0, finished: 0, proved: 0, owed: 0, open: 0 };
  return {
    title,
    created: created.toISOString(),
    inputs: [],
    datasets: 0,
    tally,
    isRunning: false,
  };
}

/** The app's collections: a folder for each, with a note in it. */
export class Notes {
  private readonly root: string;
  private readonly files = new Map<string, VersionedFile<Note>>();

  constructor(dataFolder: string) {
    this.root = path.join(dataFolder, 'collections');
  }

  newId(): string {
    return `${new Date().toISOString().slice(0, 10)}-${randomBytes(4).toString('hex')}`;
  }

  folderOf(id: string): string {
    return path.join(this.root, id);
  }

  async ids(): Promise<string[]> {
    const names = (await fs.readdir(this.root).catch(ifMissing)) ?? [];
    const isWhole = await Promise.all(names.map((id) => holdsCollection(this.folderOf(id))));
    return names.filter((_, at) => isWhole[at]);
  }

  /** A collection whose note is lost still opens. */
  async read(id: string): Promise<Note> {
    const stored = await this.fileOf(id).read();
    return stored ?? newNote(id, (await fs.stat(this.folderOf(id))).mtime);
  }

  write(id: string, note: Note): Promise<void> {
    return this.fileOf(id).write(note);
  }

  async remove(id: string): Promise<void> {
    await this.fileOf(id).flush();
    await fs.rm(this.folderOf(id), { recursive: true, force: true, maxRetries: 3 });
    this.files.delete(id);
  }

  private fileOf(id: string): VersionedFile<Note> {
    const known = this.files.get(id);
    const file = known ?? new VersionedFile(path.join(this.folderOf(id), 'app.json'), noteSchema);
    this.files.set(id, file);
    return file;
  }
}
