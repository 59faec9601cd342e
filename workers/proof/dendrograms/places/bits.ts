// Sets of leaves, as rows of 32-bit words in the order of drawing.

export function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** Flips the bits from `first` to `last`, both included, of the row that starts at word `row`. */
export function flipRun(words: Int32Array, row: number, first: number, last: number): void {
  for (let at = first; at <= last; at = (at | 31) + 1) {
    const end = Math.min(last, at | 31);
    words[row + (at >> 5)] ^= (-1 << (at & 31)) & (-1 >>> (31 - (end & 31)));
  }
}

/** Widens a set to whole runs. Bit k of the row in `joins` says that leaf k is in one run with k − 1. */
export function fillRuns(set: Int32Array, joins: Int32Array, row: number): void {
  for (let at = 0, carry = 0; at < set.length; at++) {
    let open = joins[row + at];
    let word = set[at] | (carry & open);
    for (let shift = 1; word !== 0 && shift < 32; shift *= 2) {
      word |= open & (word << shift);
      open &= open << shift;
    }
    set[at] = word;
    carry = word >>> 31;
  }
  for (let at = set.length - 1, carry = 0; at >= 0; at--) {
    let open = joins[row + at] >>> 1;
    let word = set[at] | (carry << 31);
    for (let shift = 1; word !== 0 && shift < 32; shift *= 2) {
      word |= open & (word >>> shift);
      open &= open >>> shift;
    }
    set[at] = word;
    carry = word & joins[row + at] & 1;
  }
}
