import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatLogBase, parseLogBase } from '../../common/base';
import { formatDuration, parseDuration } from '../../common/duration';
import {
  countOf,
  describeAnswer,
  describeWorstPairs,
  formatBound,
  formatInterval,
} from '../../common/wording';

test('a printed bound is still a bound, and is off by less than its last digit', () => {
  const value = fc.double({ min: 1e-300, max: 1e300, noNaN: true });
  const property = fc.property(value, fc.integer({ min: 1, max: 17 }), (bound, digits) => {
    const [below, above] = (['lower', 'upper'] as const).map((side) =>
      Number(formatBound(bound, side, digits)),
    );
    expect([below <= bound, bound <= above]).toEqual([true, true]);
    expect(above - below).toBeLessThanOrEqual(bound * (10 ** (1 - digits) + 1e-15));
  });
  fc.assert(property, { numRuns: 3000 });
});

test.each([
  [0.43675, 0.66321, 'Between 0.4367 and 0.6633'],
  [0.157374, 0.157374, 'Exactly 0.1574'],
  [0.99999, 2, 'Between 0.9999 and 2'],
  [0, 2.22e-16, 'Between 0 and 2.22e-16'],
  [0.1234561, 0.1234572, 'Between 0.1234561 and 0.1234572'],
])('[%d, %d] reads "%s"', (lower, upper, text) => {
  expect(describeAnswer({ lower, upper })).toBe(text);
});

test('bounds that differ never print alike', () => {
  const [lower, upper] = formatInterval({ lower: 0.3, upper: 0.1 + 0.2 });
  expect(Number(lower)).toBeLessThan(Number(upper));
});

test('counts are grouped', () => {
  expect([1, 12, 1234567].map((count) => countOf(count, 'point'))).toEqual([
    '1 point',
    '12 points',
    '1,234,567 points',
  ]);
});

test('times are read and written', () => {
  expect(['500ms', '30s', '5m', '8h', '1h 30m', '2.5'].map(parseDuration)).toEqual([
    0.5, 30, 300, 28800, 5400, 2.5,
  ]);
  for (const text of ['', '0s', '-1s', '5 minutes', '1e3s', '1.2.3'])
    expect(() => parseDuration(text)).toThrow(/500ms/);
  expect([0.042, 3.14, 59.6, 125, 7500].map(formatDuration)).toEqual([
    '42 ms',
    '3.1 s',
    '1 min',
    '2 min 5 s',
    '2 h 5 min',
  ]);
});

test('a base near 1 keeps all its digits', () => {
  expect(parseLogBase('1+1e-10') / (1e-10 - 5e-21)).toBeCloseTo(1, 14);
  expect(parseLogBase('1e40') / (40 * Math.LN10)).toBeCloseTo(1, 14);
  for (const text of ['1+1e-10', '2', '1000', '1e12'])
    expect(formatLogBase(parseLogBase(text))).toBe(text);
  for (const text of ['1', '0.5', '1+0', 'e', '1e999'])
    expect(() => parseLogBase(text)).toThrow(/c must/);
});

test.each([
  [[0, 1], 'at a and b: they are 1 apart in X, and their partners p and q are 3 apart in Y.'],
  [[0, 0], 'where f sends a to p and g sends q to b: a and b are 1 apart in X, but p and q are 3'],
  [[1, 0], 'where g sends p to a and g sends q to b: a and b are 1 apart in X, but p and q are 3'],
])('with f = %j, the worst pair is not called partners that f does not make', (f, text) => {
  const [x, y] = [{ labels: ['a', 'b'] }, { labels: ['p', 'q'] }];
  const worstPairs = { first: { x: 0, y: 0 }, second: { x: 1, y: 1 }, distanceX: 1, distanceY: 3 };
  expect(describeWorstPairs({ x, y, f, worstPairs })).toContain(text);
});
