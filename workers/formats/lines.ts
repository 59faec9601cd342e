import type { Context } from './context';
import { isWhole, parseNumber } from './numbers';
import { quote, refuse } from './refuse';

/** The line and column of a character. */
export function placeAt(text: string, offset: number): string {
  let [line, start] = [1, 0];
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', start)) {
    line++;
    start = end + 1;
  }
  return `line ${line}, column ${offset - start + 1}`;
}

export function wordsOf(line: string): string[] {
  const trimmed = line.trim();
  return trimmed === '' ? [] : trimmed.split(/\s+/);
}

/** Walks through a text line by line, and knows the place for a refusal. */
export class Lines {
  /** Of the line that was returned last, from 1. */
  number = 0;
  private offset = 0;
  private pending: string[] = [];

  constructor(
    private readonly text: string,
    private readonly context: Context,
    /** Starts a comment that runs to the end of its line. */
    private readonly comment?: string,
  ) {}

  get place(): string {
    return `line ${this.number}`;
  }

  get charactersLeft(): number {
    return Math.max(0, this.text.length - this.offset) + 2 * this.pending.length;
  }

  /** Goes on to the line that starts at this offset. */
  skipTo(offset: number): this {
    while (this.offset < offset && this.raw() !== undefined);
    return this;
  }

  /** The next line as it stands, even if it is blank. */
  raw(): string | undefined {
    if (this.offset >= this.text.length) return undefined;
    const found = this.text.indexOf('\n', this.offset);
    const end = found < 0 ? this.text.length : found;
    const line = this.text.slice(this.offset, end);
    this.offset = end + 1;
    if (++this.number % 1024 === 0) this.context.progress('reading', end / this.text.length);
    return line;
  }

  /** The next line that holds more than blanks and a comment, without the comment. */
  next(): string | undefined {
    for (let line = this.raw(); line !== undefined; line = this.raw()) {
      const mark = this.comment ? line.indexOf(this.comment) : -1;
      const content = mark < 0 ? line : line.slice(0, mark);
      if (content.trim() !== '') return content;
    }
    return undefined;
  }

  /** The words of the next line. `what` names it, should the file end here. */
  words(what: string): string[] {
    return wordsOf(this.next() ?? this.cutShort(what));
  }

  /** The next word, for formats that wrap their lines anywhere. */
  word(): string | undefined {
    if (this.pending.length === 0) this.pending = wordsOf(this.next() ?? '').reverse();
    return this.pending.pop();
  }

  /** Makes these the words that `word` returns next. */
  putBack(words: string[]): void {
    this.pending = [...words].reverse();
  }

  refuse(cause: string): never {
    return refuse(cause, this.place);
  }

  cutShort(what: string): never {
    return this.refuse(`The file ends where ${what} should follow. It may be cut short.`);
  }

  expected(what: string, word: string | undefined): never {
    return this.refuse(`Expected ${what}, but ${word ? `found ${quote(word)}` : 'the line ends'}.`);
  }

  finite(word: string | undefined, what: string): number {
    const value = parseNumber(word ?? '');
    return Number.isFinite(value) ? value : this.expected(`${what} (a finite number)`, word);
  }

  whole(word: string | undefined, what: string): number {
    return isWhole(word ?? '') ? Number(word) : this.expected(`${what} (a whole number)`, word);
  }

  /** An index from 0, for one of `count` things that the file numbers from `first`. */
  index(word: string | undefined, what: string, count: number, first: number): number {
    const index = this.whole(word, what) - first;
    if (index >= 0 && index < count) return index;
    return this.expected(`${what} from ${first} to ${count - 1 + first}`, word);
  }
}
