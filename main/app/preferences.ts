import path from 'node:path';
import * as z from 'zod';
import { messageOf } from '../../common/errors';
import { defaultSettings, MOST_POINTS } from '../../common/settings';
import { settingsSchema } from '../../common/settings-schema';
import { availableThreads } from '../engine/pool';
import { VersionedFile } from './versioned-file';
import type { AppWindow } from './window';

export const THEMES = ['system', 'light', 'dark'] as const;

const preferencesSchema = z.object({
  settings: settingsSchema,
  theme: z.enum(THEMES).default('system'),
  /** Where dialogs open. */
  lastFolder: z.string().optional(),
});

type Preferences = z.infer<typeof preferencesSchema>;

/** Format 1 stored the default of its day, samples of 2000 points, as if it had been chosen. */
function upgraded(stored: Preferences, version: number): Preferences {
  if (version > 1 || stored.settings.maxPoints !== 2000) return stored;
  return { ...stored, settings: { ...stored.settings, maxPoints: MOST_POINTS } };
}

/** What the app remembers from one start to the next. */
export class PreferenceStore {
  current: Preferences = { settings: defaultSettings(availableThreads()), theme: 'system' };
  private readonly file: VersionedFile<Preferences>;

  constructor(
    dataFolder: string,
    private readonly window: Pick<AppWindow, 'notify' | 'withdraw'>,
  ) {
    // Chromium has a file "Preferences" of its own in this folder.
    this.file = new VersionedFile(path.join(dataFolder, 'settings.json'), preferencesSchema, {
      version: 2,
      upgraded,
    });
  }

  async load(): Promise<void> {
    const stored = (await this.file.read()) ?? this.current;
    // The folder may have come from a machine with more cores.
    const threads = Math.min(stored.settings.threads, availableThreads());
    this.current = { ...stored, settings: { ...stored.settings, threads } };
  }

  change(changes: Partial<Preferences>): void {
    this.current = { ...this.current, ...changes };
    this.file.write(this.current).then(
      () => this.window.withdraw('settings'),
      (error: unknown) => {
        const text = `The settings could not be saved: ${messageOf(error)}`;
        this.window.notify('warning', text, 'settings');
      },
    );
  }

  flush(): Promise<void> {
    return this.file.flush();
  }
}
