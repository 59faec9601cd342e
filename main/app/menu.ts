import { app, Menu, nativeTheme, type MenuItemConstructorOptions as Item } from 'electron';
import { COLLECTION_EXPORTS, type CollectionExport } from '../../common/collection';
import type { Handlers } from '../../common/ipc/channel';
import type { Channels } from '../../common/ipc/contract';
import type { Step } from '../../common/ipc/datasets';
import { EXPORT_TITLES, VIEW_TITLES, type ExportKind, type ViewName } from '../../common/titles';
import type { AppContext } from './context';
import { THEMES } from './preferences';

/** The menu does what the window's buttons do, through the same handlers. */
interface Actions {
  handlers: Handlers<Channels>;
  open(paths: string[]): Promise<void>;
  stop(): unknown;
  /** The exports are of what is on the screen. */
  showsCollection: boolean;
}

const IS_MAC = process.platform === 'darwin';
const SEPARATOR: Item = { type: 'separator' };

const EXPORT_KEYS: Partial<Record<ExportKind, string>> = {
  result: 'CmdOrCtrl+S',
  html: 'CmdOrCtrl+E',
};

/** Makes an item. Its work may fail, and the window may be closed when it is chosen. */
type Command = (
  id: string,
  label: string,
  accelerator: string | undefined,
  work: () => unknown,
) => Item;

function exportItems({ handlers, showsCollection }: Actions, command: Command): Item[] {
  if (!showsCollection) {
    return (Object.entries(EXPORT_TITLES) as [ExportKind, string][]).map(([kind, title]) =>
      command(`export-${kind}`, title, EXPORT_KEYS[kind], () =>
        handlers['result:export']({ kind }),
      ),
    );
  }
  const formats = Object.entries(COLLECTION_EXPORTS) as [CollectionExport, string][];
  const submenu = formats.map(([format, title]) =>
    command(`export-${format}`, `${title}…`, format === 'csv' ? EXPORT_KEYS.html : undefined, () =>
      handlers['collection:export'](format),
    ),
  );
  return [{ label: 'Export the collection', submenu }];
}

function fileMenu({ dialogs }: AppContext, actions: Actions, command: Command): Item[] {
  const { handlers } = actions;
  return [
    command('open', 'Open…', 'CmdOrCtrl+O', async () => actions.open(await dialogs.openDatasets())),
    command('open-folder', 'Open a folder…', 'CmdOrCtrl+Shift+O', async () =>
      actions.open(await dialogs.open({ properties: ['openDirectory'] })),
    ),
    command('paste-table', 'Paste a table', 'CmdOrCtrl+Shift+V', () =>
      handlers['datasets:paste'](undefined),
    ),
    SEPARATOR,
    ...exportItems(actions, command),
    SEPARATOR,
    IS_MAC ? { role: 'close' } : { role: 'quit', accelerator: 'Ctrl+Q' },
  ];
}

function editMenu({ window }: AppContext): Item[] {
  // Only the page knows whether it is a field's text or the cards that are meant.
  const item = (step: Step, label: string, accelerator: string): Item => ({
    id: step,
    label,
    accelerator,
    click: () => window.send('shell:step', step),
  });
  return [
    item('undo', 'Undo', 'CmdOrCtrl+Z'),
    item('redo', 'Redo', 'CmdOrCtrl+Shift+Z'),
    SEPARATOR,
    { role: 'cut' },
    { role: 'copy' },
    { role: 'paste' },
    { role: 'selectAll' },
  ];
}

function viewMenu({ window, preferences }: AppContext, command: Command): Item[] {
  const views = (Object.entries(VIEW_TITLES) as [ViewName, string][]).map(([view, title], at) =>
    command(`view-${view}`, title, `CmdOrCtrl+${at + 1}`, () => window.send('shell:show', view)),
  );
  const themes = THEMES.map((theme): Item => ({
    id: `theme-${theme}`,
    label: { system: 'As the system', light: 'Light', dark: 'Dark' }[theme],
    type: 'radio',
    checked: theme === preferences.current.theme,
    click: () => {
      nativeTheme.themeSource = theme;
      preferences.change({ theme });
    },
  }));
  return [
    ...views,
    SEPARATOR,
    { label: 'Theme', submenu: themes },
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    SEPARATOR,
    { role: 'togglefullscreen' },
    { role: 'reload' },
  ];
}

export function installMenu(context: AppContext, actions: Actions): void {
  const { window } = context;
  const command: Command = (id, label, accelerator, work) => ({
    id,
    label,
    accelerator,
    click: () => {
      if (!window.native) window.open();
      window.command(work);
    },
  });
  const runMenu = [
    // The page starts it, as only the page knows whether a field holds a refused value.
    command('start', 'Start', 'CmdOrCtrl+Enter', () => window.send('shell:start', null)),
    command('stop', 'Stop', 'CmdOrCtrl+.', () => actions.stop()),
  ];
  app.setAboutPanelOptions({
    applicationName: 'Isogap',
    applicationVersion: app.getVersion(),
    copyright: 'After V. Oles, Computing the Gromov–Hausdorff distance using gradient methods.',
  });
  const template: Item[] = [
    ...(IS_MAC ? [{ role: 'appMenu' } as const] : []),
    { label: '&File', submenu: fileMenu(context, actions, command) },
    { label: '&Edit', submenu: editMenu(context) },
    { label: '&Run', submenu: runMenu },
    { label: '&View', submenu: viewMenu(context, command) },
    IS_MAC ? { role: 'windowMenu' } : { label: '&Help', submenu: [{ role: 'about' }] },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
