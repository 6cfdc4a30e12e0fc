import { contextBridge, ipcRenderer, webUtils, type WebUtils } from 'electron';
import { type Bridge, bridgeName, channels } from '../shared/host/bridge';

/** Before Electron 29 there is no `webUtils`, and a file carries its own path. */
function pathOf(file: File): string {
  const modern = webUtils as WebUtils | undefined;
  if (modern) return modern.getPathForFile(file);
  return file instanceof File && 'path' in file ? String(file.path) : '';
}

const bridge: Bridge = {
  request: (name, values) => ipcRenderer.invoke(channels.request, name, values),
  drop: (files) => ipcRenderer.invoke(channels.drop, files.map(pathOf).filter(Boolean)),
  on(name, listener) {
    const relay = (_event: unknown, sent: unknown, values: Parameters<typeof listener>): void => {
      if (sent === name) listener(...values);
    };
    ipcRenderer.on(channels.event, relay);
    return () => void ipcRenderer.off(channels.event, relay);
  },
};

contextBridge.exposeInMainWorld(bridgeName, bridge);
