// The whole prover on small spaces, under a clock that races. So every task is cut short, and the
// paths that only hard pairs reach are taken: splits, probes, packing, symmetry and saved trails.
import fc from 'fast-check';
import { afterEach, expect, test } from 'vitest';
import { seededRandom } from '../../common/random';
import { defaultSettings } from '../../common/settings';
import { metricsOf } from '../../common/views';
import { Prover } from '../../main/engine/strategies/proof/prover';
import { constantMapping } from '../../workers/proof/first-guesses';
import { certify } from '../../workers/solver/distortion';
import {
  crowdedPairs,
  kernelFor,
  pairs,
  referenceDecides,
  referenceDistortion,
  symmetric,
} from './support';

const LANES = 3;
const AN_HOUR = 3_600_000;

const TASKS = import.meta.glob('../../workers/tasks/*.ts');
const loaded = {};

afterEach(() => void delete performance.now);

function countTask(seen, name, { share }) {
  const count = (path) => (seen[path] = (seen[path] ?? 0) + 1);
  count(name);
  if (share?.trail.length > share?.fixed) count('trail');
  if (share?.fixed > 0) count(share.trail[share.fixed - 1] < 0 ? 'split' : 'held');
}

/** A run whose tasks are done on this thread. */
function runOn(x, y, seed, seen) {
  const { arena, problem, control } = kernelFor(x, y);
  const spaces = metricsOf(problem);
  const publish = () => control.publish(run.lower, run.best.distortion);
  const runTask = async (name, input) => {
    const [file, task] = name.split('.');
    countTask(seen, name, input);
    // A thread would get copies of what a task changes.
    const { share, experience } = input;
    const tasks = (loaded[file] ??= await TASKS[`../../workers/tasks/${file}.ts`]());
    const { value } = await tasks[task]({
      input: { ...input, ...structuredClone({ share, experience }) },
    });
    return value;
  };
  const run = {
    pool: { run: runTask, runAgainIfLost: runTask },
    arena,
    problem,
    settings: { ...defaultSettings(LANES), seed },
    restarts: 0,
    lower: 0,
    best: certify(...spaces, constantMapping(...spaces)),
    setActivity() {},
    offer(mapping) {
      if (mapping.distortion < run.best.distortion) run.best = mapping;
      publish();
    },
    raise({ level, source }) {
      if (level > run.lower) seen[source] = (seen[source] ?? 0) + 1;
      run.lower = Math.max(run.lower, level);
      publish();
    },
  };
  publish();
  return run;
}

/** Proves a pair, with a save and a resume now and then, and checks the bounds and the table of levels. */
async function prove([x, y], seed, seen) {
  const random = seededRandom(seed);
  let now = 0;
  performance.now = () => (now += 6 * random());
  const least = referenceDistortion(x, y);
  const run = runOn(x, y, seed, seen);
  let saved;
  while (run.lower < run.best.distortion) {
    const prover = new Prover(run, saved);
    await prover.prepare();
    do {
      const steps = Array.from({ length: LANES }, (_, lane) => {
        prover.aim({ seconds: now / 1000, secondsLeft: Infinity, lanes: 2 * LANES });
        return prover.step(lane, 10);
      });
      await Promise.all(steps);
      expect(run.lower).toBeLessThanOrEqual(least);
      // Nothing here waits for a timer, so a test's time limit could not end a loop.
      if (now > AN_HOUR) throw new Error('The proof does not end.');
    } while (run.lower < run.best.distortion && random() < 0.9);
    const strategies = JSON.parse(JSON.stringify(prover.save()));
    saved = { state: { strategies }, levels: prover.levels() };
  }
  expect(run.lower).toBe(least);
  saved?.levels.forEach((level, pair) => {
    const held = [[Math.floor(pair / y.length), pair % y.length]];
    if (level > least) expect(referenceDecides(x, y, level, held)).toBe(false);
  });
}

async function pathsTakenOn(spaces, numRuns) {
  const seen = {};
  const property = fc.asyncProperty(spaces, fc.nat(), (pair, seed) => prove(pair, seed, seen));
  await fc.assert(property, { numRuns, endOnFailure: true });
  return seen;
}

test('split, interrupted and resumed, it proves the distortion of forward checking', async () => {
  const seen = await pathsTakenOn(fc.oneof(pairs(4, 8), crowdedPairs(4, 7)), 150);
  for (const path of ['split', 'trail', 'profiles', 'packing', 'search']) {
    expect(seen[path], path).toBeGreaterThan(10);
  }
});

test('it does so from the representatives of a space that is nearly symmetric', async () => {
  const spaces = fc.tuple(fc.nat(), fc.constantFrom(0, 1e-7)).map(([seed, noise]) => {
    const random = seededRandom(seed);
    const cycle = symmetric(8, (i, j) => Math.min(i - j, 8 - i + j) + noise * random());
    const other = symmetric(7, () => 1 + 3 * random());
    return seed % 2 ? [cycle, other] : [other, cycle];
  });
  const seen = await pathsTakenOn(spaces, 20);
  expect(seen['proof.symmetries']).toBeGreaterThan(10);
  expect(seen.held).toBeGreaterThan(10);
});
