import { app, powerMonitor, type Event } from 'electron';
import type { AppContext } from './context';

/** Asks before quitting during a run, and saves before the app ends or the machine sleeps. */
export function guardLifecycle({
  window,
  workload,
  dialogs,
  preferences,
  engine,
}: AppContext): void {
  let phase: 'working' | 'asking' | 'saving' | 'saved' = 'working';

  async function saveAndQuit(): Promise<void> {
    if (phase === 'saving' || phase === 'saved') return;
    phase = 'saving';
    await Promise.all([workload.stopAll(), window.finishEditing()]);
    await preferences.flush();
    await engine.close().catch(() => undefined);
    phase = 'saved';
    app.quit();
  }

  async function askAndQuit(): Promise<void> {
    if (phase !== 'working') return;
    phase = 'asking';
    const detail = 'Runs are saved, and you can continue them when you open Isogap again.';
    const isAgreed =
      !workload.isBusy ||
      (await dialogs.confirm('Isogap is still working.', detail, 'Stop and quit'));
    if (isAgreed) await saveAndQuit();
    else if (phase === 'asking') phase = 'working';
  }

  function holdBack(event: Event): void {
    if (phase === 'saved') return;
    event.preventDefault();
    void askAndQuit();
  }

  /** Nobody may be there to answer a question. Preventing the default buys the time to save. */
  function onShutdown(event?: Event): void {
    if (phase !== 'saved') event?.preventDefault();
    void saveAndQuit();
  }

  app.on('before-quit', holdBack);
  // Without a listener, Electron would quit. On macOS the app outlives its window.
  app.on('window-all-closed', () => undefined);
  app.on('browser-window-created', (_event, native) => {
    if (process.platform !== 'darwin') native.on('close', holdBack);
    // Windows tells the window, not the app, that it is shutting down.
    native.on('query-session-end', () => void workload.saveAll());
    native.on('session-end', () => void saveAndQuit());
  });
  powerMonitor.on('shutdown', onShutdown);
  powerMonitor.on('suspend', () => void workload.saveAll());
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => void saveAndQuit());
}
