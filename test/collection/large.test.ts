import { expect, it } from 'vitest';
import { withEngine } from '../../main/engine/engine';
import { scratchFolder } from '../support/cli';

/** Evenly spaced on a line. */
const line = (points: number, length: number) =>
  `x,y\n${Array.from({ length: points }, (_, at) => `${(length * at) / (points - 1)},0\n`).join('')}`;

it('holds a large space whole, but keeps the samples that the first release took', async () => {
  const { at, write } = scratchFolder();
  const files = [write('long.csv', line(2100, 8)), write('pair.csv', '0,1\n1,0\n')];
  const settings = { time: 0.2 };
  await withEngine(1, async (engine) => {
    const { upper, lower } = await engine.matrix({ files, checkpoint: at('whole'), settings });
    // The diameters differ by 7, and no mapping pair distorts by more than 8.
    expect([lower[0][1]! > 3.4999, upper[0][1]! <= 4]).toEqual([true, true]);
    expect(await engine.merge({ folders: [at('whole')] })).toMatchObject({ lower, upper });
    const query = write('query.csv', line(30, 8));
    const { neighbours } = await engine.nearest({ query, files: [at('whole')], count: 1 });
    expect(neighbours.map(({ name }) => name)).toEqual(['long.csv']);

    const checkpoint = at('sampled');
    await engine.matrix({ files, checkpoint, settings: { ...settings, maxPoints: 2000 } });
    let parsed = 0;
    const { manifest } = await engine.matrixReport(
      { files, checkpoint, settings },
      { onDataset: () => parsed++ },
    );
    expect([manifest.settings.maxPoints, parsed]).toEqual([2000, 0]);
  });
});
