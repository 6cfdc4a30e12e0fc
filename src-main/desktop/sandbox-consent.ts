import { app, dialog } from 'electron';

/**
 * Where the system restricts user namespaces, an AppImage's launcher turns the sandbox off without a word.
 * So the user is asked before any page is loaded. False if they would rather quit.
 */
export async function maySkipSandbox(): Promise<boolean> {
  if (!process.env.APPIMAGE || !app.commandLine.hasSwitch('no-sandbox')) return true;
  const { response } = await dialog.showMessageBox({
    type: 'warning',
    message: 'Start Widgetry without its sandbox?',
    detail:
      'The sandbox limits what a harmful file could do. An AppImage cannot use it where user namespaces are ' +
      'restricted, as on Ubuntu 23.10 and later. The deb package can.',
    buttons: ['Start Without Sandbox', 'Quit'],
    defaultId: 1,
    cancelId: 1,
  });
  return response === 0;
}
