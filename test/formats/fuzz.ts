// Seeded damage to a valid file. ISOGAP_DAMAGE_RUNS and ISOGAP_DAMAGE_SEED ask for a longer search.
import fc from 'fast-check';
import { expect } from 'vitest';
import { attempt, isWellFormed } from './support';

const damage = fc.array(
  fc.tuple(
    fc.noBias(fc.nat(9999)),
    fc.nat(6),
    fc.oneof(
      fc.uint8Array({ maxLength: 3 }),
      fc
        .constantFrom(...'\n ,;\t"-.0#()[]<>{}:\\', '99999999999', '1e999', 'nan', '-1', '1e308')
        .map((text) => Buffer.from(text)),
    ),
  ),
  { minLength: 1, maxLength: 3 },
);

/** Overwriting keeps every length, so that it gets past a binary file's sizes. */
function damaged(content: string | Uint8Array, edits, how: string): Buffer {
  let bytes = Buffer.from(content);
  for (const [place, removed, inserted] of edits) {
    const at = Math.floor((place / 10_000) * bytes.length);
    const rest = how === 'cut' ? [] : [inserted, bytes.subarray(at + removed)];
    if (how === 'overwrite') Buffer.from(inserted).copy(bytes, at);
    else bytes = Buffer.concat([bytes.subarray(0, at), ...rest]);
  }
  return bytes;
}

/** `pack` puts the damaged bytes in a container, whose checksum would otherwise catch them all. */
export async function expectOnlyRefusals(
  name: string,
  content: string | Uint8Array,
  reading = {},
  pack = (bytes: Buffer): Uint8Array => bytes,
): Promise<void> {
  const ways = fc.constantFrom('splice', 'overwrite', 'cut');
  const property = fc.asyncProperty(damage, fc.noBias(ways), async (edits, how) => {
    const reply = await attempt(name, pack(damaged(content, edits, how)), reading);
    if ('value' in reply) expect(isWellFormed(reply.value)).toBe(true);
    else
      expect(reply.refusal).toMatchObject({
        file: expect.stringContaining(name),
        cause: expect.stringMatching(/^(?!.*undefined).*\.$/s),
      });
  });
  const { ISOGAP_DAMAGE_RUNS = 40, ISOGAP_DAMAGE_SEED = 1 } = process.env;
  await fc.assert(property, { numRuns: +ISOGAP_DAMAGE_RUNS, seed: +ISOGAP_DAMAGE_SEED });
}
