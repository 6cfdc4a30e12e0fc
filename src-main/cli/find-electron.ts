import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** From dist/cli, and from this file's own folder alike. */
export const packageRoot = fileURLToPath(new URL('../..', import.meta.url));

/** The folder of the `electron` package as seen from `folder`, with or without its binary. */
export function electronPackage(folder: string): string | null {
  try {
    return dirname(createRequire(join(folder, 'package.json')).resolve('electron/package.json'));
  } catch {
    return null;
  }
}

/** Electron's binary if it is there already. Loading the package instead would start a download. */
export function installedElectron(folder: string): string | null {
  const home = electronPackage(folder);
  const note = home && join(home, 'path.txt');
  const name = note && existsSync(note) ? readFileSync(note, 'utf8') : 'electron';
  const dist = process.env.ELECTRON_OVERRIDE_DIST_PATH || (home && join(home, 'dist'));
  return dist && existsSync(join(dist, name)) ? join(dist, name) : null;
}
