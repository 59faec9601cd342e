// The syntax of CIF 1.1: data blocks of tagged values and loops.
import { Growing } from '../growing';
import { placeAt } from '../lines';
import { counted, quote, refuse } from '../refuse';

const [NEWLINE, SPACE, HASH, SEMICOLON, UNDERSCORE, APOSTROPHE, QUOTE] = [...'\n #;_\'"'].map(
  (character) => character.charCodeAt(0),
);

/** Where the word that starts here ends. A quote closes only before a blank, as in "O5'". */
function wordEnd(text: string, start: number): number {
  const first = text.charCodeAt(start);
  if (first === SEMICOLON && text.charCodeAt(start - 1) === NEWLINE) {
    const close = text.indexOf('\n;', start);
    if (close < 0)
      refuse('This text never closes. The file may be cut short.', placeAt(text, start));
    return close + 2;
  }
  let at = start + 1;
  if (first !== APOSTROPHE && first !== QUOTE) {
    while (text.charCodeAt(at) > SPACE) at++;
    return at;
  }
  for (; at < text.length && text.charCodeAt(at) !== NEWLINE; at++) {
    if (text.charCodeAt(at) === first && !(text.charCodeAt(at + 1) > SPACE)) return at + 1;
  }
  return at;
}

/** A loop, or a category's single values as a loop of one row. It keeps only where they start. */
export class Category {
  /** In lower case, without the category's name. */
  readonly tags: string[] = [];
  readonly starts = new Growing(Int32Array);

  constructor(private readonly text: string) {}

  get rows(): number {
    return this.starts.length / this.tags.length;
  }

  /** The values of a column by row, with undefined for "?", and nothing for ".". */
  column(tag: string): (row: number) => string | undefined {
    const { text, tags } = this;
    const [starts, column] = [this.starts.view(), tags.indexOf(tag)];
    return (row) => {
      if (column < 0) return undefined;
      const start = starts[row * tags.length + column];
      const word = text.slice(start, wordEnd(text, start));
      if (word.length === 1) return word === '?' ? undefined : word === '.' ? '' : word;
      return /^['";]/.test(word) ? word.slice(1, -1).trim() : word;
    };
  }

  place(row: number): string {
    return placeAt(this.text, this.starts.view()[row * this.tags.length]).split(',')[0];
  }

  checkRows(): void {
    if (Number.isInteger(this.rows)) return;
    // Programs start a line for each row, so the first row that does not is just past the fault.
    const starts = this.starts.view();
    const startsLine = (row: number): boolean => {
      const start = starts[row * this.tags.length];
      return this.text.slice(this.text.lastIndexOf('\n', start), start).trim() === '';
    };
    let row = 0;
    while (row + 1 < this.rows && startsLine(row + 1)) row++;
    const wanted = counted(this.tags.length, 'value');
    refuse(
      `A row of this loop does not have ${wanted}. The file may be cut short.`,
      this.place(row),
    );
  }
}

export interface DataBlock {
  name: string;
  /** Those that were asked for, by their names. */
  categories: Map<string, Category>;
}

/** Without a dot, as in the CIF of small crystals, a tag is a category of its own. */
function split(tag: string): [category: string, name: string] {
  const [category, name = ''] = tag.slice(1).toLowerCase().split('.');
  return [category, name];
}

export function dataBlocksOf(text: string, wanted: string[]): DataBlock[] {
  const blocks: DataBlock[] = [];
  const keyword = /(?:data_|loop_(?!\S)|save_|stop_(?!\S))/iy;
  let state: 'between' | 'pair' | 'tags' | 'rows' = 'between';
  let category: Category | undefined;
  for (let at = 0, end: number; at < text.length; at = end) {
    const first = text.charCodeAt(at);
    if (first <= SPACE || first === HASH) {
      end = first === HASH ? text.indexOf('\n', at) + 1 || text.length : at + 1;
      continue;
    }
    end = wordEnd(text, at);
    keyword.lastIndex = at;
    if (first === UNDERSCORE) {
      const [name, tag] = split(text.slice(at, end));
      if (blocks.length === 0) blocks.push({ name: '', categories: new Map() });
      const { categories } = blocks[blocks.length - 1];
      if (wanted.includes(name) && !categories.has(name)) categories.set(name, new Category(text));
      category = categories.get(name);
      if (category && category.starts.length > (state === 'tags' ? 0 : category.tags.length)) {
        refuse(`The category ${quote(name)} stands twice in one block.`, placeAt(text, at));
      }
      category?.tags.push(tag);
      if (state !== 'tags') state = 'pair';
    } else if (text.charCodeAt(at + 4) === UNDERSCORE && keyword.test(text)) {
      const word = text.slice(at, end);
      if (/^data_/i.test(word)) blocks.push({ name: word.slice(5), categories: new Map() });
      [state, category] = [/^loop_/i.test(word) ? 'tags' : 'between', undefined];
    } else if (state !== 'between') {
      category?.starts.push(at);
      state = state === 'pair' ? 'between' : 'rows';
    } else if (category) {
      refuse(`The value ${quote(text.slice(at, end))} has no tag.`, placeAt(text, at));
    }
  }
  for (const { categories } of blocks) categories.forEach((each) => each.checkRows());
  return blocks;
}
