import path from 'node:path';
import type { Input } from '../../../common/collection';
import { InputError, messageOf } from '../../../common/errors';
import type { Budget, CollectionState } from '../../../common/ipc/collection';
import type { Settings } from '../../../common/settings';
import { countOf } from '../../../common/wording';
import { Collection } from '../../engine/collection/collection';
import { gatherCollection } from '../../engine/collection/gather';
import { writeManifest, type Manifest } from '../../engine/collection/manifest';
import { solveCollection } from '../../engine/collection/solve';
import { RunClock } from '../../engine/running/clock';
import { PacedJob } from '../../engine/store/paced-job';
import type { AppContext } from '../context';
import type { JobHandle } from '../workload';
import { CollectionMap } from './map';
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
  private phase: CollectionState['phase'] = 'idle';
  private files = { read: 0, count: 0 };
  private failure?: string;
  private work?: { stopper: AbortController; job: JobHandle; done: Promise<void> };
  private total?: { seconds: number; clock: RunClock };
  private readonly map: CollectionMap;
  private readonly refreshes = new PacedJob(() => Promise.resolve(this.refresh()));
  private readonly noteSaves = new PacedJob(() => this.saveNote());

  constructor(
    private readonly app: AppContext,
    readonly place: Place,
  ) {
    this.map = new CollectionMap(app.pool, () => this.refreshes.request(REFRESH_MS));
  }

  get isBusy(): boolean {
    return this.work !== undefined;
  }

  state(): CollectionState {
    const { phase, files, failure, collection } = this;
    const { folder, note, keepNote } = this.place;
    const head = { folder, title: note.title, phase, files, failure, isOwn: !!keepNote };
    if (!collection) return { ...head, fraction: files.read / (files.count || 1) };
    const { members, skipped, settings } = collection.manifest;
    const [tables, tally] = [collection.tables(), collection.tally()];
    const folders = new Map(note.inputs.map((input) => [input.name, path.dirname(input.path)]));
    const groups = members.map(({ name }) => path.basename(folders.get(name) ?? ''));
    const remarks = members.flatMap(({ name, summary }) =>
      summary.warnings.map((text) => ({ name, text })),
    );
    const map = this.map.follow(tables, collection.journal.length);
    const contents = { tables, tally, groups, map, skipped, remarks, settings };
    const solved = this.total
      ? this.total.clock.seconds / this.total.seconds
      : 1 - tally.owed / (tally.pairs || 1);
    return {
      ...head,
      contents,
      fraction: phase === 'reading' ? files.read / files.count : Math.min(1, solved),
    };
  }

  async load(changes: Partial<Settings> = {}): Promise<Collection> {
    const { threads } = this.app.preferences.current.settings;
    const change = (stored: Settings): Settings => ({ ...stored, ...changes, threads });
    this.collection = await Collection.open(this.app.pool, this.place.folder, this.warn, change);
    this.map.reset();
    return this.collection;
  }

  /** Reads these files into the collection, and computes the pairs that are new. */
  gather(inputs: Input[], settings: Settings, kept?: Manifest): Promise<void> {
    const { folder, note } = this.place;
    this.files = { read: 0, count: inputs.length };
    return this.begin('reading', async (signal) => {
      const request = { folder, inputs, settings, kept, picture: true, mayBeEmpty: true };
      const onFile = (): void => void this.files.read++;
      this.collection = await gatherCollection(this.app.pool, request, {
        warn: this.warn,
        signal,
        onFile,
      });
      this.map.reset();
      note.inputs = [
        ...new Map([...note.inputs, ...inputs].map((input) => [input.name, input])).values(),
      ];
      await this.solve(this.collection, signal);
    });
  }

  /** Without a budget, it goes on with the one that it had. */
  continue(budget?: Budget): Promise<void> {
    return this.begin('solving', async (signal) => {
      const collection = await this.load(budget && { time: budget.time, iterations: null });
      await writeManifest(this.place.folder, collection.manifest);
      await this.solve(collection, signal, (budget ?? this.place.note).totalTime);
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

  /** Resolves once the work has ended. Its failure becomes part of the state. */
  private begin(
    phase: CollectionState['phase'],
    task: (signal: AbortSignal) => Promise<void>,
  ): Promise<void> {
    if (this.work) throw new InputError({ cause: 'The collection is busy. Stop it first.' });
    const stopper = new AbortController();
    const save = async (): Promise<void> => this.collection?.journal.flush();
    const job = this.app.workload.begin({ stop: () => this.stop(), save });
    [this.phase, this.failure] = [phase, undefined];
    const done = task(stopper.signal)
      .catch((error: unknown) => {
        if (error !== stopper.signal.reason) this.failure = messageOf(error);
      })
      .then(async () => {
        [this.phase, this.work] = ['idle', undefined];
        await this.publish();
        job.end(stopper.signal.aborted ? undefined : this.news());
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
    await solveCollection(this.app.pool, collection, { signal, totalTime }).finally(() => {
      this.place.note.totalTime = signal.aborted ? this.totalLeft() : undefined;
      this.total = undefined;
    });
  }

  private totalLeft(): number | undefined {
    const left = this.total ? this.total.seconds - this.total.clock.seconds : 0;
    return left > 0 ? left : undefined;
  }

  private news(): { title: string; body: string } {
    const { title, tally } = this.place.note;
    const body =
      this.failure ?? `${tally.proved} of ${countOf(tally.pairs, 'pair')} are proved exact.`;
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
      note.isRunning = this.isBusy;
      if (this.total) note.totalTime = this.totalLeft();
      // The engine warns when the disk fails, and the note holds nothing that cannot be made again.
      await keepNote?.(note).catch(() => undefined);
    }
    return this.isBusy ? NOTE_EVERY_MS : Infinity;
  }
}
