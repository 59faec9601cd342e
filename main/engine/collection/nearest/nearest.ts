// The whole of `nearest`: one query against many.
import { DEFAULT_NEAREST, type Nearest, type Neighbour } from '../../../../common/collection';
import { InputError } from '../../../../common/errors';
import type { Reading } from '../../../../common/reading';
import { defaultSettings, resolveSettings, type Settings } from '../../../../common/settings';
import { version } from '../../../../package.json';
import { loadSpace } from '../../load-space';
import type { Pool } from '../../pool';
import { fileFailure } from '../../store/file-errors';
import { inFolder } from '../../store/read-run';
import type { OpenedPair } from '../collection';
import { gatherMembers } from '../gather';
import { groupsOf, readGroupTable } from '../groups';
import type { Watchers } from '../jobs';
import { OwnJournal } from '../journal';
import { holdsCollection, readManifest, writeManifest, type Manifest } from '../manifest';
import { identityWork, mirrorWork, resultOf } from '../pair-record';
import { planFiles } from '../plan-files';
import { withoutCompanions } from '../read-input';
import { seatsFor } from '../seats';
import { Candidates, type Stored } from './candidates';
import { byUpper, Field, type Candidate } from './field';
import { Search } from './search';

const NEAREST_FORMAT_VERSION = 1;
const FLUSH_EVERY_MS = 2000;

export interface NearestRequest {
  query: string;
  /** Files and folders, or one stored collection. With none, the checkpoint's members. */
  files?: string[];
  /** A collection whose spaces and distances are used, and that keeps the query's pairs. */
  checkpoint?: string;
  /** For the candidates. The item "all" makes one of each item. */
  reading?: Reading;
  queryReading?: Reading;
  count?: number;
  /** Seconds, from when the files are read. */
  totalTime?: number;
  settings?: Partial<Settings>;
  /** Whether the pairs will be drawn. */
  picture?: boolean;
}

export interface NearestWatchers extends Omit<Watchers, 'onSolving'> {
  /** The answer so far, ten times a second. */
  onProgress?: (answer: () => Nearest) => void;
}

export interface Found {
  answer: Nearest;
  /** The query and a candidate with their result, if they were run. */
  open(name: string): Promise<OpenedPair | undefined>;
}

async function findStored(
  request: NearestRequest,
  warn: (text: string) => void,
): Promise<Stored | undefined> {
  const { files = [], checkpoint } = request;
  const isNamed = files.length === 1 && checkpoint === undefined;
  const folder = isNamed ? files[0] : checkpoint;
  if (folder === undefined || (files.length > 0 && !(await holdsCollection(folder))))
    return undefined;
  return {
    folder,
    manifest: await inFolder(folder, 'read the collection', () => readManifest(folder, warn)),
  };
}

function settingsFor(pool: Pool, given: Partial<Settings>, stored?: Manifest): Settings {
  const { maxPoints, normalize } = stored?.settings ?? defaultSettings(1);
  const settings = resolveSettings(
    { ...defaultSettings(pool.threads), maxPoints, normalize },
    given,
  );
  return { ...settings, threads: Math.min(settings.threads, pool.threads) };
}

export async function findNearest(
  pool: Pool,
  request: NearestRequest,
  watchers: NearestWatchers = {},
): Promise<Found> {
  const { query: queryFile, files = [], checkpoint, reading = {} } = request;
  const { count = DEFAULT_NEAREST.count, totalTime = DEFAULT_NEAREST.totalTime } = request;
  const { signal, onWarning: warn = () => undefined } = watchers;
  if (!Number.isInteger(count) || count < 1) {
    throw new InputError({ cause: 'count must be a whole number of at least 1.' });
  }
  let stored = await findStored(request, warn);
  const settings = settingsFor(pool, request.settings ?? {}, stored?.manifest);
  const { maxPoints, normalize } = settings;
  const shape = { maxPoints, normalize, picture: request.picture };
  const isStoredOnly = stored !== undefined && (files.length === 0 || checkpoint === undefined);
  const { maxPoints: points, normalize: scaling } = stored?.manifest.settings ?? settings;
  if (isStoredOnly && (points !== maxPoints || scaling !== normalize)) {
    const cause = 'To sample or normalize the candidates in another way, name their files.';
    throw new InputError({ cause });
  }
  const load = { source: { path: queryFile }, reading: request.queryReading, ...shape };
  const query = await loadSpace(pool, load, { signal });
  for (const warning of query.summary.warnings) warn(`${query.summary.name}: ${warning}`);

  const plan = isStoredOnly
    ? undefined
    : await planFiles({ files, reading, checkpoint }, watchers.onLeftOut);
  let inputs = plan && (await withoutCompanions(pool, plan.inputs));
  if (inputs && checkpoint !== undefined && !stored) {
    const gathering = { folder: checkpoint, inputs, settings, mayBeEmpty: true };
    const manifest = await gatherMembers(pool, gathering, { ...watchers, warn });
    await inFolder(checkpoint, 'keep the collection here', () =>
      writeManifest(checkpoint, manifest),
    );
    [stored, inputs] = [{ folder: checkpoint, manifest }, undefined];
  }
  const source = new Candidates(pool, query, shape, stored);
  const candidates = await source.gather(inputs, queryFile, watchers);
  if (candidates.length === 0) throw new InputError({ cause: 'There is no usable candidate.' });
  const field = new Field(candidates, count);
  await source.recall(field, warn);

  const members = candidates.map(({ member }) => member);
  const table = plan?.groups === undefined ? undefined : await readGroupTable(plan.groups);
  const groups = groupsOf({
    members,
    inputs: inputs ?? stored?.manifest.inputs ?? [],
    groups: table ?? stored?.manifest.groups ?? [],
  });
  const groupOf = new Map(members.map((member, at) => [member, groups[at]]));
  const entryOf = ({ member, pair: { lower, upper } }: Candidate): Neighbour => {
    const group = groupOf.get(member);
    return { name: member.name, lower, upper, ...(group && { group }) };
  };
  const answer = (): Nearest => {
    const rivals = field.rivals.sort((a, b) => byUpper(a.pair, b.pair)).map(entryOf);
    return {
      formatVersion: NEAREST_FORMAT_VERSION,
      version,
      query: query.summary.name,
      neighbours: field.top.map(entryOf),
      proved: rivals.length === 0,
      ordered: field.unordered.length === 0,
      rivals,
      candidates: candidates.length,
      compared: run.size,
      seconds: search.clock.seconds,
      skipped: source.skipped,
      normalize,
    };
  };

  const journal = checkpoint === undefined ? undefined : new OwnJournal(checkpoint);
  const run = new Set<string>();
  const search = new Search({
    ...{ pool, field, settings, totalTime, signal },
    queryKey: source.queryKey,
    spaceOf: source.spaceOf,
    seats: seatsFor([query, ...members], settings, settings.threads),
    onRecord(record) {
      run.add(record.x + record.y);
      journal?.append(record);
    },
    onProgress: () => watchers.onProgress?.(answer),
  });
  const flushes = setInterval(() => void journal?.flush().catch(() => undefined), FLUSH_EVERY_MS);
  await search.run().finally(() => clearInterval(flushes));
  await journal?.flush().catch((error: unknown) => {
    warn(`The query's pairs could not be kept in ${checkpoint}: ${fileFailure(error)}.`);
  });

  async function open(name: string): Promise<OpenedPair | undefined> {
    const { member, pair } = candidates.find(({ member }) => member.name === name) ?? {};
    const isCopy = pair?.key === source.queryKey;
    const found = isCopy ? identityWork(source.queryKey, query.size, settings) : pair?.work;
    if (!member || !found) return undefined;
    const work = found.record.x === source.queryKey ? found : mirrorWork(found);
    const y = { ...(await source.spaceOf(member.key)), summary: { ...member.summary, name } };
    return { x: query, y, work, result: await resultOf(pool, work.record, query, y) };
  }
  return { answer: answer(), open };
}
