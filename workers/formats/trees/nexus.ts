// NEXUS (Maddison, Swofford and Maddison, 1997): blocks of commands, each ended by a semicolon.
import type { Context } from '../context';
import type { Format } from '../format';
import type { Reader } from '../input';
import type { Item } from '../items';
import { placeAt } from '../lines';
import { isWhole } from '../numbers';
import { listed, quote, refuse } from '../refuse';
import { type Block, blocksOf, type Command, commandIn, tokensIn, wordsIn } from './nexus-blocks';
import { readDistances } from './nexus-distances';
import { unquoted } from './scan';
import { readTree } from './tree';

const TREE_COMMANDS = /^(?:u?tree|translate|title|link|id|blockid|properties)$/;

/** The keys and names of TRANSLATE, which are pairs between commas. */
function translationOf(text: string, command: Command | undefined): Map<string, string> {
  const names = new Map<string, string>();
  if (!command) return names;
  let entry: string[] = [];
  const words = wordsIn(text, command);
  const hasCommas = words.includes(',');
  for (const word of [...words, ',']) {
    // Some programs leave the commas out.
    const endsEntry = word === ',' || (!hasCommas && entry.length === 2);
    if (endsEntry && entry.length > 0) {
      const [key, ...name] = entry;
      if (name.length === 0 || names.has(key)) {
        const fault = name.length === 0 ? 'no name' : 'two names';
        refuse(`TRANSLATE gives ${fault} for ${quote(key)}.`, placeAt(text, command.start));
      }
      names.set(key, name.join(' '));
      entry = [];
    }
    if (word !== ',') entry.push(word);
  }
  return names;
}

function treesIn(text: string, block: Block, context: Context): Item[] {
  const { commands, taxa } = block;
  const translation = translationOf(text, commandIn(block, 'translate'));
  const unknown = commands.find(({ name }) => !TREE_COMMANDS.test(name));
  if (unknown) {
    const place = placeAt(text, unknown.start - unknown.name.length);
    context.warn(`The command ${quote(unknown.name)} at ${place} is not known, and was skipped.`);
  }
  const known = new Set([...taxa, ...translation.values()]);
  // A leaf is a key of the table, or else a taxon's name, or else a taxon's number.
  const taxonOf = (label: string, own: Context): string => {
    const name = translation.get(label);
    if (name !== undefined || known.has(label) || !isWhole(label)) return name ?? label;
    const numbered = taxa[Number(label) - 1] as string | undefined;
    if (!numbered && known.size > 0) own.warn('Some leaves have numbers that name no taxon.');
    return numbered ?? label;
  };
  return commands
    .filter(({ name }) => name === 'tree' || name === 'utree')
    .map((command) => {
      const { name, start } = headOf(text, command);
      return { name, read: (own) => readTree(text, start, own, (label) => taxonOf(label, own)) };
    });
}

/** A tree's name, and where its brackets start. A star marks the default tree. */
function headOf(text: string, command: Command): { name: string; start: number } {
  const words: string[] = [];
  for (const [token, offset] of tokensIn(text, command)) {
    if (token === '=') return { name: words.join(' ').replace(/^\* ?/, ''), start: offset + 1 };
    words.push(unquoted(token));
  }
  return refuse('This tree lacks the "=" after its name.', placeAt(text, command.start));
}

const read: Reader = ({ text }, context) => {
  const blocks = blocksOf(text, context);
  const items = blocks.flatMap((block): Item[] => {
    if (block.name === 'trees') return treesIn(text, block, context);
    if (block.name !== 'distances') return [];
    const name = wordsIn(text, commandIn(block, 'title')).join(' ') || 'distances';
    return [{ name, read: (own) => readDistances(text, block, own) }];
  });
  if (items.length === 0) {
    const names = [...new Set(blocks.map(({ name }) => name.toUpperCase()))];
    const others = names.length > 0 ? `, only ${listed(names)}` : '';
    const advice = names.some((name) => /^(?:DATA|CHARACTERS)$/.test(name))
      ? ' Compute a tree or distances from the characters first.'
      : '';
    refuse(`This NEXUS file holds no tree and no distances${others}.${advice}`);
  }
  return { noun: blocks.some(({ name }) => name === 'distances') ? 'dataset' : 'tree', items };
};

export const nexus: Format = {
  name: 'nexus',
  label: 'NEXUS trees and distances',
  extensions: ['nex', 'nexus', 'nxs'],
  recognizes: ({ head }) =>
    /^\s*#NEXUS/i.test(head) || /^[ \t]*begin\s+(?:taxa|trees|distances)\s*;/im.test(head),
  read,
};
