// A collection's findings in sentences, for both the terminal and the window.
import type { Member, Nearest } from '../collection';
import { countOf, formatCount } from '../wording';
import type { Agreement, Central, Stray } from './groups';

/** Such as "a, b and 12 more". */
export function shortList(names: string[], most: number): string {
  const rest = names.length > most ? ` and ${formatCount(names.length - most)} more` : '';
  return names.slice(0, most).join(', ') + rest;
}

/** The readers' warnings. One that many datasets share is said once. */
export function sharedWarnings(members: Member[]): string[] {
  const warned = new Map<string, string[]>();
  for (const { name, summary } of members) {
    for (const text of summary.warnings)
      if (!warned.get(text)?.push(name)) warned.set(text, [name]);
  }
  return [...warned].map(([text, names]) => `${shortList(names, 2)}: ${text}`);
}

export function describeClusters(count: number): string {
  if (count === 0) return 'No cluster is proved.';
  const [verb, pronoun] = count === 1 ? ['is', 'it'] : ['are', 'them'];
  return `${countOf(count, 'cluster')} ${verb} proved: single, complete and average linkage all find ${pronoun}.`;
}

export function describeAgreement({ datasets, least, most }: Agreement): string {
  const range =
    least === most ? formatCount(least) : `Between ${formatCount(least)} and ${formatCount(most)}`;
  const rest =
    most === 1 ? 'has its nearest neighbour in its' : 'have their nearest neighbour in their';
  return `${range} of ${countOf(datasets, 'dataset')} ${rest} own group.`;
}

export function describeStray({ name, group, neighbour }: Stray, isSure: boolean): string {
  const other = neighbour ? `${neighbour.name} (${neighbour.group})` : 'another group';
  return `${name} (${group}) ${isSure ? 'is' : 'may be'} nearer to ${other} than to its own group.`;
}

export function describeCentral({ name, proved }: Central): string {
  return `The most central dataset is ${name} (${proved ? 'proved' : 'not proved'}).`;
}

/** Of each set of datasets that are the same space. */
export function describeCopies(names: string[]): string {
  return `${shortList(names, 4)} are the same dataset, which is compared only once.`;
}

export function describeNearest({ neighbours, proved, ordered, rivals }: Nearest): string {
  const these = neighbours.length === 1 ? 'this one' : 'one of these';
  if (!proved)
    return `Not proved: ${countOf(rivals.length, 'other')} could be nearer than ${these}.`;
  const order = ordered ? ', and so is their order' : ', but not their order';
  return neighbours.length === 1
    ? 'Proved: no other candidate is nearer.'
    : `It is proved that no other candidate is nearer${order}.`;
}
