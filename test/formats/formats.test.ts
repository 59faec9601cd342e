import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { expectOnlyRefusals } from './fuzz';
import { SAMPLES } from './samples';
import { expectDistances, inspect, isWellFormed, load } from './support';

const SAVED_AS = {
  'a byte-order mark': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'big-endian UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'Windows line ends': (text) => text.replaceAll('\n', '\r\n'),
  'old Mac line ends': (text) => text.replaceAll('\n', '\r'),
  'no last line end': (text) => text.replace(/\n$/, ''),
  'blank lines around it': (text) => `\n${text}\n  \n`,
  'a code fence': (text) => `\`\`\`text\n${text}\n\`\`\`\n`,
  gzip: (text) => gzipSync(text),
};

describe.each(SAMPLES)('$name', ({ name, content, kind, distances, labels }) => {
  it(`is read as a ${kind}`, async () => {
    const space = await load(name, content);
    expect(space.summary.kind).toBe(kind);
    expectDistances(space, distances);
    expect(isWellFormed(space)).toBe(true);
    if (labels) expect(space.labels).toEqual(labels);
  });

  it('reads the same when every guess is given as an override', async () => {
    const { guesses } = await inspect(name, content);
    const reading = Object.fromEntries(guesses.map(({ field, value }) => [field, value]));
    expectDistances(await load(name, content, reading), distances);
  });

  if (typeof content === 'string') {
    it('reads the same however the text is saved', async () => {
      for (const [form, save] of Object.entries(SAVED_AS)) {
        const space = await load(name, save(content)).catch((error) => {
          throw new Error(`With ${form}: ${error.message}`);
        });
        expectDistances(space, distances);
      }
    });
  }

  it('gives a space or a refusal when it is cut or damaged', () =>
    expectOnlyRefusals(name, content));
});
