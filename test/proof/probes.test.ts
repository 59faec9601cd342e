import { expect, test } from 'vitest';
import { Attempt } from '../../main/engine/strategies/proof/search/attempt';
import { Probes } from '../../main/engine/strategies/proof/search/probes';

const attemptAfter = (spent: number) =>
  new Attempt(1, { importance: new Float32Array(0), focus: 0, spent });

test('probes grow as 1, 1, 2, 1, 1, 2, 4', () => {
  const probes = new Probes({ n: 40, m: 50 }, 1);
  const lengths = Array.from({ length: 15 }, () => probes.next().milliseconds);
  expect(lengths.map((length) => length / lengths[0]).join('')).toBe('112112411211248');
});

test('probes that never pay take under a hundredth of a night', () => {
  const probes = new Probes({ n: 100, m: 100 }, 1);
  expect(probes.isDueFor(attemptAfter(0))).toBe(false);
  const night = 8 * 3600_000;
  let probed = 0;
  for (let spent = 0; spent < night; spent += 1000) {
    probes.countSearch(1000);
    while (probes.isDueFor(attemptAfter(spent))) probed += probes.next().milliseconds;
  }
  expect(probed).toBeGreaterThan(10_000);
  expect(probed).toBeLessThan(night / 100);
});
