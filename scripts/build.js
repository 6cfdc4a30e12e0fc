// Builds the named targets, or all of them, skipping those whose sources have not changed.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './root.js';
import { targets } from './targets.js';

const stamps = join(root, 'dist/.stamps');
const sourcesOfAll = [
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'scripts/targets.js',
  'scripts/codec-packages.js',
  'scripts/model-decoders.js',
];

function filesAt(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return [];
  return stats.isDirectory() ? readdirSync(path).flatMap((name) => filesAt(join(path, name))) : [path];
}

function fingerprint(sources) {
  const hash = createHash('sha256');
  for (const file of sources.flatMap((source) => filesAt(join(root, source)))) {
    hash.update(file).update(readFileSync(file));
  }
  return hash.digest('hex');
}

async function buildIfStale(name) {
  const { sources, config, after } = targets[name];
  const stamp = join(stamps, name);
  const current = fingerprint([...sourcesOfAll, ...sources]);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === current) return;

  console.error(`Building ${name}…`);
  rmSync(stamp, { force: true });
  const { build } = await import('vite');
  if (config) await build({ ...config, logLevel: 'warn' });
  await after?.();
  mkdirSync(stamps, { recursive: true });
  writeFileSync(stamp, current);
}

// A test runner sets this to "test", which would bundle React's development build.
process.env.NODE_ENV = 'production';
const names = process.argv.slice(2);
for (const name of names.length > 0 ? names : Object.keys(targets)) await buildIfStale(name);
