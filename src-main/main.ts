import { app } from 'electron';
import { webcrypto } from 'node:crypto';
import { messageOf } from '../shared/base/input-error';
import { SystemFiles } from './desktop/system-files';
import { lockDownPages } from './desktop/lock-down';
import { EditorWindows } from './desktop/editor-windows';
import { maySkipSandbox } from './desktop/sandbox-consent';
import { registerScheme } from './desktop/scheme';

// Node 18 does not make it a global.
if (!('crypto' in globalThis)) Object.assign(globalThis, { crypto: webcrypto });

const systemFiles = new SystemFiles();

function logError(error: unknown): void {
  console.error(messageOf(error));
}

async function start(): Promise<void> {
  if (!(await maySkipSandbox())) {
    app.quit();
    return;
  }
  const windows = new EditorWindows();
  systemFiles.sendTo((paths) => void windows.receive(paths).catch(logError));
}

if (systemFiles.claimApp()) {
  // Without a GPU there would be no WebGL at all. The risk is in strangers' shaders, and none run here.
  app.commandLine.appendSwitch('enable-unsafe-swiftshader');
  app.disableDomainBlockingFor3DAPIs();
  registerScheme();
  lockDownPages();
  // `EditorWindows` ends the app, once the last window's size has been stored.
  app.on('window-all-closed', () => undefined);
  app.whenReady().then(start).catch(logError);
} else {
  app.quit();
}
