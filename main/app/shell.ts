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
      return {
        settings: preferences.current.settings,
        cores: availableThreads(),
        view: window.view,
      };
    },
    'shell:viewing': (view) => void (window.view = view),
    'shell:editingFinished': () => window.editingFinished(),
    'shell:stepText': (step) => window.native?.webContents[step](),
    'shell:saveSettings': (settings) => preferences.change({ settings }),
    'shell:savePicture': async ({ name, format, bytes }) => {
      const file = await dialogs.save(`${name}.${format}`, [
        { name: 'Figure', extensions: [format] },
      ]);
      if (!file) return;
      await app.guard().write(file, bytes);
      window.notify('info', `Saved ${path.basename(file)}`);
    },
  };
}
