import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { seededRandom } from '../../common/random';
import { defaultSettings } from '../../common/settings';
import { metricsOf } from '../../common/views';
import { ThreadLostError } from '../../main/engine/pool';
import { RunClock } from '../../main/engine/running/clock';
import { Lanes } from '../../main/engine/running/lanes';
import { Session } from '../../main/engine/running/session';
import { Standing } from '../../main/engine/running/standing';
import { StopRule } from '../../main/engine/running/stop-rule';
import { Audit } from '../../main/engine/whole/audit';
import { Seeds } from '../../main/engine/whole/heats';
import { IterationAccount } from '../../main/engine/whole/iteration-account';
import { SampleRun } from '../../main/engine/whole/sample-run';
import { Site } from '../../main/engine/whole/site';
import { WholePlan } from '../../main/engine/whole/whole-plan';
import { certify } from '../../workers/solver/distortion';
import { farthestOrder } from '../../workers/whole/order';
import { engine } from '../engine/support';
import { referenceDistortion } from '../proof/support';
import { halfDistortion } from '../support/spaces';
import { anyPairs, cloud, shapes } from './spaces';
import { strictRows } from './doubles';
import { arena, problemOf, randomPartners, Tally } from './support';

vi.mock('../../workers/spaces/rows', async (original) => ({
  ...(await original()),
  rowsOf: (await import('./doubles')).strictRows,
}));

const SCALES = { restarts: 3, sampleRun: 5, heats: [4, 7] };
const { solve } = engine(1);
const taskFiles = {};

/** Runs tasks on this thread. They get copies, come back in any order, and are sometimes lost. */
function nearPool(random: () => number, tally: Tally) {
  const attempt = async (name: string, input, lossRate: number) => {
    const [file, task] = name.split('.');
    taskFiles[file] ??= await import(`../../workers/tasks/${file}.ts`);
    const { value } = await taskFiles[file][task]({ input: structuredClone(input) });
    do await new Promise(setImmediate);
    while (random() < 0.5);
    if (random() < lossRate) throw new ThreadLostError('lost');
    tally.add(name);
    return structuredClone(value);
  };
  return {
    threads: 3,
    run: (name, input) => attempt(name, input, 0.02),
    runAgainIfLost: (name, input) => attempt(name, input, 0),
  };
}

/** A run from the constant mapping pair, unless one is saved or given. It checks whatever it is offered. */
function sessionOf(x, y, seed: number, tally: Tally, changes = {}, saved = undefined) {
  const problem = problemOf(x, y, seed % 2 === 1);
  const settings = {
    ...defaultSettings(1 + (seed % 3)),
    time: null,
    tolerance: 0,
    seed,
    ...changes,
  };
  const constant = { f: x.map(() => 0), g: y.map(() => 0) };
  const first = saved?.best ?? (typeof settings.start === 'string' ? constant : settings.start);
  const clock = new RunClock(0);
  const standing = new Standing(certify(...metricsOf(problem), first), { margin: 0 }, clock, saved);
  const pool = nearPool(seededRandom(seed), tally);
  const session = new Session({
    pool,
    arena,
    problem,
    settings,
    standing,
    rule: new StopRule(settings, 1),
    clock,
  } as never);
  const [offer, raise] = [session.offer.bind(session), session.raise.bind(session)];
  session.offer = (mapping, source) => {
    const { f, g, distortion, worstSlots, worstDistances } = mapping;
    expect(distortion).toBe(2 * halfDistortion(x, y, [...f], [...g]));
    const [[a, b], [c, d]] = worstSlots.map((slot) =>
      slot < x.length ? [slot, f[slot]] : [g[slot - x.length], slot - x.length],
    );
    expect(worstDistances).toEqual([x[a][c], y[b][d]]);
    expect(Math.abs(x[a][c] - y[b][d])).toBe(distortion);
    return offer(mapping, source);
  };
  session.raise = (bound) => {
    tally.add(bound.source);
    raise(bound);
  };
  return { session, standing, clock };
}

/** Runs the whole plan until it stops, or for so many steps. */
async function run(
  x,
  y,
  seed: number,
  tally: Tally,
  { steps = 20_000, saved = undefined, ...changes }: Record<string, never> | object = {},
) {
  const { session, standing, clock } = sessionOf(x, y, seed, tally, changes, saved);
  const plan = new WholePlan(session, saved && { state: saved }, SCALES);
  let fault: unknown;
  session.review();
  const step = async (lane: number) => {
    await plan.step(lane, clock.seconds).catch((error) => {
      if (error instanceof ThreadLostError) tally.add('lost');
      else fault ??= error;
    });
    if (fault || --steps <= 0) session.halt({ stopReason: 'cancelled' });
    session.review();
  };
  await new Lanes(session.settings.threads, () => session.stopped, step).run();
  if (fault) throw fault;
  const state = JSON.parse(JSON.stringify(standing.toState(plan.save())));
  return { ...standing.interval, state, stop: session.stop };
}

const TASKS = ['order', 'sample', 'grow', 'extend', 'audit', 'repair', 'keys', 'distinct'].map(
  (name) => `whole.${name}`,
);

describe('the whole plan, forced onto small pairs', () => {
  it('ends at the distance that a plain search finds, also when it is stopped and resumed', async () => {
    const tally = new Tally();
    const steps = fc.integer({ min: 1, max: 60 });
    const property = fc.asyncProperty(
      anyPairs(1, 7),
      fc.nat(),
      steps,
      async ([x, y], seed, steps) => {
        const first = await run(x, y, seed, tally, { steps });
        tally.add('resumed', first.lower < first.upper);
        const distance = referenceDistortion(x, y) / 2;
        expect(await run(x, y, seed + 1, tally, { saved: first.state })).toMatchObject({
          lower: distance,
          upper: distance,
        });
      },
    );
    await fc.assert(property, { numRuns: 200, endOnFailure: true });
    expect(tally.rare([...TASKS, 'improve.improve', 'keys', 'lost', 'resumed'], 30)).toEqual([]);
  });

  it('ends where the dense search does', async () => {
    const tally = new Tally();
    const property = fc.asyncProperty(shapes(9, 18), fc.nat(), async ([x, y], seed) => {
      const { lower, upper } = await solve(x, y, { tolerance: 0 });
      expect(await run(x, y, seed, tally)).toMatchObject({ lower, upper });
    });
    await fc.assert(property, { numRuns: 30, endOnFailure: true });
    expect(tally.rare(TASKS, 10)).toEqual([]);
  });

  const [x, y] = [1, 2].map((seed) => cloud(60, seededRandom(seed), 12));

  it('uses no more iterations than it is given, and has a mapping pair of its own by then', async () => {
    const { state, stop } = await run(x, y, 3, new Tally(), { iterations: 20 });
    expect([stop.stopReason, state.iterations, state.upperSource]).toEqual([
      'iterations',
      20,
      'polish',
    ]);
  });

  it('takes up a given start before any other mapping pair', async () => {
    const tally = new Tally();
    const start = { f: [...x.keys()], g: [...x.keys()].with(0, 1) };
    const { upper, state } = await run(x, x, 3, tally, { start });
    expect([upper, state.best.g]).toEqual([0, start.f]);
    const firstTasks = Object.keys(tally.counts).filter((name) => name.startsWith('whole.'));
    expect(firstTasks.slice(0, 2)).toEqual(['whole.order', 'whole.audit']);
  });

  it('goes on with the keys and the level that it saved', async () => {
    const { state } = await run(x, y, 3, new Tally(), { steps: 60 });
    const again = await run(x, y, 3, new Tally(), { steps: 2, saved: state });
    expect(state.strategies.whole.keys.attempt.level).toBeGreaterThan(0);
    expect(again.state.strategies.whole.keys).toEqual(state.strategies.whole.keys);
  });
});

describe('the audit', () => {
  it('gives the distortion after any change, whatever the repair believes', async () => {
    const tally = new Tally();
    const property = fc.asyncProperty(anyPairs(1, 25), fc.nat(), async ([x, y], seed) => {
      const { session } = sessionOf(x, y, seed, tally);
      const random = seededRandom(seed);
      const slots = [...x, ...y].map((_, slot) => slot);
      let [partners, ledger] = [randomPartners(x, y, slots, random), undefined];
      for (let round = 0; round < 5; round++) {
        const others = randomPartners(x, y, slots, random);
        partners = partners.map((partner, slot) => (random() < 0.1 ? others[slot] : partner));
        const ceilings = Float64Array.from(slots, () => 2 * random() * (x[0].at(-1) ?? 0));
        const audit = new Audit(
          new Site(session, 0),
          { partners, ceilings },
          ledger,
          (mapping, next) => {
            session.offer(mapping, 'polish');
            tally.add('done');
            ledger = next;
          },
        );
        const before = tally.counts['whole.audit'] ?? 0;
        while (audit.hasWork())
          await audit.step(0, 1000).catch((error) => expect(error).toBeInstanceOf(ThreadLostError));
        tally.add(
          'second round',
          round > 0 && slots.length < 32 && tally.counts['whole.audit'] > before + 1,
        );
      }
    });
    await fc.assert(property, { numRuns: 300, endOnFailure: true });
    expect(tally.counts.done).toBe(1500);
    expect(tally.rare(['second round'], 30)).toEqual([]);
  });
});

describe('a run on samples', () => {
  it('bounds the whole spaces from below once its margin is taken off', async () => {
    const tally = new Tally();
    const property = fc.asyncProperty(anyPairs(5, 7), fc.nat(), async ([x, y], seed) => {
      const { session } = sessionOf(x, y, seed, tally);
      const site = new Site(session, 0);
      site.setOrders(
        strictRows(session.problem).map((rows) => farthestOrder(rows, 4, () => false)),
      );
      const samples = new SampleRun(site, 4, new Seeds(), new IterationAccount(session));
      for (let steps = 0; steps < 100 && samples.hasWork(); steps++) {
        await samples.step(0).catch((error) => expect(error).toBeInstanceOf(ThreadLostError));
      }
      expect(session.lower).toBeLessThanOrEqual(referenceDistortion(x, y));
    });
    await fc.assert(property, { numRuns: 120, endOnFailure: true });
    expect(tally.rare(['samples'], 8)).toEqual([]);
  });
});
