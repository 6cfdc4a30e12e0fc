import { execFile } from 'node:child_process';
import { mkdir, readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { devDependencies } from '../../package.json';
import { electronPackage, installedElectron } from './find-electron';

const run = promisify(execFile);

const wanted = devDependencies.electron.replace(/^\D+/, '');
const majorOf = (version: string): number => parseInt(version, 10);

/** A download that has not ended by then has stalled, in milliseconds. */
const timeout = 5 * 60_000;

/**
 * Electron's binary for the package at `packageRoot`, fetched if need be; null if it cannot be had.
 * It is no dependency of the package, so that applications which use only the library are spared it.
 */
export async function obtainElectron(packageRoot: string): Promise<string | null> {
  if (process.env.ELECTRON_OVERRIDE_DIST_PATH) return installedElectron(packageRoot);
  const folder = (await hasFittingPackage(packageRoot)) ? packageRoot : cacheFolder();
  return installedElectron(folder) ?? fetchElectron(folder).catch(() => null);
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

async function fetchElectron(folder: string): Promise<string | null> {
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
    await run('npm', words, { cwd: folder, timeout, shell: process.platform === 'win32' });
  }
  const home = electronPackage(folder) ?? join(folder, 'node_modules/electron');
  await run(process.execPath, [join(home, 'install.js')], { timeout });
  return installedElectron(folder);
}
