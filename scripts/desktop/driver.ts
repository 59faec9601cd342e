import { mkdtemp, rm } from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { _electron, type ElectronApplication, type Locator, type Page } from '@playwright/test';
import { openDisplay, type Display } from './display';
import { findRuntime, sandboxFlags, type Runtime } from './runtime';

export const PROJECT_FOLDER = path.join(__dirname, '..', '..');

/** Only to catch hangs, also on a slow and busy machine. */
const PATIENCE_MS = 120_000;

/** Where the app can run. */
export interface Desktop {
  runtime: Runtime;
  display: Display;
}

/** A runtime and a display, or the reason why there is none. */
export async function openDesktop(): Promise<Desktop | { missing: string }> {
  const runtime = findRuntime();
  if (!runtime) {
    return {
      missing:
        'Electron has not been downloaded. Run "npx install-electron", or set ' +
        'ISOGAP_REQUIRE_DESKTOP=1 to fetch the fallback runtime.',
    };
  }
  const display = await openDisplay();
  return display ? { runtime, display } : { missing: 'There is no display, and no Xvfb.' };
}

/** How to start the built app, with its runs and settings in `dataFolder`. */
export function launchOptions(
  { runtime, display }: Desktop,
  dataFolder: string,
  args: string[] = [],
): { executablePath: string; args: string[]; env: Record<string, string> } {
  const env = { ...process.env, ...display.env, ISOGAP_DATA_DIR: dataFolder };
  return {
    executablePath: runtime.executable,
    args: [...sandboxFlags(), PROJECT_FOLDER, ...args],
    env,
  };
}

/** The built app in a real Electron, worked as a user would work it. */
export class Driver {
  private constructor(
    readonly electron: ElectronApplication,
    readonly page: Page,
  ) {}

  static async launch(desktop: Desktop, dataFolder: string, args?: string[]): Promise<Driver> {
    const electron = await _electron.launch({
      ...launchOptions(desktop, dataFolder, args),
      // Otherwise Playwright forces the light theme.
      colorScheme: null,
      timeout: PATIENCE_MS,
    });
    const page = await electron.firstWindow({ timeout: PATIENCE_MS });
    page.setDefaultTimeout(PATIENCE_MS);
    await page.getByRole('navigation').waitFor();
    return new Driver(electron, page);
  }

  /** A real drag and drop of files or folders, onto the top bar unless a target is given. */
  async drop(files: string[], target: Locator = this.page.getByRole('navigation')): Promise<void> {
    await target.scrollIntoViewIfNeeded();
    const box = await target.boundingBox();
    if (!box) throw new Error('The target of the drop is not on the screen.');
    const session = await this.page.context().newCDPSession(this.page);
    const place = { x: box.x + box.width / 2, y: box.y + Math.min(box.height / 2, 100) };
    const data = { items: [], files, dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      await session.send('Input.dispatchDragEvent', { type, ...place, data });
    }
    await session.detach();
  }

  async goTo(view: string): Promise<void> {
    await this.page.getByRole('navigation').getByRole('button', { name: view }).click();
  }

  /** Types into a field under "Advanced". */
  async setAdvanced(label: string, text: string): Promise<void> {
    const toggle = this.page.getByRole('button', { name: 'Advanced' });
    if ((await toggle.getAttribute('aria-expanded')) === 'false') await toggle.click();
    await this.page.getByLabel(label, { exact: true }).fill(text);
  }

  /** Starts a run on the two cards, and waits for its first answer. */
  async start(): Promise<void> {
    await this.page.getByRole('button', { name: 'Start', exact: true }).click();
    await this.page.getByTestId('answer').waitFor();
  }

  /** Stops the run that is shown, and waits until it is saved. */
  async stop(): Promise<void> {
    const button = this.page.getByRole('button', { name: 'Stop', exact: true });
    await button.click();
    await button.waitFor({ state: 'detached' });
  }

  /** Clicks the item of the native menu that has this id or role. */
  async menu(id: string): Promise<void> {
    await this.electron.evaluate(({ BrowserWindow, Menu }, wanted) => {
      const items = [...(Menu.getApplicationMenu()?.items ?? [])];
      for (const { submenu } of items) items.push(...(submenu?.items ?? []));
      const item = items.find((one) => (one.id || one.role) === wanted);
      if (!item) throw new Error(`The menu has no item "${wanted}".`);
      const [window] = BrowserWindow.getAllWindows();
      (item.click as (...given: unknown[]) => void)({}, window, window.webContents);
    }, id);
  }

  /** Presses an accelerator such as "CmdOrCtrl+O". Playwright's own keys never reach the menu. */
  async press(accelerator: string): Promise<void> {
    const keys = accelerator.split('+');
    const keyCode = keys.pop()!;
    const command = process.platform === 'darwin' ? 'meta' : 'control';
    const modifiers = keys.map((key) => (key === 'Shift' ? 'shift' : command));
    await this.electron.evaluate(
      ({ BrowserWindow }, event) => {
        const [window] = BrowserWindow.getAllWindows();
        window.focus();
        window.webContents.sendInputEvent({ type: 'keyDown', ...event });
        window.webContents.sendInputEvent({ type: 'keyUp', ...event });
      },
      { keyCode, modifiers },
    );
  }

  /** Native dialogs cannot be driven, so this stands in for the user's choice in them. */
  async willChoose(...filePaths: string[]): Promise<void> {
    await this.electron.evaluate(({ dialog }, chosen) => {
      dialog.showOpenDialog = () => Promise.resolve({ canceled: false, filePaths: chosen });
      dialog.showSaveDialog = () => Promise.resolve({ canceled: false, filePath: chosen[0] });
    }, filePaths);
  }

  /** Stands in for pressing the button with this index in every native question. */
  async willAnswer(button: number): Promise<void> {
    await this.electron.evaluate(({ dialog }, response) => {
      dialog.showMessageBox = () => Promise.resolve({ response, checkboxChecked: false });
    }, button);
  }

  async resize(width: number, height: number): Promise<void> {
    await this.electron.evaluate(
      ({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0].setContentSize(...size),
      [width, height] as [number, number],
    );
    await this.page.waitForFunction((wanted) => innerWidth === wanted, width);
  }

  /** Ends the app as a power cut would. */
  async kill(): Promise<void> {
    const pid = await this.electron.evaluate(() => process.pid);
    const closed = this.electron.waitForEvent('close');
    process.kill(pid, 'SIGKILL');
    await closed;
  }

  /** Quits, agreeing to stop whatever is running. */
  async close(): Promise<void> {
    await this.willAnswer(0);
    await this.electron.close();
  }
}

/** Runs `work` on the app with a new data folder, and leaves nothing behind. */
export async function withApp(
  work: (app: Driver, dataFolder: string) => Promise<void>,
): Promise<void> {
  const desktop = await openDesktop();
  if ('missing' in desktop) throw new Error(desktop.missing);
  const dataFolder = await mkdtemp(path.join(os.tmpdir(), 'isogap-app-'));
  try {
    const app = await Driver.launch(desktop, dataFolder);
    await work(app, dataFolder).finally(() => app.close());
  } finally {
    desktop.display.close();
    await rm(dataFolder, { recursive: true, force: true, maxRetries: 5 });
  }
}
