// Most of the search's time goes to one question: which partners agree with a pair? So each
// distance also has a code of 15 bits, and SIMD compares 32 codes in a few steps. A code is the
// distance times a power of two, rounded down. The product is exact, so a difference of codes is
// less than 1 from the scaled difference of the distances. Where that leaves a doubt, the distances
// themselves decide. So the answer is always that of `agrees`.
import { Budget } from './budget';
import { agrees, distanceAt, ownDistance, partnerDistances, Question } from './question';

const LARGEST_CODE: f64 = 32000;
const LARGEST_SCALE: f64 = 1e300;
/** The codes follow their scale, as f64, and whether they are exact, as i32. */
const HEADER_BYTES: usize = 64;

class Codes {
  /** i16, row by row. A row is padded to whole words of a domain. */
  static ofX: usize = 0;
  static ofY: usize = 0;
  static rowBytesX: usize = 0;
  static rowBytesY: usize = 0;
  /** Codes that differ by this much disagree. Below it by more than `doubt`, they agree. */
  static apart: i32 = 0;
  static doubt: i32 = 0;
}

export function wordsFor(count: i32): i32 {
  return (count + 31) >> 5;
}

export function wordsOfSlot(slot: i32): i32 {
  return wordsFor(slot < Question.n ? Question.m : Question.n);
}

function largestOf(matrix: usize, size: i32): f64 {
  let largest: f64 = 0;
  for (let at = 0; at < size * size; at++) {
    if (distanceAt(matrix, at) > largest) largest = distanceAt(matrix, at);
  }
  return largest;
}

/** True if nothing was rounded off, as with the whole numbers of a graph. */
function encode(matrix: usize, size: i32, codes: usize, rowBytes: usize, scale: f64): bool {
  const step = 1 / scale;
  let isExact = true;
  for (let row = 0; row < size; row++, codes += rowBytes) {
    for (let column = 0; column < size; column++) {
      const distance = distanceAt(matrix, row * size + column);
      const code = <i32>(distance * scale);
      assert(code >= 0 && code <= LARGEST_CODE);
      store<i16>(codes + ((<usize>column) << 1), code);
      if (code * step != distance) isExact = false;
    }
  }
  return isExact;
}

function writeCodes(header: usize): void {
  const largest = max(largestOf(Question.x, Question.n), largestOf(Question.y, Question.m));
  let scale: f64 = 1;
  while (largest * scale <= LARGEST_CODE && scale < LARGEST_SCALE) scale *= 2;
  while (largest * scale > LARGEST_CODE) scale /= 2;
  const isExactX = encode(Question.x, Question.n, Codes.ofX, Codes.rowBytesX, scale);
  const isExactY = encode(Question.y, Question.m, Codes.ofY, Codes.rowBytesY, scale);
  store<i32>(header, <i32>(isExactX && isExactY), 8);
  store<f64>(header, scale);
}

/** The first call on a lane finds the memory zeroed, and writes the codes for all later ones. */
export function setCodes(header: usize): void {
  Codes.rowBytesX = (<usize>wordsFor(Question.n)) << 6;
  Codes.rowBytesY = (<usize>wordsFor(Question.m)) << 6;
  Codes.ofX = header + HEADER_BYTES;
  Codes.ofY = Codes.ofX + Codes.rowBytesX * <usize>Question.n;
  if (load<f64>(header) == 0) writeCodes(header);
  assert(Question.level > 0);
  const level = <i32>min(max(ceil(Question.level * load<f64>(header)), 1), i16.MAX_VALUE - 1);
  const isExact = load<i32>(header, 8) != 0;
  Codes.apart = isExact ? level : level + 1;
  Codes.doubt = isExact ? 0 : 3;
}

/** The code of `ownDistance`. */
function ownCode(slot: i32, x: i32, y: i32): i16 {
  return slot < Question.n
    ? load<i16>(Codes.ofX + Codes.rowBytesX * <usize>x + ((<usize>slot) << 1))
    : load<i16>(Codes.ofY + Codes.rowBytesY * <usize>y + ((<usize>(slot - Question.n)) << 1));
}

/** The codes of `partnerDistances`. */
function partnerCodes(slot: i32, x: i32, y: i32): usize {
  return slot < Question.n
    ? Codes.ofY + Codes.rowBytesY * <usize>y
    : Codes.ofX + Codes.rowBytesX * <usize>x;
}

/** A byte for each of 16 codes: its difference from the own one, less `apart`. It saturates. */
function excessOf(codes: usize, own: v128, apart: v128): v128 {
  return i8x16.narrow_i16x8_s(
    i16x8.sub(i16x8.abs(i16x8.sub(v128.load(codes), own)), apart),
    i16x8.sub(i16x8.abs(i16x8.sub(v128.load(codes, 16), own)), apart),
  );
}

/** Which bits of a word of a slot's mask disagree with the pair (x, y), by the distances. */
function disagreeingAmong(bits: i32, word: i32, slot: i32, x: i32, y: i32): i32 {
  const own = ownDistance(slot, x, y);
  const distances = partnerDistances(slot, x, y) + ((<usize>word) << 8);
  let found = 0;
  for (; bits != 0; bits &= bits - 1) {
    if (!agrees(own, distanceAt(distances, ctz(bits)))) found |= bits & -bits;
  }
  return found;
}

/** Writes the mask of those partners in a slot's mask that disagree with (x, y). False if none does. */
export function findDisagreeing(mask: usize, slot: i32, x: i32, y: i32, out: usize): bool {
  const own = i16x8.splat(ownCode(slot, x, y));
  const apart = i16x8.splat(<i16>Codes.apart);
  const doubt = i8x16.splat(<i8>Codes.doubt);
  const words = wordsOfSlot(slot);
  let codes = partnerCodes(slot, x, y);
  let any = 0;
  for (let word = 0; word < words; word++, codes += 64) {
    const bits = load<i32>(mask + (word << 2));
    let found = 0;
    if (bits != 0) {
      const low = excessOf(codes, own, apart);
      const high = excessOf(codes + 32, own, apart);
      const mayAgree = i8x16.bitmask(low) | (i8x16.bitmask(high) << 16);
      const surelyAgree =
        i8x16.bitmask(i8x16.add_sat_s(low, doubt)) |
        (i8x16.bitmask(i8x16.add_sat_s(high, doubt)) << 16);
      const doubtful = bits & mayAgree & ~surelyAgree;
      found = bits & ~mayAgree;
      if (doubtful != 0) found |= disagreeingAmong(doubtful, word, slot, x, y);
      if (!ASC_NO_ASSERT) assert(found == disagreeingAmong(bits, word, slot, x, y));
    }
    store<i32>(out + (word << 2), found);
    any |= found;
  }
  Budget.comparing += <f64>(4 * words + 12);
  return any != 0;
}
