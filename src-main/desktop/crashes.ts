import { app, type BrowserWindow } from 'electron';
import type { Dialogs } from './dialogs';

/** If a page crashes again within this many milliseconds, the user is asked before it is reloaded. */
const shortLife = 5000;

/** Brings the editor back when its process dies or hangs. It then offers the backup by itself. */
export function recoverFromCrashes(window: BrowserWindow, dialogs: Dialogs): void {
  const page = window.webContents;
  let lastCrash = -Infinity;

  page.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit' || window.isDestroyed()) return;
    console.error(`The editor's process ended (${reason}).`);
    const isRepeat = Date.now() - lastCrash < shortLife;
    lastCrash = Date.now();
    const decision = isRepeat ? dialogs.mayReload('The editor keeps stopping.') : Promise.resolve(true);
    // Chromium is still tidying up after the old process during this event.
    void decision.then((reload) => setImmediate(() => (reload ? page.reload() : window.close())));
  });

  window.on('unresponsive', () => {
    void dialogs.mayReload('The editor is not responding.').then((reload) => {
      if (reload) page.forcefullyCrashRenderer();
    });
  });
}

/** Chromium restarts its other processes by itself, and the viewport then gets its WebGL context back. */
export function logHelperCrashes(): void {
  app.on('child-process-gone', (_event, { type, reason }) => {
    if (reason !== 'clean-exit') console.error(`The ${type} process ended (${reason}).`);
  });
}
