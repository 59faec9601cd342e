import type { Format } from '../format';
import type { Reader } from '../input';
import type { Item } from '../items';
import { placeAt } from '../lines';
import { statementsOf } from './scan';
import { readTree } from './tree';

const read: Reader = (input, context) => {
  // PAML puts the numbers of leaves and trees in front.
  const text = input.text.replace(/^[\d\s]+(?=\()/, (counts) => counts.replace(/\d/g, ' '));
  const items: Item[] = [];
  let skipped: number | undefined;
  for (const { start, end } of statementsOf(text)) {
    if (items.length === 0 || text.slice(start, end).includes('(')) {
      items.push({ read: (own) => readTree(text, start, own) });
    } else if (end > start) skipped ??= start;
  }
  if (skipped !== undefined) {
    context.warn(`The text at ${placeAt(text, skipped)} is no tree, and was skipped.`);
  }
  return { noun: 'tree', items };
};

export const newick: Format = {
  name: 'newick',
  label: 'Newick trees',
  extensions: ['nwk', 'newick', 'tre', 'tree', 'trees', 'treefile', 'contree', 'nhx', 'enewick'],
  recognizes: ({ start }) => /^(?:\[[^\]]*\]\s*)*\((?![^()]*\)[ \t,]*(?:\n\s*)?[(\d])/.test(start),
  resembles: ({ start }) =>
    /^\d+(?:[ \t]+\d+)?\n\((?:\(|[^\s()]*\s?,)(?![^()]*\)[ \t,]*\n\(\d)/.test(start),
  read,
};
