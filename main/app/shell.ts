import path from 'node:path';
import type { Handlers } from '../../common/ipc/channel';
import type { shellChannels } from '../../common/ipc/shell';
import { availableThreads } from '../engine/pool';
import type { Workbench } from './workbench';

export function shellHandlers(app: Workbench): Handlers<typeof shellChannels> {
  const { window, dialogs, preferences } = app;
  return {
    'shell:attach': () => {
      window.attach();
      return { settings: preferences.current.settings, cores: availableThreads() };
    },
    'shell:saveSettings': (settings) => preferences.change({ settings }),
    'shell:savePicture': async ({ name, png }) => {
      const file = await dialogs.save(`${name}.png`, [{ name: 'Picture', extensions: ['png'] }]);
      if (!file) return;
      await app.guard().write(file, png);
      window.notify('info', `Saved ${path.basename(file)}`);
    },
  };
}
