import { app } from 'electron';
import { webcrypto } from 'node:crypto';
import { messageOf } from '../shared/base/input-error';
import { SystemFiles } from './desktop/system-files';
import { lockDownPages } from './desktop/lock-down';
import { openEditor } from './desktop/open-editor';
import { registerScheme } from './desktop/scheme';

// Node 18 does not make it a global.
if (!('crypto' in globalThis)) Object.assign(globalThis, { crypto: webcrypto });

const systemFiles = new SystemFiles();

if (systemFiles.claimApp()) {
  // Without a GPU there would be no WebGL at all. The risk is in strangers' shaders, and none run here.
  app.commandLine.appendSwitch('enable-unsafe-swiftshader');
  app.disableDomainBlockingFor3DAPIs();
  registerScheme();
  lockDownPages();
  // The window ends the app itself, once it has noted its size.
  app.on('window-all-closed', () => undefined);
  app
    .whenReady()
    .then(() => openEditor(systemFiles))
    .catch((error: unknown) => console.error(messageOf(error)));
} else {
  app.quit();
}
