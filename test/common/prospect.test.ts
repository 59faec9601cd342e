import { expect, test } from 'vitest';
import { canTimeHelp, describeProspect } from '../../common/prospect';

/** A run of 20 s whose lower bound took these steps, under an upper bound of 1. */
function runWith(steps: number[][], changes = {}) {
  const history = steps.map(([seconds, lower]) => ({ seconds, lower, upper: 1 }));
  const settings = { method: 'auto' };
  return {
    ...history.at(-1),
    history,
    seconds: 20,
    stopReason: 'time',
    samplingGap: 0,
    settings,
    ...changes,
  };
}

const RISING = [
  [0, 0],
  [4, 0.5],
  [15, 0.625],
];

test('a gap that was still closing promises more', () => {
  expect(describeProspect(runWith(RISING))).toBe(
    'The last three quarters of the run closed 25% of the gap, so more time is likely to narrow it further.',
  );
});

test('a gap that has hardly moved does not, though a bound crept on', () => {
  const steps = [
    [0, 0],
    [2, 0.5],
    [19, 0.51],
  ];
  expect(describeProspect(runWith(steps))).toMatch(
    /after 2(\.0)? s, so more time is unlikely to help/,
  );
});

test('a short run tells nothing yet', () => {
  expect(describeProspect(runWith([[0, 0]], { seconds: 0.3 }))).toMatch(/^The run was short/);
});

test.each([
  [{ samplingGap: 0.37 }, 'A larger sample narrows the interval.'],
  [
    { stopReason: 'tolerance', stopDetail: 'sampling', samplingGap: 0.1 },
    'A larger sample narrows the interval.',
  ],
  [
    { stopReason: 'tolerance', stopDetail: 'sampling' },
    'No finer samples fit in memory, so more time cannot help.',
  ],
  [{ stopReason: 'tolerance', stopDetail: 'rounding' }, ''],
  [{ stopReason: 'exact', lower: 1 }, ''],
])('time is not advised where it cannot help: %o', (changes, advice) => {
  const result = runWith(RISING, changes);
  expect([describeProspect(result), canTimeHelp(result)]).toEqual([advice, false]);
});

test('Frank–Wolfe alone cannot close the gap from below', () => {
  expect(describeProspect(runWith(RISING, { settings: { method: 'frank-wolfe' } }))).toBe(
    'The default method also raises the lower bound.',
  );
});
