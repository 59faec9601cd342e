import path from 'node:path';
import * as z from 'zod';
import { VersionedFile } from '../versioned-file';

const turnSchema = z.object({
  id: z.string(),
  /** Seconds more; null for "until proved"; missing for what is left of its budget. */
  time: z.number().positive().nullish(),
  /** Whether a run without a fit is to find one. */
  fit: z.boolean().optional(),
});

/** A run's place in the queue. */
export type Turn = z.infer<typeof turnSchema>;

/** The runs that are owed time. It is kept on disk, so that a crash forgets none of them. */
export class Agenda {
  /** The first is the one that goes on. */
  turns: Turn[] = [];
  /** What was on the agenda when the app last ended. */
  unfinished: Turn[] = [];
  private readonly file: VersionedFile<{ turns: Turn[] }>;

  constructor(dataFolder: string) {
    const schema = z.object({ turns: z.array(turnSchema) });
    this.file = new VersionedFile(path.join(dataFolder, 'queue.json'), schema);
  }

  async load(exists: (id: string) => boolean): Promise<void> {
    this.unfinished = ((await this.file.read())?.turns ?? []).filter(({ id }) => exists(id));
  }

  has(id: string): boolean {
    return this.turns.some((turn) => turn.id === id);
  }

  add(turn: Turn): Promise<void> {
    this.unfinished = this.unfinished.filter(({ id }) => id !== turn.id);
    this.turns.push(turn);
    return this.save();
  }

  /** The run has started, and its extra time is now part of its own budget. */
  begin(id: string): Promise<void> {
    this.turns = this.turns.map((turn) => (turn.id === id ? { id } : turn));
    return this.save();
  }

  remove(...ids: string[]): Promise<void> {
    this.turns = this.turns.filter(({ id }) => !ids.includes(id));
    this.unfinished = this.unfinished.filter(({ id }) => !ids.includes(id));
    return this.save();
  }

  /** A failure is let pass: the runs themselves warn of a full disk, and they stay in the history. */
  private save(): Promise<void> {
    return this.file.write({ turns: [...this.turns, ...this.unfinished] }).catch(() => undefined);
  }
}
