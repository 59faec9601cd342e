// Hashes only propose a match. Each match is then checked on the data itself.

const number = new Float64Array(1);
const halves = new Int32Array(number.buffer);

export function mix(one: number, other: number): number {
  let bits = Math.imul(one ^ (one >>> 15), 0x2c1b3c6d) + other + 1;
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  return bits ^ (bits >>> 13);
}

export function hashOfNumber(value: number): number {
  // Adding 0 turns −0 into 0.
  number[0] = value + 0;
  return mix(halves[0], halves[1]);
}
