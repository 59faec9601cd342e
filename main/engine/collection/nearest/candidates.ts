// The candidates of a search: from files, from a stored collection, or from both.
import path from 'node:path';
import type { Input, Member, Skipped } from '../../../../common/collection';
import { InputError } from '../../../../common/errors';
import type { Space } from '../../../../common/space';
import { loadSpace } from '../../load-space';
import type { Pool } from '../../pool';
import type { GatherOptions } from '../gather';
import { StoredJournal } from '../journal';
import type { Manifest, Warn } from '../manifest';
import { joinRecords, resultOf, type PairRecord } from '../pair-record';
import { byInput, forEachInput, isMember, isUnchanged, readInput } from '../read-input';
import type { Outcome, Shape } from '../read-input';
import { keyOf, Shelf } from '../shelf';
import type { Candidate, Field, Pair } from './field';
import { firstBounds, sketchOf, unlikeness, type Sketch } from './sketch';

export interface Stored {
  folder: string;
  manifest: Manifest;
}

/** Each space is looked at once. Only those last used stay in memory, and the rest are read again. */
export class Candidates {
  readonly queryKey: string;
  readonly skipped: Skipped[] = [];
  private readonly sketch: Sketch;
  private readonly pairs = new Map<string, Pair>();
  private readonly origins = new Map<string, [file: string, member: Member]>();
  private readonly shelf: Shelf;

  constructor(
    private readonly pool: Pool,
    private readonly query: Space,
    private readonly shape: Shape,
    private readonly stored?: Stored,
  ) {
    this.queryKey = keyOf(query);
    this.sketch = sketchOf(query);
    this.shelf = new Shelf(stored ? [stored.folder] : [], (key) => this.readAgain(key));
  }

  readonly spaceOf = async (key: string): Promise<Space> =>
    key === this.queryKey ? this.query : this.shelf.take(key);

  /** Without inputs, the stored members. The query's own file or item is no candidate. */
  async gather(
    inputs: Input[] | undefined,
    queryFile: string,
    { signal, onFile }: Omit<GatherOptions, 'warn'>,
  ): Promise<Candidate[]> {
    const { members = [], skipped = [], inputs: located = [] } = this.stored?.manifest ?? {};
    const former = byInput([...members, ...skipped]);
    let read = 0;
    const lists = inputs
      ? await forEachInput(this.pool, inputs, signal, async (input) => {
          const outcomes = await this.read(input, former.get(input.name) ?? [], signal);
          onFile?.(outcomes, { read: ++read, count: inputs.length });
          return outcomes;
        })
      : [members, skipped];
    const files = new Map(
      (inputs ?? located).map((input) => [input.name, path.resolve(input.path)]),
    );
    const candidates: Candidate[] = [];
    for (const outcome of lists.flat()) {
      signal?.throwIfAborted();
      if (!isMember(outcome)) this.skipped.push(outcome);
      else if (!this.isQuery(outcome, files.get(outcome.input ?? outcome.name), queryFile)) {
        const { key } = outcome;
        const pair = this.pairs.get(key) ?? this.meet(key, await this.spaceOf(key));
        candidates.push({ member: outcome, pair });
      }
    }
    return candidates;
  }

  /** Takes what the stored collection knows: of the query's own pairs, and between candidates. */
  async recall(field: Field, warn: Warn): Promise<void> {
    const own = new Map<Pair, PairRecord>();
    for (const journal of this.stored ? await StoredJournal.list(this.stored.folder) : []) {
      for await (const [record] of journal.records(warn)) {
        const [x, y] = [this.pairs.get(record.x), this.pairs.get(record.y)];
        const other = record.x === this.queryKey ? y : record.y === this.queryKey ? x : undefined;
        if (other) own.set(other, joinRecords(own.get(other) ?? record, record));
        else if (x && y) {
          for (const [{ links }, to] of [
            [x, y],
            [y, x],
          ]) {
            links.pairs.push(to);
            links.lower.push(record.lower);
            links.upper.push(record.upper);
          }
        }
      }
    }
    for (const [pair, record] of own) {
      const spaces = [await this.spaceOf(record.x), await this.spaceOf(record.y)] as const;
      const result = await resultOf(this.pool, record, ...spaces).catch(() => undefined);
      if (!result) continue;
      field.narrow(pair, result);
      pair.work = { record };
      pair.isClosed = result.exact;
    }
    for (const pair of this.pairs.values()) field.spreadFrom(pair);
  }

  private isQuery({ key, summary }: Member, file: string | undefined, queryFile: string): boolean {
    const isSameFile = file
      ? file === path.resolve(queryFile)
      : summary.name === this.query.summary.name;
    const { item } = this.query.summary.reading;
    return (
      key === this.queryKey && isSameFile && (item ?? summary.reading.item) === summary.reading.item
    );
  }

  private async read(input: Input, former: Outcome[], signal?: AbortSignal): Promise<Outcome[]> {
    const note = (member: Member): unknown => this.origins.set(member.key, [input.path, member]);
    if (await isUnchanged(input, this.shape, former)) {
      former.filter(isMember).forEach(note);
      return former;
    }
    const keep = (member: Member, space: Space): void => {
      note(member);
      this.shelf.put(member.key, space);
      if (!this.pairs.has(member.key)) this.meet(member.key, space);
    };
    return readInput(this.pool, input, this.shape, { signal, keep });
  }

  private meet(key: string, space: Space): Pair {
    const sketch = sketchOf(space);
    const isCopy = key === this.queryKey;
    const pair = {
      key,
      ...(isCopy ? { lower: 0, upper: 0 } : firstBounds(this.sketch, sketch)),
      unlikeness: unlikeness(this.sketch, sketch),
      isClosed: isCopy,
      links: { pairs: [], lower: [], upper: [] },
    };
    this.pairs.set(key, pair);
    return pair;
  }

  private async readAgain(key: string): Promise<Space | undefined> {
    const [file, member] = this.origins.get(key) ?? [];
    if (!file || !member) return undefined;
    const { reading } = member.summary;
    const space = await loadSpace(this.pool, { ...this.shape, source: { path: file }, reading });
    if (keyOf(space) === key) return space;
    throw new InputError({ file, cause: 'It changed during the search.' });
  }
}
