// A ZIP archive's files are its items. QIIME 2's artifacts are such archives.
import type { Context } from './context';
import type { Dataset } from './dataset';
import { chooseFormat } from './detect';
import { refuseForeignArchive } from './foreign';
import { type Folder, Input } from './input';
import type { Items } from './items';
import { checkLimit } from './limits';
import { placed, refuse } from './refuse';
import { FORMATS } from './registry';
import { isZip, type Member, membersOf } from './zip';

const SYSTEM_FILE = /(?:^|\/)(?:__MACOSX\/|\.[^./]|Thumbs\.db$|desktop\.ini$)/;
const NOTES = /(?:^|[/_.-])(?:read_?me|licen[cs]e|copying|citation|changelog)(?:\.txt)?$/i;
const NO_DATA =
  /\.(?:md|rst|html?|css|js|py|r|m|sh|ipynb|ya?ml|bib|cff|log|mtl|pdf|docx?|png|jpe?g|gif|svg|tiff?)$/i;

/** Files that belong together have names that start alike, so they are this near when sorted. */
const NEIGHBOURS = 16;

function partsOf(name: string): [folder: string, base: string] {
  const start = name.lastIndexOf('/') + 1;
  return [name.slice(0, start), name.slice(start)];
}

/** Where the data is: in an artifact's data folder, or in the one folder that holds all else. */
function rootOf(names: string[]): string {
  const top = names[0].slice(0, names[0].indexOf('/') + 1);
  if (!names.every((name) => name.startsWith(top))) return '';
  const isArtifact = ['VERSION', 'metadata.yaml'].every((name) => names.includes(top + name));
  return isArtifact ? `${top}data/` : top;
}

/** The names of the files that only belong to another, as a mesh's triangles to its vertices. */
export function companionsAmong(names: string[]): Set<string> {
  const tests = FORMATS.flatMap(({ isCompanion }) => isCompanion ?? []);
  const sorted = [...names].sort();
  const companions = new Set<string>();
  sorted.forEach((name, at) => {
    if (companions.has(name)) return;
    const [folder, base] = partsOf(name);
    for (const other of sorted.slice(Math.max(0, at - NEIGHBOURS), at + NEIGHBOURS)) {
      const [otherFolder, otherBase] = partsOf(other);
      const isBeside = other !== name && otherFolder === folder;
      if (isBeside && tests.some((test) => test(otherBase, base))) companions.add(other);
    }
  });
  return companions;
}

function itemsOfArchive(members: Member[], depth: number): Items {
  const files = members.filter(({ name }) => !SYSTEM_FILE.test(name));
  if (files.length === 0) refuse('The archive is empty.');
  const names = files.map(({ name }) => name);
  refuseForeignArchive(names);
  const [root, companions] = [rootOf(names), companionsAmong(names)];
  const byName = new Map(files.map((member) => [member.name, member]));
  const inRoot = files.filter(({ name }) => name.startsWith(root) && !companions.has(name));
  const withData = inRoot.filter(({ name }) => !NOTES.test(name) && !NO_DATA.test(name));
  // With nothing else there, the refusal of such a file tells what it is.
  const items = (withData.length > 0 ? withData : inRoot).map(({ name, size, unpack }) => ({
    name: name.slice(root.length),
    isAside: () => size === 0,
    read(context: Context) {
      const [folder, base] = partsOf(name);
      const beside: Folder = (other) => byName.get(folder + other)?.unpack();
      const stored = unpack();
      return placed(name.slice(root.length), () =>
        openInput(new Input(base, stored, context, beside), context, depth + 1),
      );
    },
  }));
  return { noun: 'file', items, areFiles: true };
}

/** A workbook is a ZIP file too, but has a format of its own. */
function isArchive({ bytes }: Input): boolean {
  if (!isZip(bytes)) return false;
  const names = membersOf(bytes).map(({ name }) => name);
  return !FORMATS.some(({ isZipped }) => isZipped?.(names));
}

/** Containers are opened first, so a format that was given is that of the file inside. */
export function openInput(input: Input, context: Context, depth = 1): Dataset | Items {
  if (!isArchive(input)) return chooseFormat(input, FORMATS, context).read(input, context);
  checkLimit('archives', depth);
  return itemsOfArchive(membersOf(input.bytes), depth);
}
