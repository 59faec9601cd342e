import path from 'node:path';
import { BrowserWindow, nativeTheme, screen, type IpcMainEvent } from 'electron';
import { messageOf } from '../../common/errors';
import type { Events } from '../../common/ipc/contract';
import type { Notice } from '../../common/ipc/shell';
import { WIRE } from '../../common/ipc/wire';
import type { ViewName } from '../../common/titles';
import { PAGE_URL } from './security';

// From dist/main, where the bundle is.
const ICON = path.join(__dirname, '..', '..', 'assets', 'icon', 'icon.png');

/** Only the shell's events wait for a page. The others carry state, which a new page asks for. */
const MOST_HELD_EVENTS = 20;

/** A page that crashes at once must not be reloaded in a tight loop. */
const RELOAD_DELAY_MS = 500;

/** A page that hangs must not keep the app from stopping a run, or from quitting. */
const LONGEST_WAIT_FOR_PAGE_MS = 5000;

/** The one window. Its page holds no state, so it can crash, reload or close while runs go on. */
export class AppWindow {
  /** Undefined while it is closed, which on macOS does not end the app. */
  native?: BrowserWindow;
  view: ViewName = 'datasets';
  private isAttached = false;
  /** Those who wait for the page to finish editing, in the order in which they asked. */
  private readonly waiting: (() => void)[] = [];
  private held: [string, unknown][] = [];

  /** Opens it, or brings it to the front. */
  open(): void {
    if (!this.native) return this.create();
    if (this.native.isMinimized()) this.native.restore();
    this.native.show();
  }

  send<Name extends keyof Events>(name: Name, payload: Events[Name]): void {
    if (this.isAttached) this.native?.webContents.send(WIRE.event, name, payload);
    else if (name.startsWith('shell:'))
      this.held = [...this.held.slice(1 - MOST_HELD_EVENTS), [name, payload]];
  }

  notify(tone: Notice['tone'], text: string, topic?: string): void {
    this.send('shell:notice', { tone, text, topic });
  }

  /** The cause of the notice with this topic is gone. */
  withdraw(topic: string): void {
    this.send('shell:withdraw', topic);
  }

  /** Resolves once what is typed in a field has been handed in. */
  async finishEditing(): Promise<void> {
    if (!this.isAttached) return;
    this.send('shell:finishEditing', null);
    await new Promise<void>((resolve) => {
      this.waiting.push(resolve);
      setTimeout(resolve, LONGEST_WAIT_FOR_PAGE_MS);
    });
  }

  editingFinished(): void {
    this.waiting.shift()?.();
  }

  /** For what the user asks for past the page: by the menu, a drop or a second start. */
  command(work: () => unknown): void {
    this.attempt(() => this.finishEditing().then(work));
  }

  /** For work that no request waits on, such as a menu's: a failure is shown in the window. */
  attempt(work: () => unknown): void {
    Promise.resolve()
      .then(work)
      .catch((error: unknown) => this.notify('error', messageOf(error)));
  }

  /** The page is listening. */
  attach(): void {
    this.isAttached = true;
    for (const event of this.held.splice(0)) this.native?.webContents.send(WIRE.event, ...event);
  }

  /** Whether a message came from the top frame of our own page. */
  isSender({ sender, senderFrame }: Pick<IpcMainEvent, 'sender' | 'senderFrame'>): boolean {
    const isOurs = sender === this.native?.webContents;
    return isOurs && senderFrame?.parent === null && senderFrame.url === PAGE_URL;
  }

  private create(): void {
    const screenSize = screen.getPrimaryDisplay().workAreaSize;
    const native = new BrowserWindow({
      title: 'Isogap',
      // Elsewhere the icon comes with the executable.
      icon: process.platform === 'linux' ? ICON : undefined,
      width: Math.min(1280, screenSize.width),
      height: Math.min(900, screenSize.height),
      minWidth: Math.min(1024, screenSize.width),
      minHeight: Math.min(700, screenSize.height),
      backgroundColor: nativeTheme.shouldUseDarkColors ? '#12151b' : '#f5f6f8',
      webPreferences: {
        preload: path.join(__dirname, 'preload.js'),
        sandbox: true,
        contextIsolation: true,
        nodeIntegration: false,
        spellcheck: false,
      },
    });
    const detach = (): void => {
      this.isAttached = false;
      for (const resolve of this.waiting.splice(0)) resolve();
    };
    const load = (): void => {
      // Loading fails only when it is cut short, by a reload or by closing.
      if (!native.isDestroyed()) native.loadURL(PAGE_URL).catch(() => undefined);
    };
    native.webContents.on('did-navigate', detach);
    native.webContents.on('render-process-gone', () => {
      detach();
      setTimeout(load, RELOAD_DELAY_MS);
    });
    native.on('closed', () => {
      detach();
      this.native = undefined;
    });
    this.native = native;
    load();
  }
}
