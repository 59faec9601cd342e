import type { Run } from '../run-types';
import type { Stop } from '../running/stop-rule';
import { encodeChecked, type Encoded } from './checked-file';
import { fileFailure } from './file-errors';
import { LockLostError, type Lock } from './lock';
import { PacedJob } from './paced-job';
import type { LevelsFile, Overview, RunFiles, StateFile } from './run-files';

// A better bound is to be on disk within 2 s and the rest within 30 s, with time to write them.
const BOUND_PAUSE_MILLISECONDS = 500;
/** A mapping pair of a million points takes a while to write out, so it is saved less often. */
const PAUSE_MILLISECONDS_PER_POINT = 1e-3;
const STATE_MILLISECONDS = 10_000;
const LEVELS_MILLISECONDS = 25_000;
const RETRY_MILLISECONDS = 2000;

export interface SavingEvents {
  /** A file was damaged, or saving has begun to fail. The run goes on. */
  onWarning?: (text: string) => void;
  /** Saving works again, after a warning that it failed. */
  onSavingAgain?: () => void;
}

/** A locked folder, and what every state in it repeats. */
export interface SaveTarget extends Pick<StateFile, 'setup' | 'settings'> {
  files: RunFiles;
  lock: Lock;
  about: Omit<Overview, 'lower' | 'upper'>;
  /** Only of a new run, until it is on disk. */
  unwrittenSetup?: Encoded;
}

type Part = 'state' | 'levels';

/** Keeps a run's folder up to date. A write that fails is reported and tried again. */
export class Autosave {
  // Apart, so that a bound never waits for a table of levels.
  private readonly jobs: Record<Part, PacedJob> = {
    state: new PacedJob(() => this.attempt('state', STATE_MILLISECONDS), BOUND_PAUSE_MILLISECONDS),
    levels: new PacedJob(() => this.attempt('levels', LEVELS_MILLISECONDS)),
  };
  private readonly failures = new Map<Part, unknown>();
  private run?: Run;
  private stop: Stop | null = null;
  private restsUntil = 0;
  private levelsChecksum?: string;

  constructor(
    private readonly target: SaveTarget,
    private readonly events: SavingEvents,
  ) {}

  /** Begins to save a run that is ready. */
  follow(run: Run): void {
    this.run = run;
    void this.jobs.state.runNow();
    this.jobs.levels.request(LEVELS_MILLISECONDS);
  }

  noteBetterBound(): void {
    this.jobs.state.request(Math.max(0, this.restsUntil - performance.now()));
  }

  /** Says whether all that there is so far is on disk. */
  async saveNow(): Promise<boolean> {
    await this.jobs.state.runNow();
    await this.jobs.levels.runNow();
    return this.failures.size === 0;
  }

  /** The last save. Without a stop, the run is left marked as cut off. */
  async finish(stop: Stop | null): Promise<void> {
    this.stop = stop;
    await this.saveNow();
    // Once more, so that both generations hold the final bounds.
    await this.jobs.state.runNow();
    await Promise.all([this.jobs.state.stop(), this.jobs.levels.stop()]);
    for (const [part, error] of this.failures) {
      const what = part === 'state' ? 'The end of the run' : "The proof's last progress";
      this.events.onWarning?.(`${what} is not saved in ${this.folder}: ${fileFailure(error)}.`);
    }
  }

  private get folder(): string {
    return this.target.files.folder;
  }

  private async attempt(part: Part, nextMilliseconds: number): Promise<number> {
    try {
      await (part === 'state' ? this.writeState() : this.writeLevels());
      if (this.failures.delete(part) && this.failures.size === 0) this.events.onSavingAgain?.();
      return nextMilliseconds;
    } catch (error) {
      if (this.failures.size === 0 && !this.stop) this.warnOfFailure(error);
      this.failures.set(part, error);
      return error instanceof LockLostError ? nextMilliseconds : RETRY_MILLISECONDS;
    }
  }

  private warnOfFailure(error: unknown): void {
    const outlook = error instanceof LockLostError ? 'unsaved' : 'and saving will be tried again';
    this.events.onWarning?.(
      `Cannot save the run in ${this.folder}: ${fileFailure(error)}. It goes on, ${outlook}.`,
    );
  }

  private async writeState(): Promise<void> {
    const { files, lock, setup, settings, about, unwrittenSetup } = this.target;
    await lock.check();
    if (unwrittenSetup) await files.setup.write(unwrittenSetup, lock);
    this.target.unwrittenSetup = undefined;
    if (this.run) {
      const { lower, upper } = this.run.progress();
      const content: StateFile = {
        setup,
        saved: new Date().toISOString(),
        overview: { ...about, lower, upper },
        settings,
        state: this.run.state(),
        stop: this.stop,
      };
      const { f, g } = content.state.best;
      this.restsUntil = performance.now() + PAUSE_MILLISECONDS_PER_POINT * (f.length + g.length);
      await files.state.write(await encodeChecked(files.state.format, content), lock);
    }
    // Last, so that on a disk with little room the bounds come before the spare copy.
    await files.setup.mirror();
  }

  private async writeLevels(): Promise<void> {
    const { files, lock, setup } = this.target;
    await lock.check();
    if (!this.run) return;
    const levels = this.run.levels();
    if (!levels) {
      // Of a finished proof they are the next best thing, until its end is on disk.
      if (!this.stop || !this.failures.has('state')) await files.levels.remove();
      return;
    }
    const encoded = await encodeChecked(files.levels.format, {
      setup,
      levels,
    } satisfies LevelsFile);
    if (encoded.checksum !== this.levelsChecksum) await files.levels.write(encoded, lock);
    this.levelsChecksum = encoded.checksum;
  }
}
