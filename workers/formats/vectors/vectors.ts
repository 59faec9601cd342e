import type { Context } from '../context';
import type { CloudData } from '../dataset';
import { checkLimit } from '../limits';
import { counted, listed, quote, refuse } from '../refuse';

/** Collects words and their vectors. A reader writes each vector in place, and then names it. */
export class Vectors {
  readonly values: Float64Array;
  private readonly words: string[] = [];
  private readonly dropped: string[] = [];

  constructor(
    most: number,
    readonly dimensions: number,
    private readonly context: Context,
  ) {
    if (dimensions === 0) refuse('The vectors have no numbers.', 'line 1');
    checkLimit('points', most);
    checkLimit('cells', most * dimensions);
    this.values = new Float64Array(most * dimensions);
  }

  /** How many were named, also those that were left out. */
  get count(): number {
    return this.words.length + this.dropped.length;
  }

  /** Where the next vector goes in `values`. */
  get offset(): number {
    return this.words.length * this.dimensions;
  }

  add(word: string, place: string): void {
    const { values, offset } = this;
    let zero = 0;
    for (let at = offset; at < offset + this.dimensions; at++) zero += values[at] * 0;
    if (zero === 0) this.words.push(word);
    else if (this.context.given('missing')) this.dropped.push(word);
    else {
      refuse(`The vector of ${quote(word)} has a number that is missing or not finite.`, place, [
        { label: 'Leave out such words', reading: { missing: 'drop' } },
      ]);
    }
  }

  finish(): CloudData {
    const { dimensions, words, dropped } = this;
    if (dropped.length > 0) {
      const which = listed(dropped.map(quote));
      this.context.warn(`Left out: ${counted(dropped.length, 'word')} with a gap (${which}).`);
    }
    return {
      type: 'points',
      dimensions,
      coordinates: this.values.subarray(0, this.offset),
      labels: words,
      place: (point) => `the word ${quote(words[point])}`,
    };
  }
}
