import { ipcMain } from 'electron';
import * as z from 'zod';
import { InputError, messageOf } from '../../common/errors';
import type { Handlers, Envelope } from '../../common/ipc/channel';
import { CHANNELS, type ChannelName, type Channels } from '../../common/ipc/contract';
import { sideSchema } from '../../common/ipc/datasets';
import { WIRE } from '../../common/ipc/wire';
import type { AppWindow } from './window';

const dropSchema = z.object({ paths: z.array(z.string()), side: sideSchema.optional() });

function isChannel(name: unknown): name is ChannelName {
  return typeof name === 'string' && Object.hasOwn(CHANNELS, name);
}

async function answer(
  handlers: Handlers<Channels>,
  name: unknown,
  input: unknown,
): Promise<Envelope<unknown>> {
  if (!isChannel(name)) return { failure: 'There is no such request.' };
  const parsed = CHANNELS[name].input.safeParse(input);
  if (!parsed.success) {
    return { failure: `The request ${name} is not valid: ${z.prettifyError(parsed.error)}` };
  }
  try {
    const handler = handlers[name] as (input: unknown) => unknown;
    return { value: await handler(parsed.data) };
  } catch (error) {
    return error instanceof InputError ? { refusal: error.refusal } : { failure: messageOf(error) };
  }
}

/** The only way in from the window: every message has its sender checked and its content validated. */
export function serveWindow(
  window: AppWindow,
  handlers: Handlers<Channels>,
  onDrop: (drop: z.infer<typeof dropSchema>) => unknown,
): void {
  ipcMain.handle(WIRE.request, (event, name: unknown, input: unknown) =>
    window.isSender(event) ? answer(handlers, name, input) : { failure: 'Unknown sender.' },
  );
  ipcMain.on(WIRE.drop, (event, drop: unknown) => {
    if (window.isSender(event)) window.command(() => onDrop(dropSchema.parse(drop)));
  });
}
