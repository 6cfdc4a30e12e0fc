import { execFileSync, execSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../e2e/harness/engines';

const commit = 'a29ffa8';

/** The sources of the first release, where the benchmark's page imports them from. */
const releaseFolder = join(root, 'out/release');

/** Takes the release out of git's history and installs its packages, unless that has been done before. */
export function checkOutRelease() {
  if (existsSync(releaseFolder)) return;
  const unfinished = `${releaseFolder}-unfinished`;
  rmSync(unfinished, { recursive: true, force: true });
  mkdirSync(unfinished, { recursive: true });
  try {
    const input = execFileSync('git', ['archive', commit], { cwd: root, maxBuffer: 2 ** 28 });
    execFileSync('tar', ['-x'], { cwd: unfinished, input });
  } catch (cause) {
    throw new Error(`The benchmark needs commit ${commit}. Run it in a full clone, with git and tar.`, {
      cause,
    });
  }
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error', {
    cwd: unfinished,
  });
  renameSync(unfinished, releaseFolder);
}

/** Builds the release's editor, and gives the folder to serve it from. */
export function buildReleasedEditor() {
  execFileSync(process.execPath, ['scripts/build.js', 'editor'], {
    cwd: releaseFolder,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  return join(releaseFolder, 'dist/editor');
}
