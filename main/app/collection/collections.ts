import path from 'node:path';
import type { Input } from '../../../common/collection';
import { InputError } from '../../../common/errors';
import { shortList } from '../../../common/findings/wording';
import type { CollectionListing } from '../../../common/ipc/collection';
import type { Reading } from '../../../common/reading';
import { defaultSettings } from '../../../common/settings';
import { countOf } from '../../../common/wording';
import { requireTwo } from '../../engine/collection/gather';
import { listInputs } from '../../engine/collection/inputs';
import { holdsCollection } from '../../engine/collection/manifest';
import type { Collection } from '../../engine/collection/collection';
import type { FilePlan } from '../../engine/collection/plan-files';
import type { Workbench } from '../workbench';
import { withFiles } from './changes';
import { newNote, Notes, type Note } from './notes';
import { OpenCollection, type Place } from './open-collection';

const MOST_DATASETS_UNASKED = 500;
const MOST_LEFT_OUT_NAMED = 4;

/** The app's saved collections, of which one at a time is open. */
export class Collections {
  current?: OpenCollection;
  private readonly notes: Notes;

  constructor(private readonly app: Workbench) {
    this.notes = new Notes(app.dataFolder);
  }

  /** The open collection, once it has pairs. */
  get ready(): { open: OpenCollection; collection: Collection } {
    const open = this.current;
    if (open?.collection) return { open, collection: open.collection };
    throw new InputError({ cause: 'No collection is open.' });
  }

  /** Begins a collection of these files and folders, or opens a folder that the command line made. */
  async openPaths(paths: string[]): Promise<void> {
    const title = path.basename(paths.length === 1 ? paths[0] : path.dirname(paths[0]));
    if (paths.length === 1 && (await holdsCollection(paths[0]))) {
      return this.show({ folder: paths[0], note: newNote(title) });
    }
    const { inputs, groups } = await this.listFiles(paths);
    if (inputs.length === 0) requireTwo(0);
    if (await this.isMeant(inputs.length)) await this.begin(title, inputs, groups);
  }

  /** Begins a collection of the items of one file. */
  async openItems(file: string, reading: Reading, count: number): Promise<void> {
    const name = path.basename(file);
    if (await this.isMeant(count)) await this.begin(name, [{ path: file, name, reading }]);
  }

  async add(paths: string[]): Promise<void> {
    const { open, collection } = this.ready;
    const former = collection.manifest.members.map(({ summary }) => summary.name);
    const { inputs, groups } = await this.listFiles(paths, former);
    if (inputs.length > 0 && (await this.isMeant(inputs.length))) {
      await open.change((manifest) => withFiles(manifest, inputs), groups);
    } else if (groups) await open.group(groups);
  }

  async openSaved(id: string): Promise<boolean> {
    if (this.isOpen(id)) this.app.window.send('shell:show', 'collection');
    else await this.show(this.placeOf(id, await this.notes.read(id)));
    return this.isOpen(id);
  }

  /** After a crash, the collection that was running is open again and only waits for Continue. */
  async recover(): Promise<void> {
    const listing = (await this.list()).find(({ status }) => status === 'interrupted');
    if (!listing) return;
    const open = new OpenCollection(
      this.app,
      this.placeOf(listing.id, await this.notes.read(listing.id)),
    );
    await open.load();
    if (this.current) return;
    this.current = open;
    await open.publish();
    const advice = 'Its work is saved: continue it under Collection.';
    this.app.window.notify(
      'warning',
      `“${listing.title}” was interrupted. ${advice}`,
      open.place.folder,
    );
  }

  async list(): Promise<CollectionListing[]> {
    const listings = (await this.notes.ids()).map(async (id): Promise<CollectionListing> => {
      const open = this.isOpen(id) ? this.current : undefined;
      const { title, created, datasets, tally, isRunning, totalTime } =
        open?.place.note ?? (await this.notes.read(id));
      const status = open?.isBusy ? 'running' : isRunning ? 'interrupted' : 'idle';
      const now = open?.collection?.tally() ?? tally;
      return { id, title, created, datasets, tally: now, status, totalLeft: totalTime };
    });
    return (await Promise.all(listings)).sort((a, b) => b.created.localeCompare(a.created));
  }

  async rename(id: string, title: string): Promise<void> {
    if (!this.current || !this.isOpen(id)) {
      return this.notes.write(id, { ...(await this.notes.read(id)), title });
    }
    this.current.place.note.title = title;
    await this.current.publish();
  }

  async delete(id: string): Promise<void> {
    const { title } = await this.notes.read(id);
    const detail = 'Its distances and mappings are lost. Your data files are not touched.';
    if (!(await this.app.dialogs.confirm(`Delete “${title}”?`, detail, 'Delete'))) return;
    if (this.isOpen(id)) {
      await this.current?.close();
      this.current = undefined;
      this.app.window.send('collection:changed', null);
    }
    await this.notes.remove(id);
    this.app.window.withdraw(this.notes.folderOf(id));
  }

  private async listFiles(paths: string[], former?: string[]): Promise<FilePlan> {
    const leftOut: string[] = [];
    let groups: string | undefined;
    const inputs = await listInputs(paths, {
      former,
      sparesNamed: false,
      onLeftOut: (file) => leftOut.push(path.basename(file)),
      onGroups: (file) => (groups ??= file),
    });
    if (leftOut.length > 0) {
      const what = leftOut.length === 1 ? 'is no dataset' : 'are no datasets';
      this.app.window.notify(
        'info',
        `Left out ${shortList(leftOut, MOST_LEFT_OUT_NAMED)}, which ${what}.`,
      );
    }
    return { inputs, groups };
  }

  private async begin(title: string, inputs: Input[], groups?: string): Promise<void> {
    if (!(await this.mayLeave())) return;
    const id = this.notes.newId();
    const open = await this.replace(new OpenCollection(this.app, this.placeOf(id, newNote(title))));
    // What was set for one pair, such as a night's time or a tolerance, would act on thousands unseen.
    const { threads, seed, normalize, maxPoints } = this.app.preferences.current.settings;
    const settings = { ...defaultSettings(threads), seed, normalize, maxPoints };
    this.app.window.attempt(async () => {
      await open.gather(inputs, settings, undefined, groups);
      if (!open.collection) await this.notes.remove(id);
    });
  }

  private isOpen(id: string): boolean {
    return this.current?.place.folder === this.notes.folderOf(id);
  }

  private placeOf(id: string, note: Note): Place {
    return {
      folder: this.notes.folderOf(id),
      note,
      keepNote: (kept) => this.notes.write(id, kept),
    };
  }

  private async show(place: Place): Promise<void> {
    const open = new OpenCollection(this.app, place);
    await open.load();
    if (await this.mayLeave()) await (await this.replace(open)).publish();
  }

  /** A folder this large may have been dropped by accident. */
  private async isMeant(datasets: number): Promise<boolean> {
    if (datasets <= MOST_DATASETS_UNASKED) return true;
    const detail = `They make ${countOf((datasets * (datasets - 1)) / 2, 'pair')}.`;
    return this.app.dialogs.confirm(`Compare ${countOf(datasets, 'dataset')}?`, detail, 'Compare');
  }

  private async mayLeave(): Promise<boolean> {
    if (!this.current?.isBusy) return true;
    const question = `Stop “${this.current.place.note.title}”?`;
    const detail =
      'One collection runs at a time. It is saved, and you can continue it from the history.';
    return this.app.dialogs.confirm(question, detail, 'Stop');
  }

  private async replace(open: OpenCollection): Promise<OpenCollection> {
    const before = this.current;
    this.current = open;
    await before?.close();
    this.app.window.send('shell:show', 'collection');
    return open;
  }
}
