import { setTimeout as sleep } from 'node:timers/promises';
import type { Input, Nearest } from '../../../common/collection';
import { InputError, messageOf } from '../../../common/errors';
import { describeNearest } from '../../../common/findings/wording';
import type { Budget, CollectionState } from '../../../common/ipc/collection';
import type { Settings } from '../../../common/settings';
import { countOf, formatCount } from '../../../common/wording';
import { Collection } from '../../engine/collection/collection';
import { gatherCollection } from '../../engine/collection/gather';
import { keepGroups, readGroupsFor } from '../../engine/collection/groups';
import { writeManifest, type Manifest } from '../../engine/collection/manifest';
import type { Found } from '../../engine/collection/nearest/nearest';
import { solveCollection } from '../../engine/collection/solve';
import { RunClock } from '../../engine/running/clock';
import { PacedJob } from '../../engine/store/paced-job';
import { inFolder } from '../../engine/store/read-run';
import type { AppContext } from '../context';
import type { JobHandle } from '../workload';
import { readingLike, type Change } from './changes';
import { contentsOf } from './contents';
import { FollowedFindings } from './findings';
import type { Note } from './notes';

const REFRESH_MS = 400;
const NOTE_EVERY_MS = 5000;

/** A large collection's tables take long to build and send, so that is done less often. */
const PAUSE_PER_REFRESH_TIME = 20;

export interface Place {
  folder: string;
  note: Note;
  /** Absent for a folder that the app only opened, such as one from a cluster. */
  keepNote?: (note: Note) => Promise<void>;
}

/** The collection in the Collection view, and the one piece of work that may be going on in it. */
export class OpenCollection {
  collection?: Collection;
  /** By the last search for the nearest. */
  found?: Found;
  /** The queries and tables of groups that were read for it. */
  readonly otherFiles: string[] = [];
  private nearest?: () => Nearest;
  private phase: CollectionState['phase'] = 'idle';
  private files = { read: 0, count: 0, datasets: 0 };
  private failure?: string;
  private work?: { stopper: AbortController; job: JobHandle; done: Promise<void> };
  private total?: { seconds: number; clock: RunClock };
  private lastOrder: Promise<unknown> = Promise.resolve();
  private readonly findings: FollowedFindings;
  private readonly refreshes = new PacedJob(() => Promise.resolve(this.refresh()));
  private readonly noteSaves = new PacedJob(() => this.saveNote());

  constructor(
    private readonly app: AppContext,
    readonly place: Place,
  ) {
    this.findings = new FollowedFindings(app.engine.pool, () => this.refreshes.request(REFRESH_MS));
  }

  get isBusy(): boolean {
    return this.work !== undefined;
  }

  state(): CollectionState {
    const { phase, files, failure, collection, total } = this;
    const { folder, note, keepNote } = this.place;
    const contents = collection && contentsOf(collection, this.findings);
    const { owed = 0, pairs = 0 } = contents?.tally ?? {};
    const solved = total ? total.clock.seconds / total.seconds : 1 - owed / (pairs || 1);
    return {
      ...{ folder, title: note.title, phase, files, failure, isOwn: !!keepNote, contents },
      fraction: phase === 'reading' ? files.read / (files.count || 1) : Math.min(1, solved),
      totalLeft: phase === 'solving' ? this.totalLeft() : note.totalTime,
      nearest: this.nearest?.(),
    };
  }

  async load(changes: Partial<Settings> = {}): Promise<Collection> {
    const { threads } = this.app.preferences.current.settings;
    const change = (stored: Settings): Settings => ({ ...stored, ...changes, threads });
    const { folder, note } = this.place;
    this.collection = await Collection.open(this.app.engine.pool, folder, this.warn, change);
    const { manifest } = this.collection;
    if (manifest.inputs.length === 0) manifest.inputs = note.inputs;
    return this.collection;
  }

  /** Reads files into the collection, and computes the pairs that are new, within any total time. */
  gather(inputs: Input[], settings: Settings, kept?: Manifest, groups?: string): Promise<void> {
    const { folder, note } = this.place;
    this.files = { read: 0, count: inputs.length, datasets: 0 };
    return this.begin('reading', async (signal) => {
      const request = { folder, inputs, settings, kept, picture: true, mayBeEmpty: true };
      this.collection = await gatherCollection(this.app.engine.pool, request, {
        warn: this.warn,
        signal,
        onFile: () => this.files.read++,
        onDataset: () => this.files.datasets++,
      });
      this.findings.reset();
      [note.inputs, this.found, this.nearest] = [[], undefined, undefined];
      if (groups) await this.group(groups).catch((error: unknown) => this.warn(messageOf(error)));
      await this.solve(this.collection, signal, note.totalTime);
    });
  }

  /** Resolves once the change has begun. Files that are still being read come first. */
  change(plan: (manifest: Manifest) => Change | Promise<Change>, groups?: string): Promise<void> {
    return this.inTurn(async () => {
      while (this.phase === 'reading') await sleep(REFRESH_MS);
      const { inputs, kept } = await plan(this.ready.manifest);
      await this.stop();
      void this.gather(inputs, kept.settings, kept, groups);
    });
  }

  /** Without a budget, it goes on with the one that it had, unless it is going on already. */
  continue(budget?: Budget): Promise<void> {
    return this.inTurn(async () => {
      if (this.isBusy && !budget) return;
      await this.stop();
      const { folder, note } = this.place;
      const { totalTime, ...perPair } = budget ?? { totalTime: note.totalTime };
      void this.begin('solving', async (signal) => {
        const collection = await this.load(budget && { ...perPair, iterations: null });
        await inFolder(folder, 'keep the collection here', () =>
          writeManifest(folder, collection.manifest),
        );
        await this.solve(collection, signal, totalTime);
      });
    });
  }

  /** By a table, or else by the datasets' folders. */
  async group(file?: string): Promise<void> {
    const { manifest } = this.ready;
    const table = file === undefined ? [] : await readGroupsFor(manifest, file, this.warn);
    await keepGroups(this.place.folder, manifest, table);
    if (file !== undefined) this.otherFiles.push(file);
    this.findings.reset();
    this.refreshes.request();
  }

  /** Looks for the datasets nearest to a file. The collection's own pairs wait. */
  search(query: string, wanted: { count: number; totalTime: number }): Promise<void> {
    return this.inTurn(async () => {
      await this.stop();
      const { folder, keepNote } = this.place;
      const queryReading = { ...readingLike(this.ready.manifest, query), item: undefined };
      const { threads } = this.app.preferences.current.settings;
      const source = keepNote ? { checkpoint: folder } : { files: [folder] };
      const request = {
        ...wanted,
        ...source,
        query,
        queryReading,
        settings: { threads },
        picture: true,
      };
      this.otherFiles.push(query);
      [this.found, this.nearest] = [undefined, undefined];
      void this.begin('searching', async (signal) => {
        const onProgress = (answer: () => Nearest): void => void (this.nearest = answer);
        const found = await this.app.engine.findNearest(request, {
          signal,
          onProgress,
          onWarning: this.warn,
        });
        [this.found, this.nearest] = [found, () => found.answer];
      });
    });
  }

  /** Resolves once all is saved. */
  async stop(): Promise<void> {
    if (!this.work) return;
    this.phase = 'stopping';
    this.work.stopper.abort();
    this.refreshes.request();
    await this.work.done;
  }

  /** Nothing is sent or written after this. */
  async close(): Promise<void> {
    await this.stop();
    await Promise.all([this.refreshes.stop(), this.noteSaves.stop()]);
  }

  /** Tells the window and the history what has changed. */
  async publish(): Promise<void> {
    await this.noteSaves.runNow();
    await this.refreshes.runNow();
  }

  private readonly warn = (warning: string): void => this.app.window.notify('warning', warning);

  private get ready(): Collection {
    if (this.collection) return this.collection;
    throw new InputError({ cause: 'No collection is open.' });
  }

  /** The user's orders take effect one after another, however fast they come. */
  private inTurn(order: () => Promise<void>): Promise<void> {
    const done = this.lastOrder.then(order);
    this.lastOrder = done.catch(() => undefined);
    return done;
  }

  /** Resolves once the work has ended. Its failure becomes part of the state. */
  private begin(
    phase: CollectionState['phase'],
    task: (signal: AbortSignal) => Promise<void>,
  ): Promise<void> {
    const stopper = new AbortController();
    const save = async (): Promise<void> => this.collection?.journal.flush();
    const job = this.app.workload.begin({ stop: () => this.stop(), save });
    [this.phase, this.failure] = [phase, undefined];
    this.app.window.withdraw(this.place.folder);
    const done = task(stopper.signal)
      .catch((error: unknown) => {
        if (!(stopper.signal.aborted && (error as Error).name === 'AbortError'))
          this.failure = messageOf(error);
      })
      .then(async () => {
        [this.phase, this.work] = ['idle', undefined];
        await this.publish();
        job.end(stopper.signal.aborted ? undefined : this.news(phase));
      });
    this.work = { stopper, job, done };
    this.refreshes.request();
    return done;
  }

  private async solve(
    collection: Collection,
    signal: AbortSignal,
    totalTime?: number,
  ): Promise<void> {
    if (!signal.aborted) this.phase = 'solving';
    this.place.note.totalTime = totalTime;
    this.total =
      totalTime === undefined ? undefined : { seconds: totalTime, clock: new RunClock(0) };
    await this.publish();
    await solveCollection(this.app.engine.pool, collection, { signal, totalTime }).finally(() => {
      this.place.note.totalTime = signal.aborted ? this.totalLeft() : undefined;
      this.total = undefined;
    });
  }

  private totalLeft(): number | undefined {
    const left = this.total ? this.total.seconds - this.total.clock.seconds : 0;
    return left > 0 ? left : undefined;
  }

  private news(phase: CollectionState['phase']): { title: string; body: string } {
    const { title, tally } = this.place.note;
    const answer =
      phase === 'searching' ? this.found && describeNearest(this.found.answer) : undefined;
    const body =
      this.failure ??
      answer ??
      `${formatCount(tally.proved)} of ${countOf(tally.pairs, 'pair')} are proved exact.`;
    return { title: `${title} ${this.failure ? 'has stopped' : 'is done'}`, body };
  }

  private refresh(): number {
    const started = performance.now();
    const state = this.state();
    this.app.window.send('collection:changed', state);
    this.work?.job.setProgress(state.fraction);
    const pause = Math.max(REFRESH_MS, PAUSE_PER_REFRESH_TIME * (performance.now() - started));
    return this.isBusy ? pause : Infinity;
  }

  private async saveNote(): Promise<number> {
    const { note, keepNote } = this.place;
    if (this.collection) {
      note.datasets = this.collection.manifest.members.length;
      note.tally = this.collection.tally();
      note.isRunning = this.isBusy && this.phase !== 'searching';
      if (this.total) note.totalTime = this.totalLeft();
      // The engine warns when the disk fails, and the note holds nothing that cannot be made again.
      await keepNote?.(note).catch(() => undefined);
    }
    return this.isBusy ? NOTE_EVERY_MS : Infinity;
  }
}
