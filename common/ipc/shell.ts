import * as z from 'zod';
import type { Settings } from '../settings';
import { settingsSchema } from '../settings-schema';
import { accepts } from './channel';
import { VIEW_TITLES, type ViewName } from '../titles';
import { stepSchema, type Step } from './datasets';

/** A message at the top of the window. An error lasts until the user does something else. */
export interface Notice {
  tone: 'info' | 'warning' | 'error';
  text: string;
  /** With this, it stays until it is dismissed, or withdrawn because its cause is gone. */
  topic?: string;
}

export interface Session {
  settings: Settings;
  cores: number;
  view: ViewName;
}

const LARGEST_PICTURE = 64 * 2 ** 20;

export const shellChannels = {
  /** The window's first request. Events are held back until it comes. */
  'shell:attach': accepts(z.void()).replies<Session>(),
  'shell:viewing': accepts(z.enum(Object.keys(VIEW_TITLES) as ViewName[])).replies(),
  /** Answers 'shell:finishEditing', after the requests that this caused. */
  'shell:editingFinished': accepts(z.void()).replies(),
  /** Undoes or redoes typing, in the field that has the focus. */
  'shell:stepText': accepts(stepSchema).replies(),
  'shell:saveSettings': accepts(settingsSchema).replies(),
  'shell:savePicture': accepts(
    z.object({
      name: z.string().max(200),
      format: z.enum(['svg', 'png']),
      bytes: z.instanceof(Uint8Array).refine((bytes) => bytes.length <= LARGEST_PICTURE),
    }),
  ).replies(),
};

export interface ShellEvents {
  'shell:show': ViewName;
  'shell:notice': Notice;
  /** Takes back the notice with this topic. */
  'shell:withdraw': string;
  /** A command has come from outside the page, and must see what is typed in a field. */
  'shell:finishEditing': null;
  /** The menu's Undo and Redo. */
  'shell:step': Step;
  /** The menu's Start. */
  'shell:start': null;
}
