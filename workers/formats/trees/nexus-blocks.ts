import type { Context } from '../context';
import { placeAt } from '../lines';
import { quote, refuse } from '../refuse';
import { type Statement, statementsOf, type Token, tokensOf, unquoted } from './scan';

const TOKEN = /'[^']*(?:''[^']*)*'|"[^"\n]*"|[,;=[]|[^\s,;=[]+/;
const END = /^end(?:block)?$/;

/** It starts after its name, which is in lower case. */
export interface Command extends Statement {
  name: string;
}

export interface Block {
  /** In lower case. */
  name: string;
  commands: Command[];
  /** The names that its taxon numbers stand for, if the file lists them. */
  taxa: string[];
}

export function* tokensIn(text: string, { start, end }: Statement): Generator<Token, void> {
  for (const token of tokensOf(text, start, TOKEN)) {
    if (token[1] >= end) return;
    yield token;
  }
}

export function wordsIn(text: string, command: Command | undefined): string[] {
  return command ? Array.from(tokensIn(text, command), ([token]) => unquoted(token)) : [];
}

export function commandIn({ commands }: Block, wanted: string): Command | undefined {
  return commands.find(({ name }) => name === wanted);
}

function commandOf(text: string, statement: Statement): Command | undefined {
  for (const [token, offset] of tokensIn(text, statement)) {
    if (/^#nexus$/i.test(token)) continue;
    const name = /^[a-z]+(?=\*)/i.exec(token)?.[0] ?? token;
    return { name: name.toLowerCase(), start: offset + name.length, end: statement.end };
  }
  return undefined;
}

/** A block has its own taxa, or those that it links to by title, or else the latest. */
function linkTaxa(text: string, blocks: Block[]): void {
  const titled = new Map<string, string[]>();
  let latest: string[] = [];
  for (const block of blocks) {
    const words = (name: string): string[] => wordsIn(text, commandIn(block, name));
    const own = words('taxlabels').filter((word) => word !== ',');
    if (own.length > 0) titled.set(words('title').join(' ').toLowerCase(), (latest = own));
    const link = words('link').map((word) => word.toLowerCase());
    const linked = link.includes('taxa') ? titled.get(link[link.indexOf('taxa') + 2]) : undefined;
    block.taxa = linked ?? latest;
  }
}

export function blocksOf(text: string, context: Context): Block[] {
  const blocks: Block[] = [];
  let open: Block | undefined;
  for (const statement of statementsOf(text)) {
    const place = (): string => placeAt(text, statement.start);
    if (statement.end === text.length && !/^(?:end|#nexus)/i.test(text.slice(statement.start))) {
      // A sampler that still runs has written whole trees, and then part of one.
      if (open && !open.commands.some(({ name }) => name === 'tree')) {
        refuse('This command has no semicolon at its end. The file may be cut short.', place());
      }
      context.warn(`The text from ${place()} was skipped, since no semicolon ends it.`);
      break;
    }
    const command = commandOf(text, statement);
    if (!command) continue;
    if (command.name === 'begin') {
      open = { name: wordsIn(text, command).join(' ').toLowerCase(), commands: [], taxa: [] };
      blocks.push(open);
    } else if (END.test(command.name)) open = undefined;
    else if (open) open.commands.push(command);
    else context.warn(`${quote(command.name)} stands outside any block, and was skipped.`);
  }
  if (open) context.warn('The last block has no END. Check that the file is not cut short.');
  linkTaxa(text, blocks);
  return blocks;
}
