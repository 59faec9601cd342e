// What matrix and merge print and write.
import type { Member, Skipped, Tables } from '../../../common/collection';
import { InputError } from '../../../common/errors';
import { countOf, formatBound, formatInterval, formatNumber } from '../../../common/wording';
import { isMember } from '../../engine/collection/gather';
import type { Collection } from '../../engine/collection/collection';
import { inputsOf, writeMappings, writeTables, type TableFacts } from '../../export/collection';
import { WriteGuard } from '../../export/out-file';
import { tablesJson } from '../../export/tables';
import { remedyLines } from '../failure';
import { printNote, printText, printWarning } from '../output';
import { summaryOf } from '../summary';
import type { OutputFlags } from './options';

/** More pairs than this are not listed on a terminal. */
const MOST_LISTED = 45;

export function printFileNotes(outcome: Member | Skipped): void {
  if (isMember(outcome)) {
    for (const warning of outcome.summary.warnings) printWarning(`${outcome.name}: ${warning}`);
    return;
  }
  printWarning(`Skipped ${new InputError({ ...outcome, file: outcome.name }).message}`);
  remedyLines(outcome).forEach(printNote);
}

function describeBounds(lower: number, upper: number): string {
  return lower === upper ? formatNumber(upper, 6) : formatInterval({ lower, upper }).join(' to ');
}

function summaryOfTables(collection: Collection, { names, lower, upper }: Tables): string {
  const rows: string[][] = [];
  let [proved, bounded, unknown, widest] = [0, 0, 0, 0];
  for (const [first, second] of collection.pairs()) {
    const at = first * names.length + second;
    if (Number.isNaN(upper[at])) unknown++;
    else if (lower[at] === upper[at]) proved++;
    else [bounded, widest] = [bounded + 1, Math.max(widest, upper[at] - lower[at])];
    if (Number.isNaN(upper[at]) || rows.length > MOST_LISTED) continue;
    rows.push([names[first], names[second], describeBounds(lower[at], upper[at])]);
  }
  const counts = [
    `${proved} proved exact`,
    bounded > 0 && `${bounded} with an interval (the widest is ${formatBound(widest, 'upper', 3)})`,
    unknown > 0 && `${unknown} without an answer`,
  ].filter(Boolean);
  const pairs = countOf(proved + bounded + unknown, 'pair');
  const head = `${countOf(names.length, 'dataset')}, ${pairs}: ${counts.join(', ')}.`;
  if (rows.length === 0 || rows.length > MOST_LISTED) return head;
  const widths = [0, 1].map((column) => Math.max(...rows.map((row) => row[column].length)));
  const lines = rows.map((row) => row.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join('  '));
  return [...lines, '', head].join('\n');
}

export function printMissing({ missing }: TableFacts): void {
  const lines: string[] = [];
  let count = 0;
  for (const pair of missing) if (++count <= MOST_LISTED) lines.push(`  ${pair.join(' and ')}`);
  if (count > MOST_LISTED) lines.push('  … (--json lists them all)');
  if (count > 0)
    printWarning([`No folder has finished ${countOf(count, 'pair')}:`, ...lines].join('\n'));
}

export async function deliver(
  collection: Collection,
  tables: Tables,
  facts: TableFacts,
  { json, out = [], mappings }: OutputFlags,
): Promise<void> {
  if (json) for (const piece of tablesJson(tables, facts)) process.stdout.write(piece);
  else printText(facts.result ? summaryOf(facts.result) : summaryOfTables(collection, tables));
  const guard = new WriteGuard(inputsOf(collection.manifest));
  for (const name of out)
    printNote(`Wrote ${(await writeTables(guard, name, tables, facts)).join(', ')}`);
  if (mappings === undefined) return;
  await writeMappings(guard, collection, mappings);
  printNote(`Wrote the mappings to ${mappings}`);
}
