import { existsSync, linkSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readResult } from '../../main/export/read-result';
import { scratchPair, startLong } from '../store/support';
import { isogap, isogapJson, scratchFolder } from '../support/cli';

const QUICK = ['--time', '20ms', '--threads', '1'];

test('--out writes every format, and labels stay text', async () => {
  const { at, write } = scratchFolder();
  const hostile = '<img src=x onerror=alert(1)>';
  const x = write('x.csv', `,${hostile},=1+1\n${hostile},0,4\n=1+1,4,0\n`);
  const y = write('a&b.csv', '0,1,3\n1,0,2\n3,2,0\n');
  const outs = ['r.json', 'r.isogap', 'r.CSV', 'r.html'].flatMap((name) => ['--out', at(name)]);
  const result = await isogapJson('compare', x, y, ...QUICK, ...outs);

  expect(await readResult(at('r.json'))).toEqual(result);
  expect(await isogapJson('verify', x, y, at('r.isogap'))).toMatchObject({ upper: result.upper });
  const labels = [hostile, "'=1+1"];
  expect(readFileSync(at('r.CSV'), 'utf8').split('\r\n')).toEqual([
    '\uFEFFmap,x_index,x_label,y_index,y_label',
    ...result.f.map((inY, inX) => `f,${inX},${labels[inX]},${inY},`),
    ...result.g.map((inX, inY) => `g,${inX},${labels[inX]},${inY},`),
    '',
  ]);
  const report = readFileSync(at('r.html'), 'utf8');
  expect(report).toContain('&#60;img src=x onerror=alert(1)&#62;');
  expect(report).toContain('a&#38;b.csv');
  expect(report.match(/<figure>/g)).toHaveLength(2);
  const withoutImages = report.replace(/xlink:href="data:image\/png;base64,[\w+/=]+"/g, '');
  expect(withoutImages).not.toMatch(/<img|<script|<link|href=|url\(|NaN|undefined/);
});

test.each([
  ['an unknown extension', 'result.txt', 'must end in .json'],
  ['a folder that is not there', 'absent/result.json', 'the folder does not exist'],
  ['a folder', 'folder.json', 'not a plain file'],
  ['an input', 'x.csv', 'is an input'],
  ['an input by another name', 'link.csv', 'is an input'],
])('%s is refused before the run', async (_, name, cause) => {
  const { inputs, run, at } = scratchPair();
  mkdirSync(at('folder.json'));
  linkSync(inputs[1], at('link.csv'));
  const { status, stderr } = await isogap(
    'compare',
    ...inputs,
    '--checkpoint',
    run,
    '--out',
    at(name),
  );
  expect(status).toBe(2);
  expect(stderr).toContain(`${at(name)}: `);
  expect(stderr).toContain(cause);
  expect(existsSync(run)).toBe(false);
});

test("a result can go in its run's new folder, and a resume spares the inputs", async () => {
  const { inputs, run, at } = scratchPair();
  const out = at('run/result.json');
  const first = await isogapJson('compare', ...inputs, ...QUICK, '--checkpoint', run, '--out', out);
  expect(await readResult(out)).toEqual(first);
  expect((await isogap('resume', run, '--out', inputs[0])).stderr).toContain('is an input');
  const second = await isogapJson('resume', run, ...QUICK, '--out', out);
  expect(await readResult(out)).toEqual(second);
});

test.skipIf(process.platform === 'win32')('a result outlives the loss of its folder', async () => {
  const { inputs, run, at, folder } = scratchPair();
  mkdirSync(at('usb'));
  const args = ['compare', ...inputs, '--checkpoint', run, '--out', at('usb/r.html')];
  const { child, done, saved } = startLong(run, args, { cwd: folder });
  await saved();
  rmSync(at('usb'), { recursive: true });
  child.kill('SIGINT');
  const { status, stdout, stderr } = await done;
  const rescued = readdirSync(folder).find((name) => name.startsWith('isogap-result-'));
  expect(status).toBe(1);
  expect(stderr).toContain(`${rescued} instead`);
  expect(await readResult(at(rescued))).toEqual(JSON.parse(stdout));
});
