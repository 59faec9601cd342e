import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { InputError } from '../../common/errors';
import { readResult } from '../../main/export/read-result';
import { resultReport } from '../../main/export/report/report';
import { ROOT, scratchFolder } from '../support/cli';

const FIXTURE = path.join(ROOT, 'test', 'fixtures', 'results', 'version-1.isogap');
const text = readFileSync(FIXTURE, 'utf8');
const stored = JSON.parse(text);
const edited = (changes) => JSON.stringify({ ...stored, ...changes });

test('a result of format 1 opens whole', async () => {
  expect(await readResult(FIXTURE)).toMatchObject(stored);
});

test.each([
  ['a byte-order mark', Buffer.from(`\uFEFF${text}`)],
  ['UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ['CRLF', text.replaceAll('\n', '\r\n')],
])('it opens when saved again with %s', async (_, bytes) => {
  expect(await readResult(scratchFolder().write('r.json', bytes))).toMatchObject(stored);
});

test.each([
  ['empty', '', /not JSON/],
  ['cut short', text.slice(0, 500), /not JSON, or it is cut short/],
  ['mistyped', '{\n  "lower": 1 2\n}', /line 2, column 14/],
  ['other JSON', '[[0, 1], [1, 0]]', /not an Isogap result/],
  ['null', 'null', /not an Isogap result/],
  ['newer', '{ "formatVersion": 2 }', /newer Isogap, in format 2/],
  ['missing a field', edited({ upper: undefined }), /field upper/],
  ['falsely exact', edited({ exact: true }), /contradict/],
  ['of another size', edited({ f: [0] }), /does not fit/],
])('a file that is %s is refused', async (_, content, message) => {
  const file = scratchFolder().write('r.json', content);
  const error = await readResult(file).catch((refusal) => refusal);
  expect(error).toBeInstanceOf(InputError);
  expect(error.refusal.file).toBe(file);
  expect(error.message).toMatch(message);
});

test.each([
  ['as it is', {}],
  ['without a history', { history: [] }],
  [
    'at distance 0',
    {
      lower: 0,
      upper: 0,
      seconds: 0,
      history: [{ ...stored.history[0], seconds: 0, lower: 0, upper: 0 }],
    },
  ],
  ['after a week', { seconds: 604_800 }],
])('a report can be made of it %s', (_, changes) => {
  const report = resultReport({ ...stored, ...changes });
  expect(report).toContain('<tr><td>p35<td>');
  expect(report).not.toMatch(/NaN|Infinity|undefined/);
});
