// What matrix, merge and nearest print.
import { copiesOf, type Tables } from '../../../common/collection';
import { InputError } from '../../../common/errors';
import {
  describeAgreement,
  describeCentral,
  describeClusters,
  describeCopies,
  describeStray,
  sharedWarnings,
  shortList,
} from '../../../common/findings/wording';
import {
  countOf,
  formatBound,
  formatCount,
  formatInterval,
  formatNumber,
} from '../../../common/wording';
import type { Report, Watchers } from '../../engine/collection/jobs';
import { isMember, type Outcome } from '../../engine/collection/read-input';
import type { TableFacts } from '../../export/collection';
import { tablesJson } from '../../export/tables';
import { remedyLines } from '../failure';
import type { LiveLine } from '../live-line';
import { printNote, printText, printWarning } from '../output';
import { summaryOf } from '../summary';

/** More pairs than this are not listed on a terminal. */
const MOST_LISTED = 45;
const MOST_FINDINGS = 8;
const MOST_NAMES_IN_A_LINE = 6;

export function printFileNotes(outcomes: Outcome[]): void {
  sharedWarnings(outcomes.filter(isMember)).forEach(printWarning);
  for (const outcome of outcomes) {
    if (isMember(outcome)) continue;
    printWarning(`Skipped ${new InputError({ ...outcome, file: outcome.name }).message}`);
    remedyLines(outcome).forEach(printNote);
  }
}

export function printLeftOut(file: string): void {
  printNote(`Left out ${file}, which is no dataset.`);
}

/** Shows the reading of the files, and keeps notes off the line of progress. */
export function readingWatchers(line: LiveLine, signal: AbortSignal): Omit<Watchers, 'onSolving'> {
  let datasets = 0;
  return {
    signal,
    onWarning(warning) {
      line.clear();
      printWarning(warning);
    },
    onLeftOut: printLeftOut,
    onDataset: () => line.show(`Read ${countOf(++datasets, 'dataset')}`),
    onFile(outcomes, { read, count }) {
      line.clear();
      printFileNotes(outcomes);
      line.show(`Read ${formatCount(read)} of ${countOf(count, 'file')}`);
    },
  };
}

export function describeBounds({ lower, upper }: { lower: number; upper: number }): string {
  return lower === upper ? formatNumber(upper, 6) : formatInterval({ lower, upper }).join(' to ');
}

export function aligned(rows: string[][]): string[] {
  const widths = rows[0].map((_, at) =>
    rows.reduce((most, row) => Math.max(most, row[at].length), 0),
  );
  return rows.map((row) =>
    row
      .map((cell, at) => cell.padEnd(widths[at]))
      .join('  ')
      .trimEnd(),
  );
}

/** Indented, and cut short. */
export function someOf(lines: string[], most = MOST_FINDINGS): string[] {
  const rest =
    lines.length > most
      ? [`… and ${formatCount(lines.length - most)} more (--json lists them all)`]
      : [];
  return [...lines.slice(0, most), ...rest].map((line) => `  ${line}`);
}

function summaryOfTables({ names, lower, upper }: Tables): string {
  const rows: string[][] = [];
  let [proved, bounded, unknown, widest] = [0, 0, 0, 0];
  for (let first = 0; first < names.length; first++) {
    for (let second = first + 1; second < names.length; second++) {
      const at = first * names.length + second;
      if (Number.isNaN(upper[at])) unknown++;
      else if (lower[at] === upper[at]) proved++;
      else [bounded, widest] = [bounded + 1, Math.max(widest, upper[at] - lower[at])];
      if (Number.isNaN(upper[at]) || rows.length > MOST_LISTED) continue;
      rows.push([
        names[first],
        names[second],
        describeBounds({ lower: lower[at], upper: upper[at] }),
      ]);
    }
  }
  const counts = [
    `${formatCount(proved)} proved exact`,
    bounded > 0 &&
      `${formatCount(bounded)} with an interval (the widest is ${formatBound(widest, 'upper', 3)})`,
    unknown > 0 && `${formatCount(unknown)} without an answer`,
  ].filter(Boolean);
  const pairs = countOf(proved + bounded + unknown, 'pair');
  const head = `${countOf(names.length, 'dataset')}, ${pairs}: ${counts.join(', ')}.`;
  if (rows.length === 0 || rows.length > MOST_LISTED) return head;
  return [...aligned(rows), '', head].join('\n');
}

function findingLines({ manifest, facts: { clusters, agreement, central } }: Report): string[] {
  const lines = copiesOf(manifest.members).slice(0, MOST_FINDINGS).map(describeCopies);
  if (manifest.members.length < 3) return lines;
  const largest = [...clusters].sort((a, b) => b.length - a.length);
  lines.push(describeClusters(clusters.length));
  lines.push(...someOf(largest.map((names) => shortList(names, MOST_NAMES_IN_A_LINE))));
  if (agreement) {
    const strays = agreement.strays.map((stray) => describeStray(stray, true));
    const undecided = agreement.undecided.map((stray) => describeStray(stray, false));
    lines.push(describeAgreement(agreement), ...someOf([...strays, ...undecided]));
  }
  return central ? [...lines, describeCentral(central)] : lines;
}

export function printMissing({ missing }: TableFacts): void {
  const lines: string[] = [];
  let count = 0;
  for (const pair of missing) if (++count <= MOST_LISTED) lines.push(`  ${pair.join(' and ')}`);
  if (count > MOST_LISTED) lines.push('  … (--json lists them all)');
  if (count > 0)
    printWarning([`No folder has finished ${countOf(count, 'pair')}:`, ...lines].join('\n'));
}

/** Prints all that there is, and then throws the report's failure. */
export function printReport(report: Report, json = false): void {
  const { tables, facts, written, failure } = report;
  if (json) for (const piece of tablesJson(tables, facts)) process.stdout.write(piece);
  else if (facts.result) printText(summaryOf(facts.result));
  else printText([summaryOfTables(tables), ...findingLines(report)].join('\n'));
  if (written.length > 0) printNote(`Wrote ${written.join(', ')}`);
  if (failure) throw failure;
}
