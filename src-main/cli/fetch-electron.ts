import { execFile } from 'node:child_process';
import { mkdir, readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { devDependencies } from '../../package.json';
import { InputError } from '../../shared/base/input-error';
import { downloadElectron, firstComplaint } from './download-electron';
import { progressPrinter } from './download-progress';
import { electronPackage, installedElectron } from './find-electron';

const run = promisify(execFile);

const wanted = devDependencies.electron.replace(/^\D+/, '');
const majorOf = (version: string): number => parseInt(version, 10);

/**
 * Electron's binary for the package at `packageRoot`, fetched if need be. Throws with the cause if that fails.
 * It is no dependency of the package, so that applications which use only the library are spared it.
 */
export async function obtainElectron(packageRoot: string): Promise<string> {
  const override = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  const folder = override || (await hasFittingPackage(packageRoot)) ? packageRoot : cacheFolder();
  if (!override && !installedElectron(folder)) await fetchElectron(folder);
  const binary = installedElectron(folder);
  if (binary) return binary;
  throw new InputError(
    `There is no Electron in "${override || folder}"${override ? ', which ELECTRON_OVERRIDE_DIST_PATH names' : ''}.`,
  );
}

/** The application that installed Widgetry may have an Electron of its own, of any age. */
async function hasFittingPackage(folder: string): Promise<boolean> {
  const home = electronPackage(folder);
  if (!home) return false;
  const { version } = JSON.parse(await readFile(join(home, 'package.json'), 'utf8')) as { version: string };
  return majorOf(version) >= majorOf(wanted);
}

function cacheFolder(): string {
  const caches = process.env.XDG_CACHE_HOME ?? process.env.LOCALAPPDATA ?? join(homedir(), '.cache');
  return join(caches, 'widgetry', `electron-${wanted}`);
}

async function fetchElectron(folder: string): Promise<void> {
  console.error('Fetching Electron, which is needed only once…');
  if (!(await hasFittingPackage(folder))) {
    await mkdir(folder, { recursive: true });
    const words = [
      'install',
      '--prefix=.',
      '--no-audit',
      '--no-fund',
      '--ignore-scripts',
      `electron@${wanted}`,
    ];
    // npm has time limits and proxy settings of its own.
    await run('npm', words, { cwd: folder, shell: process.platform === 'win32' }).catch((error: unknown) => {
      throw new InputError(`npm could not install Electron: ${firstComplaint(error)}`, { cause: error });
    });
  }
  const home = electronPackage(folder) ?? join(folder, 'node_modules/electron');
  await downloadElectron(home, progressPrinter(process.stderr));
}
