import path from 'node:path';
import type { Handlers, InputOf } from '../../../common/ipc/channel';
import type { theoryChannels } from '../../../common/ipc/theory';
import type { Generated } from '../../../common/theory/recipe';
import type { Workbench } from '../workbench';
import { Analyst } from './analyst';
import type { Sweeper } from './sweeper';

type Generation = InputOf<(typeof theoryChannels)['theory:generate']>;

function generateFor(
  { engine, datasets }: Workbench,
  { side, recipe }: Generation,
): Promise<Generated> {
  const original = recipe.model === 'copy' ? datasets.origin(side === 'x' ? 'y' : 'x') : undefined;
  return engine.generate(recipe, original);
}

export function theoryHandlers(
  workbench: Workbench,
  sweeper: Sweeper,
): Handlers<typeof theoryChannels> {
  const { datasets, dialogs } = workbench;
  const analyst = new Analyst(workbench);
  return {
    'theory:analyze': (c) => analyst.analyze(c),
    'theory:sweep': () => sweeper.current(),
    'theory:startSweep': (options) => sweeper.start(options),
    'theory:stopSweep': () => sweeper.stop(),
    'theory:showBest': () => sweeper.showBest(),
    'theory:generate': async (generation) => {
      const { name, text } = await generateFor(workbench, generation);
      await datasets.open('generating', { [generation.side]: { source: { name, text } } });
    },
    'theory:generateFile': async (generation) => {
      const { name, text } = await generateFor(workbench, generation);
      const extensions = [path.extname(name).slice(1)];
      const file = await dialogs.save(name, [{ name: 'Dataset', extensions }]);
      if (!file) return;
      await workbench.guard().write(file, text);
      await datasets.open('generating', { [generation.side]: { source: { path: file } } });
    },
  };
}
