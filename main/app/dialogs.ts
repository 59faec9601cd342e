import { existsSync } from 'node:fs';
import path from 'node:path';
import { app, dialog, type BrowserWindow, type FileFilter, type OpenDialogOptions } from 'electron';
import { formatNames } from '../engine/format-names';
import type { PreferenceStore } from './preferences';
import type { AppWindow } from './window';

/** A name that every file system takes, from text that may hold anything. */
function safeFileName(name: string): string {
  return name.replace(/[<>:"/\\|?*\p{Cc}]+/gu, '-').slice(-150);
}

/** Native dialogs. They open in the folder that the user last worked in. */
export class Dialogs {
  constructor(
    private readonly window: AppWindow,
    private readonly preferences: PreferenceStore,
  ) {}

  /** The chosen paths, or none if the user cancelled. */
  async open(options: OpenDialogOptions): Promise<string[]> {
    const { filePaths } = await dialog.showOpenDialog(this.parent(), {
      defaultPath: this.folder(),
      ...options,
    });
    if (filePaths.length > 0) this.remember(filePaths[0]);
    return filePaths;
  }

  /** All files are shown at first, since a file is read by its content, whatever its name. */
  openDatasets(title?: string): Promise<string[]> {
    const formats = formatNames().map(({ label, extensions }) => ({ name: label, extensions }));
    return this.open({
      title,
      properties: ['openFile', 'multiSelections'],
      filters: [
        { name: 'All files', extensions: ['*'] },
        ...formats,
        { name: 'Archives', extensions: ['zip', 'qza', 'gz'] },
      ],
    });
  }

  /** Where to save, or undefined if the user cancelled. With a filter, it has an extension. */
  async save(suggestedName: string, filters: FileFilter[]): Promise<string | undefined> {
    const { canceled, filePath } = await dialog.showSaveDialog(this.parent(), {
      defaultPath: path.join(this.folder(), safeFileName(suggestedName)),
      filters,
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled || !filePath) return undefined;
    this.remember(filePath);
    if (filters.length === 0) return filePath;
    // Linux's dialog adds no extension. It has not asked about replacing the longer name, though.
    const completed = `${filePath}.${filters[0].extensions[0]}`;
    return path.extname(filePath) || existsSync(completed) ? filePath : completed;
  }

  /** Whether the user pressed the button named `action`, and not Cancel. */
  async confirm(message: string, detail: string, action: string): Promise<boolean> {
    return (await this.ask(message, detail, [action])) === action;
  }

  /** The action whose button the user pressed, or undefined for Cancel. */
  async ask<Action extends string>(
    message: string,
    detail: string,
    actions: Action[],
  ): Promise<Action | undefined> {
    const { response } = await dialog.showMessageBox(this.parent(), {
      type: 'question',
      message,
      detail,
      buttons: [...actions, 'Cancel'],
      defaultId: actions.length,
      cancelId: actions.length,
      noLink: true,
    });
    return actions.at(response);
  }

  private parent(): BrowserWindow {
    if (!this.window.native) this.window.open();
    return this.window.native!;
  }

  private folder(): string {
    return this.preferences.current.lastFolder ?? app.getPath('home');
  }

  private remember(file: string): void {
    this.preferences.change({ lastFolder: path.dirname(file) });
  }
}
