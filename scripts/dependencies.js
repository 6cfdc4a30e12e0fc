import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './root.js';
import { attempt } from './run.js';

const readJson = (path) => JSON.parse(readFileSync(join(root, path), 'utf8'));

/** Installs the locked dependencies, unless those very versions are there. */
export function ensureDependencies() {
  // A linked folder belongs to another checkout, and `npm ci` would empty it.
  if (lstatSync(join(root, 'node_modules'), { throwIfNoEntry: false })?.isSymbolicLink()) return;
  const { packages } = readJson('package-lock.json');
  const names = Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies });
  const isInstalled = (name) => {
    const manifest = `node_modules/${name}/package.json`;
    const locked = packages[`node_modules/${name}`].version;
    return existsSync(join(root, manifest)) && readJson(manifest).version === locked;
  };
  if (names.every(isInstalled)) return;
  console.error('Installing dependencies…');
  const words = ['ci', '--include=dev', '--no-audit', '--no-fund', '--loglevel=error'];
  if (!attempt('npm', words, { stdio: ['ignore', 2, 2] })) process.exit(1);
}
