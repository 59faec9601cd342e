// Tells what Isogap wrote about a folder's datasets from the datasets themselves. A name decides
// nothing: lip.upper.csv may well be a dataset. A table of bounds is known by what its rows are named.
import { createReadStream } from 'node:fs';
import fs from 'node:fs/promises';
import path from 'node:path';
import { text } from 'node:stream/consumers';

const START_BYTES = 100;
const HEAD_BYTES = 2 ** 16;
const TABLE_NAME = /^(.*)\.(?:lower|upper|names)\.(csv|tsv|phy|phylip|npy|txt)$/i;
export const GROUPS_NAME = /(^|[\\/])groups\.(csv|tsv|txt)$/i;

/** The starts of a collection's JSON, a result, a pair's mapping as CSV, and a Slurm script. */
const OWN_START =
  /^\uFEFF?(\{\s*"formatVersion":\s*\d+,\s*"version":\s*"[^"]*",\s*"(sha256|lower|query)":|map,x_index,x_label,|#!.*\n# Written by Isogap)/;

async function headOf(file: string, end = HEAD_BYTES): Promise<string> {
  if (!(await fs.stat(file).catch(() => undefined))?.isFile()) return '';
  return text(createReadStream(file, { end })).catch(() => '');
}

/** Each format mends names in its own way, but all keep their letters and digits. */
function lettersOf(name: string): string {
  return name.replace(/[^\p{L}\p{N}]/gu, '');
}

/** The first names in a file, if it is laid out as a table of bounds or groups, or a dendrogram. */
async function namesIn(file: string): Promise<string[]> {
  if (GROUPS_NAME.test(file)) {
    const rows = (await headOf(file)).split(/[\r\n]+/).map((line) => line.split(/[,;\t]/));
    return rows.filter((cells) => cells.length > 1).map(([name]) => name);
  }
  if (/\.(nwk|newick)$/i.test(file)) {
    const leaves = (await headOf(file)).matchAll(/[(,]('(?:[^']|'')*'|[^(),:']+):/g);
    return [...leaves].map(([, name]) => name);
  }
  const [, stem, extension] = TABLE_NAME.exec(file) ?? [];
  if (!extension) return [];
  const isListed = /npy|txt/i.test(extension);
  const lines = (await headOf(isListed ? `${stem}.names.txt` : file)).split('\n');
  if (isListed) return lines.slice(0, -1);
  if (/^phy/i.test(extension)) return lines.slice(1, -1).map((line) => line.split(' ')[0]);
  return lines[0].match(/"(?:[^"]|"")*"|[^,\t\uFEFF]+/g) ?? [];
}

/** Gives a test of whether Isogap wrote a file about these datasets, given by paths or names. */
export function earlierOutputTest(datasets: string[]): (file: string) => Promise<boolean> {
  const known = new Set(datasets.map((name) => lettersOf(path.basename(name))));
  const stems = new Set(datasets.map((name) => lettersOf(path.parse(name).name)));
  const isKnown = (name: string): boolean => {
    // It may have folders before it, and an item after it. Some formats write _ for the item's #.
    const ends = [...name.matchAll(/[#_]|$/g)].map(({ index }) => index);
    return ends.some((end) => end > 0 && known.has(lettersOf(path.basename(name.slice(0, end)))));
  };
  return async (file) => {
    if (OWN_START.test(await headOf(file, START_BYTES))) return true;
    const names = await namesIn(file);
    // A table of groups may leave the extensions out.
    const isNamed = (name: string): boolean =>
      isKnown(name) || (GROUPS_NAME.test(file) && stems.has(lettersOf(name)));
    return names.length >= 2 && names.filter(isNamed).length > names.length / 2;
  };
}
