import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { app, dialog, nativeTheme } from 'electron';
import * as z from 'zod';
import { messageOf } from '../../common/errors';
import { Engine } from '../engine/engine';
import { availableThreads } from '../engine/pool';
import { assemble } from './assemble';
import type { AppContext } from './context';
import { Dialogs } from './dialogs';
import { guardLifecycle } from './lifecycle';
import { pathsOf } from './open-paths';
import { PreferenceStore } from './preferences';
import { confinePages, confineSession } from './security';
import { AppWindow } from './window';
import { Workload } from './workload';

const GATHERING_MS = 100;

/** What a second instance sends. Its arguments will not do, as Chromium may reorder them. */
const handedOver = z.object({ paths: z.array(z.string()) });

async function createContext(): Promise<AppContext> {
  const dataFolder = app.getPath('userData');
  const window = new AppWindow();
  const preferences = new PreferenceStore(dataFolder, window);
  await preferences.load();
  const dialogs = new Dialogs(window, preferences);
  const engine = new Engine(availableThreads() + 1);
  return {
    engine,
    window,
    dialogs,
    preferences,
    workload: new Workload(window),
    dataFolder,
  };
}

/** Resolves to a function that brings the window to the front and opens files in it. */
async function start(): Promise<(paths: string[]) => void> {
  await app.whenReady();
  confineSession();
  const context = await createContext();
  const { window } = context;
  nativeTheme.themeSource = context.preferences.current.theme;
  guardLifecycle(context);

  const open = await assemble(context);
  return (paths) => {
    window.open();
    window.command(() => open(paths));
  };
}

function fail(error: unknown): void {
  dialog.showErrorBox('Isogap could not start', messageOf(error));
  app.exit(1);
}

function launch(firstPaths: string[]): void {
  // Windows shows notifications only for an app with the installer's id.
  if (process.platform === 'win32') app.setAppUserModelId('org.isogap.app');
  confinePages();
  const started = start();
  const present = (paths: string[]): void => void started.then((show) => show(paths), fail);
  present(firstPaths);
  app.on('second-instance', (_event, _argv, _folder, handed) => {
    present(handedOver.safeParse(handed).data?.paths ?? []);
  });
  app.on('activate', () => present([]));

  // macOS names the files of one drop one by one.
  const gathered: string[] = [];
  app.on('open-file', (event, file) => {
    event.preventDefault();
    if (gathered.push(file) === 1) setTimeout(() => present(gathered.splice(0)), GATHERING_MS);
  });
}

if (process.env.ISOGAP_DATA_DIR) {
  mkdirSync(process.env.ISOGAP_DATA_DIR, { recursive: true });
  app.setPath('userData', path.resolve(process.env.ISOGAP_DATA_DIR));
}
const paths = pathsOf(process.argv);
if (app.requestSingleInstanceLock({ paths })) launch(paths);
else app.quit();
