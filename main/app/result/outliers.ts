import { InputError } from '../../../common/errors';
import { dropsOf } from '../../../common/findings-wording';
import type { Runs } from '../runs/runs';
import type { Workbench } from '../workbench';
import type { Exhibit } from './viewer';

/** Puts the result's datasets on the cards without their outliers, and compares them as before. */
export async function compareWithoutOutliers(
  { datasets, window, preferences }: Workbench,
  runs: Runs,
  { result, paths }: Exhibit & Required<Pick<Exhibit, 'paths'>>,
): Promise<void> {
  const drops = dropsOf(result);
  if (!drops) throw new InputError({ cause: 'This result has no outliers to leave out.' });
  const sides = ['x', 'y'] as const;
  const [x, y] = sides.map((side, at) => {
    const drop = drops[side];
    return {
      source: { path: paths[at] },
      reading: { ...result[side].reading, ...(drop && { drop }) },
    };
  });
  await datasets.open('leaving out the outliers', { x, y });
  const { threads } = preferences.current.settings;
  const settings = { ...result.settings, start: 'random' as const, knownLower: null, threads };
  try {
    const spaces = await datasets.spaces(settings);
    const changed = sides.find((side, at) => spaces[at].summary.sha256 !== result[side].sha256);
    if (changed) {
      const cause = 'It has changed since this result, so other points may be left out now.';
      throw new InputError({ file: result[changed].name, cause });
    }
    await runs.start(spaces, settings, [{ path: paths[0] }, { path: paths[1] }]);
  } catch (error) {
    window.send('shell:show', 'datasets');
    throw error;
  }
}
