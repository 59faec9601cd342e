import type { Engine } from '../engine/engine';
import type { Dialogs } from './dialogs';
import type { PreferenceStore } from './preferences';
import type { AppWindow } from './window';
import type { Workload } from './workload';

/** What every feature of the app is built on. */
export interface AppContext {
  /** It has a spare thread for reading and drawing, so a solver uses `settings.threads` of it. */
  engine: Engine;
  window: AppWindow;
  dialogs: Dialogs;
  preferences: PreferenceStore;
  workload: Workload;
  /** Where the app keeps what it saves. */
  dataFolder: string;
}
