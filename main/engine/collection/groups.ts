// Which group each dataset is in: by a table of names and groups, or else by its folder or file.
import fs from 'node:fs/promises';
import path from 'node:path';
import type { Member } from '../../../common/collection';
import { InputError } from '../../../common/errors';
import { shortList } from '../../../common/findings/wording';
import { MARKS, splitRecord } from '../../../workers/formats/table/split';
import { inFolder } from '../store/read-run';
import { readManifest, writeManifest, type Manifest, type Warn } from './manifest';

type GroupTable = Manifest['groups'];
type Listing = Pick<Manifest, 'members' | 'inputs' | 'groups'>;

const SEPARATORS = ['tab', 'comma', 'semicolon', 'space'] as const;
const GROUP_HEADING = /^(group|class|label|category)s?$/i;
const NAME_HEADING = /^(name|file|filename|dataset|id|)$/i;
const MOST_NAMED = 5;

function decode(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes.toString('utf16le', 2);
  const text = bytes.toString('utf8').replace(/^\uFEFF/, '');
  return text.includes('\uFFFD') ? bytes.toString('latin1') : text;
}

/** Names stand in the first column, and groups in the one headed so, or else in the second. */
export async function readGroupTable(file: string): Promise<GroupTable> {
  const bytes = await inFolder(file, 'read the groups', () => fs.readFile(file));
  const lines = [
    ...decode(bytes)
      .split(/\r\n?|\n/)
      .entries(),
  ].filter(([, line]) => line.trim());
  const separator = SEPARATORS.find((name) =>
    lines.every(([, line]) => line.includes(MARKS[name])),
  );
  const rows = lines.map(([at, line]) => ({ at, cells: splitRecord(line, separator ?? 'comma') }));
  const head = rows.at(0)?.cells ?? [];
  const headed = head.findIndex((cell, at) => at > 0 && GROUP_HEADING.test(cell));
  const hasHeader = headed > 0 || NAME_HEADING.test(head.at(0) ?? '');
  const groups = new Map<string, string>();
  for (const { at, cells } of rows.slice(hasHeader ? 1 : 0)) {
    const [name, group] = [cells[0], cells.at(Math.max(1, headed))];
    const place = `line ${at + 1}`;
    if (group === undefined || (separator === 'space' && cells.length !== head.length)) {
      const cause = 'A name and a group were expected, with a comma or a tab between them.';
      throw new InputError({ file, place, cause });
    }
    if ((groups.get(name) ?? group) !== group) {
      const cause = `${name} is in two groups: ${groups.get(name)} and ${group}.`;
      throw new InputError({ file, place, cause });
    }
    groups.set(name, group);
  }
  if (groups.size === 0) throw new InputError({ file, cause: 'It names no dataset.' });
  return [...groups];
}

function itemOf({ name, input }: Member): string | undefined {
  return input === undefined ? undefined : name.slice(input.length + 1);
}

/** What a table may call a dataset, the most exact first. A file's name stands for all its items. */
function aliasesOf(member: Member, file: string): string[] {
  const parts = file.split(/[\\/]/);
  const tails = parts.map((_, at) => parts.slice(at).join('/'));
  const files = [...tails, ...tails.map((tail) => tail.replace(/(\.[^./]+)(\.gz)?$/, ''))];
  const item = itemOf(member);
  return [member.name, ...(item === undefined ? [] : [item]), ...files];
}

/** Each member's path, or its name where that is not known. */
function filesOf({ members, inputs }: Listing): string[] {
  const paths = new Map(inputs.map((input) => [input.name, input.path]));
  return members.map(({ name, input = name }) => paths.get(input) ?? input);
}

/** The row of the table that each member goes by. */
function rowsOf(manifest: Listing, table: GroupTable): (number | undefined)[] {
  const rows = new Map(
    table.map(([name], at) => [name.replaceAll('\\', '/').replace(/^\.\//, ''), at]),
  );
  const files = filesOf(manifest);
  return manifest.members.map((member, at) =>
    rows.get(aliasesOf(member, files[at]).find((alias) => rows.has(alias)) ?? '\0'),
  );
}

/** Reads a table for these datasets. It warns of the names and datasets that are left over. */
export async function readGroupsFor(
  manifest: Listing,
  file: string,
  warn: Warn,
): Promise<GroupTable> {
  const table = await readGroupTable(file);
  const rows = rowsOf(manifest, table);
  const used = new Set(rows);
  const listed = (names: string[]): string => shortList(names, MOST_NAMED);
  const without = manifest.members
    .filter((_, at) => rows[at] === undefined)
    .map(({ name }) => name);
  if (without.length === rows.length) {
    const cause = `Its first column names none of the datasets, which are ${listed(without)}.`;
    throw new InputError({ file, cause });
  }
  const unknown = table.filter((_, at) => !used.has(at)).map(([name]) => name);
  if (unknown.length > 0) warn(`${file}: no dataset is called ${listed(unknown)}.`);
  if (without.length > 0) warn(`${file} gives no group for ${listed(without)}.`);
  return table;
}

/** Gives a collection these groups, in memory and in its folder. With none, its folders count. */
export async function keepGroups(
  folder: string,
  manifest: Manifest,
  groups: GroupTable,
): Promise<void> {
  await inFolder(folder, 'keep the groups here', async () =>
    writeManifest(folder, { ...(await readManifest(folder, () => undefined)), groups }),
  );
  manifest.groups = groups;
}

/** A group for each member, or '' for none. */
export function groupsOf(manifest: Listing): string[] {
  const { members, groups: table } = manifest;
  if (table.length > 0) {
    return rowsOf(manifest, table).map((row) => (row === undefined ? '' : table[row][1]));
  }
  const folderOf = (file: string): string => file.split(/[\\/]/).at(-2) ?? '';
  const files = filesOf(manifest);
  const ways = [
    // The items of an archive have folders of their own.
    members.map((member, at) => folderOf(itemOf(member) ?? '') || folderOf(files[at])),
    members.map(({ input }) => path.posix.basename(input ?? '')),
  ];
  const tells = (groups: string[]): boolean => {
    const count = new Set(groups.filter(Boolean)).size;
    return count > 1 && count < groups.length;
  };
  return ways.find(tells) ?? members.map(() => '');
}
