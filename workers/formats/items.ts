// Several datasets in one file: sheets, models, trees, variables, or the members of an archive.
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
}

/** A file whose items are files has a second level of items, as in "book.xlsx/Sheet2". */
const SEPARATOR = '/';
const MOST_CHOICES = 10_000;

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
  if (names.includes(wanted)) return [names.indexOf(wanted)];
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
    const earlier = above ? (context.guesses.find((g) => g.field === 'item')?.choices ?? []) : [];
    const choices = [...earlier, ...paths].slice(0, MOST_CHOICES);
    context.record({ field: 'item', value, choices, given });
  };
  if (items.length > 1) context.items ??= paths;
  const found = wanted === undefined ? undefined : find(wanted, names);
  if (wanted !== undefined && !found) {
    offer(above + wanted);
    refuse(`There is no ${noun} ${quote(wanted)}. Choose from ${listed(paths)}.`);
  }
  const isData = (item: Item): boolean => items.length === 1 || !item.isAside?.();
  const [index, rest] = found ?? [Math.max(0, items.findIndex(isData))];
  if (items.length > 1 || items[0].name || found) offer(paths[index]);
  if (!found && items.length > 1) {
    const which = index === 0 ? 'the first' : 'the first with data';
    context.warn(
      `Of ${counted(items.length, noun)}, ${which} was read: ${quote(names[index])}. Set the item for another.`,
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

/** Every item that holds data. */
export function listItems(content: Dataset | Items, context: Context): ListedItem[] {
  if (!('items' in content)) return [{ read: () => ({ dataset: content, context }) }];
  const names = namesOf(content);
  const all = content.items.map((item, at) => ({ item, path: names[at] }));
  const withData = all.length === 1 ? all : all.filter(({ item }) => !item.isAside?.());
  if (withData.length === 0) refuse(`It holds no ${content.noun} with data.`);
  return withData.map(({ item, path }) => ({
    item: all.length > 1 ? path : undefined,
    read() {
      const own = context.fork({ item: all.length > 1 ? path : undefined, sheet: undefined });
      if (all.length > 1) own.record({ field: 'item', value: path, given: true });
      return { dataset: pickItem(item.read(own), own, undefined, path + SEPARATOR), context: own };
    },
  }));
}
