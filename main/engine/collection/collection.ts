import type { Member, Shard, Tables, Tally } from '../../../common/collection';
import { InputError } from '../../../common/errors';
import type { Result } from '../../../common/result';
import type { Settings } from '../../../common/settings';
import type { Space } from '../../../common/space';
import { MOST_EXACT_SLOTS } from '../../../workers/mapping/measures';
import type { Pool } from '../pool';
import { inFolder } from '../store/read-run';
import { OwnJournal, StoredJournal, type Journal } from './journal';
import { readManifest, type Manifest, type Warn } from './manifest';
import { identityWork, joinRecords, joinWork, mirrorWork, resultOf } from './pair-record';
import type { PairRecord, PairWork } from './pair-record';
import { cellAt, PairTable, STAGE } from './pair-table';
import { Shelf } from './shelf';
import { readWork } from './work-files';

/** A record's address is its journal's number times this, plus its offset. */
const JOURNAL_SPAN = 2 ** 36;

/**
 * Opening a collection checks its mapping pairs for about half a second, counted in distances.
 * Those that are left are checked when their pair is opened or run, and by merge.
 */
const CHECKED_AT_OPENING = 2e8;
const COST_OF_A_CHECK = 20_000;

export interface OpenedPair {
  x: Space;
  y: Space;
  work: PairWork;
  result: Result;
}

export function isInShard(cell: number, shard?: Shard): boolean {
  return !shard || cell % shard.count === shard.index - 1;
}

/** The pairs of some members, as one or more folders hold them. New records go to the first. */
export class Collection {
  readonly table: PairTable;
  readonly shelf: Shelf;
  readonly journal: OwnJournal;
  private readonly journals: Journal[];
  private checksLeft = CHECKED_AT_OPENING;

  private constructor(
    readonly pool: Pool,
    readonly manifest: Manifest,
    readonly folders: string[],
    readonly warn: Warn,
  ) {
    const keys = manifest.members.map(({ key }) => key);
    this.table = new PairTable(keys, manifest.settings);
    this.shelf = new Shelf(folders);
    this.journal = new OwnJournal(folders[0]);
    this.journals = [this.journal];
  }

  /** A record is dropped if its mapping pair does not give its bounds. `verify` checks every one. */
  static async read(
    pool: Pool,
    manifest: Manifest,
    folders: string[],
    warn: Warn,
    { verify = false } = {},
  ): Promise<Collection> {
    const collection = new Collection(pool, manifest, folders, warn);
    for (const folder of folders) {
      await inFolder(folder, 'read the collection', async () => {
        for (const journal of await StoredJournal.list(folder)) {
          await collection.readJournal(journal, verify);
        }
      });
    }
    return collection;
  }

  /** A saved collection, with other settings if they are given. It changes nothing on disk. */
  static async open(
    pool: Pool,
    folder: string,
    warn: Warn,
    change: (stored: Settings) => Settings = (stored) => stored,
  ): Promise<Collection> {
    const stored = await inFolder(folder, 'read the collection', () => readManifest(folder, warn));
    return Collection.read(pool, { ...stored, settings: change(stored.settings) }, [folder], warn);
  }

  add(cell: number, record: PairRecord): void {
    this.absorb(cell, record, this.journal.append(record));
  }

  /** Such as "a.csv and b.csv". */
  describe(cell: number): string {
    const keys: string[] = this.table.keysOf(cell);
    const names = this.manifest.members.filter(({ key }) => keys.includes(key));
    const other = names.find(({ key }) => key !== names[0].key);
    return `${names[0].name} and ${other?.name}`;
  }

  /** All that is stored of a pair. */
  async workOn(cell: number): Promise<PairWork | undefined> {
    const [x, y] = this.table.keysOf(cell);
    let work = await this.recordOf(cell).then(
      (record): PairWork | undefined => record && { record },
    );
    if (this.table.stage[cell] === STAGE.closed) return work;
    for (const folder of this.folders) {
      const more = await readWork(folder, { x, y }, this.warn);
      work = work && more ? joinWork(more, work) : (work ?? more);
    }
    return work;
  }

  /** Two members and their result, if they have one. */
  async openPair(first: Member, second: Member): Promise<OpenedPair | undefined> {
    const cell = this.table.cellOf(first.key, second.key);
    const [x, y] = await Promise.all([first, second].map((member) => this.spaceOf(member)));
    const stored =
      cell === undefined
        ? identityWork(first.key, x.size, this.manifest.settings)
        : await this.workOn(cell);
    if (!stored) return undefined;
    const work = stored.record.x === first.key ? stored : mirrorWork(stored);
    return { x, y, work, result: await resultOf(this.pool, work.record, x, y) };
  }

  /** Every two members by their places, with their cell. Copies of one space have no cell. */
  *pairs(): Generator<[first: number, second: number, cell: number | undefined]> {
    const { members } = this.manifest;
    for (let first = 0; first < members.length; first++) {
      for (let second = first + 1; second < members.length; second++) {
        yield [first, second, this.table.cellOf(members[first].key, members[second].key)];
      }
    }
  }

  tables({ finishedOnly = false } = {}): Tables {
    const names = this.manifest.members.map(({ name }) => name);
    const side = names.length;
    const [lower, upper] = [new Float64Array(side * side), new Float64Array(side * side)];
    const { table } = this;
    const ranks = this.manifest.members.map(({ key }) => table.rankOf(key));
    for (let first = 0, at = 0; first < side; first++) {
      for (let second = 0; second < side; second++, at++) {
        const cell = cellAt(ranks[first], ranks[second]);
        if (cell === undefined) continue;
        const isShown = !finishedOnly || table.stage[cell] > STAGE.begun;
        lower[at] = isShown ? table.lower[cell] : NaN;
        upper[at] = isShown ? table.upper[cell] : NaN;
      }
    }
    return { names, lower, upper };
  }

  /** Counts the pairs of distinct spaces. */
  tally(shard?: Shard): Tally {
    const tally = { pairs: 0, finished: 0, proved: 0, owed: 0, open: 0 };
    this.table.stage.forEach((stage, cell) => {
      if (!isInShard(cell, shard)) return;
      tally.pairs++;
      if (stage > STAGE.begun) tally.finished++;
      if (stage < STAGE.paid) tally.owed++;
      if (stage < STAGE.closed) tally.open++;
      if (this.table.widthOf(cell) === 0) tally.proved++;
    });
    return tally;
  }

  private async spaceOf({ key, name, summary }: Member): Promise<Space> {
    return { ...(await this.shelf.take(key)), summary: { ...summary, name } };
  }

  private async recordOf(cell: number): Promise<PairRecord | undefined> {
    if (this.table.stage[cell] === STAGE.untouched) return undefined;
    const addresses = new Set([this.table.lowerAddress[cell], this.table.upperAddress[cell]]);
    const records = [...addresses].map((address) =>
      this.journals[Math.floor(address / JOURNAL_SPAN)].read(address % JOURNAL_SPAN),
    );
    return (await Promise.all(records)).reduce(joinRecords);
  }

  private async readJournal(journal: StoredJournal, verify: boolean): Promise<void> {
    const base = (this.journals.push(journal) - 1) * JOURNAL_SPAN;
    for await (const [record, offset] of journal.records(this.warn)) {
      const cell = this.table.cellOf(record.x, record.y);
      if (cell === undefined) continue;
      if (await this.isBorneOut(record, verify)) this.absorb(cell, record, base + offset);
      else {
        const pair = this.describe(cell);
        this.warn(
          `${journal.file}: the mapping of ${pair} does not give its bounds, and was not used.`,
        );
      }
    }
  }

  private async isBorneOut(record: PairRecord, verify: boolean): Promise<boolean> {
    const { f, g } = record.state.best;
    const cost = (f.length + g.length) ** 2 + COST_OF_A_CHECK;
    if (!verify && cost > this.checksLeft) return true;
    this.checksLeft -= cost;
    const taking = Promise.all([this.shelf.take(record.x), this.shelf.take(record.y)]);
    // A damaged space is no reason to doubt its pairs, nor to keep the others from being seen.
    const spaces = await (verify ? taking : taking.catch(() => undefined));
    if (!spaces) return true;
    try {
      // Without its worst pair, a large pair's mapping is measured again too.
      const state =
        f.length + g.length > MOST_EXACT_SLOTS
          ? record.state
          : { ...record.state, worst: undefined };
      const { lower, upper } = await resultOf(this.pool, { ...record, state }, ...spaces);
      return record.lower <= lower && record.upper >= upper;
    } catch {
      return false;
    }
  }

  private absorb(cell: number, record: PairRecord, address: number): void {
    this.table.absorb(cell, record, address);
    if (this.table.widthOf(cell) >= 0) return;
    throw new InputError({
      file: this.folders.join(', '),
      cause: `The stored bounds of ${this.describe(cell)} contradict each other. Unless the files were edited, this is a fault in Isogap: please report it.`,
    });
  }
}
