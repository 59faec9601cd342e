// Several datasets in one file: sheets, models, trees, variables, or the members of an archive.
import { InputError } from '../../common/errors';
import type { Context } from './context';
import type { Dataset } from './dataset';
import { isWhole } from './numbers';
import { counted, listed, quote, refuse } from './refuse';

export interface Item {
  /** As the file names it. Without a name, or with another item's, it goes by its number. */
  name?: string;
  /** True for notes or an empty sheet, which are read only if they are asked for. */
  isAside?: () => boolean;
  /** Guesses and warnings about this item go to the context that is passed here. */
  read: (context: Context) => Dataset | Items;
}

/** What a reader returns for a format that can hold several datasets, even if it holds one. */
export interface Items {
  /** What one of them is called, such as "model". Its plural takes an s. */
  noun: string;
  items: Item[];
  /** Set if each may hold several datasets in turn. */
  areFiles?: boolean;
}

/** A file whose items are files has a second level of items, as in "book.xlsx/Sheet2". */
const SEPARATOR = '/';

/** Names that pick their items: a name counts before a number, so no name stands twice. */
function namesOf({ items }: Items): string[] {
  const taken = new Set<string>();
  return items.map(({ name = '' }, at) => {
    let unique = name.trim() || String(at + 1);
    while (taken.has(unique)) unique += ` (${at + 1})`;
    taken.add(unique);
    return unique;
  });
}

/** The item that a text asks for, and what is left of the text for the items within it. */
function find(wanted: string, names: string[]): [index: number, rest?: string] | undefined {
  if (names.includes(wanted.trim())) return [names.indexOf(wanted.trim())];
  if (isWhole(wanted) && names[Number(wanted) - 1]) return [Number(wanted) - 1];
  const outer = names.findIndex((name) => wanted.startsWith(name + SEPARATOR));
  return outer < 0 ? undefined : [outer, wanted.slice(names[outer].length + 1)];
}

function readLevel(held: Items, context: Context, wanted?: string, above = ''): Dataset {
  const { noun, items } = held;
  if (items.length === 0) refuse(`It holds no ${noun}.`);
  const names = namesOf(held);
  const paths = names.map((name) => above + name);
  const offer = (value: string): void => {
    const given = (context.reading.item ?? context.reading.sheet) !== undefined;
    const outer = above ? (context.guesses.find((g) => g.field === 'item')?.choices ?? []) : [];
    context.record({ field: 'item', value, choices: [...outer, ...paths], given });
  };
  const found = wanted === undefined ? undefined : find(wanted, names);
  // An archive of one file stands for that file, so the items are those within it.
  if (items.length === 1) {
    if (items[0].name || found) offer(paths[0]);
    const content = items[0].read(context);
    const within = found && wanted !== '1' ? found[1] : wanted;
    if ('items' in content) return readLevel(content, context, within, above);
    if (wanted === undefined || found) return content;
  }
  if (items.length > 1) context.items ??= paths;
  if (wanted !== undefined && !found) {
    offer(above + wanted);
    refuse(`There is no ${noun} ${quote(wanted)}. Choose from ${listed(paths)}.`);
  }
  const [index, rest] = found ?? [
    Math.max(
      0,
      items.findIndex((item) => !item.isAside?.()),
    ),
  ];
  offer(paths[index]);
  if (!found) {
    const which = index === 0 ? 'the first' : 'the first with data';
    const name = names[index] === '1' ? '' : `: ${quote(names[index])}`;
    context.warn(
      `Of ${counted(items.length, noun)}, ${which} was read${name}. Set the item for another.`,
    );
  }
  return pickItem(items[index].read(context), context, rest, paths[index] + SEPARATOR);
}

/** The dataset that is wanted, or else the first that holds data, with a warning. */
export function pickItem(
  content: Dataset | Items,
  context: Context,
  wanted?: string,
  above?: string,
): Dataset {
  if ('items' in content) return readLevel(content, context, wanted, above);
  if (wanted !== undefined && wanted !== '1') {
    context.warn('The item setting was not used, since there is only one dataset.');
  }
  return content;
}

export interface ListedItem {
  /** What picks it as `--item`. Absent if the file holds only this dataset. */
  item?: string;
  /** Reads it, with a record of guesses and warnings of its own. */
  read: () => { dataset: Dataset; context: Context };
}

function listedItem(item: Item, path: string, context: Context): ListedItem {
  const read: ListedItem['read'] = () => {
    const own = context.fork({ item: path });
    own.record({ field: 'item', value: path, given: true });
    return { dataset: pickItem(item.read(own), own, undefined, path + SEPARATOR), context: own };
  };
  return { item: path, read };
}

/** The items within a file of an archive, if it has several. Its refusal waits until it is read. */
function listWithin(file: Item, path: string, context: Context): ListedItem[] | undefined {
  try {
    const own = context.fork();
    const content = file.read(own);
    const holdsSeveral = 'items' in content && content.items.length > 1;
    return holdsSeveral ? listItems(content, own, path + SEPARATOR) : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Every item that holds data. */
export function listItems(content: Dataset | Items, context: Context, above = ''): ListedItem[] {
  if (!('items' in content)) return [{ read: () => ({ dataset: content, context }) }];
  const { noun, items, areFiles } = content;
  if (items.length === 1) return listItems(items[0].read(context), context);
  const all = namesOf(content).flatMap((name, at) => {
    if (items[at].isAside?.()) return [];
    const within = areFiles ? listWithin(items[at], above + name, context) : undefined;
    return within ?? listedItem(items[at], above + name, context);
  });
  return all.length > 0 ? all : refuse(`It holds no ${noun} with data.`);
}
