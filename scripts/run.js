import { spawnSync } from 'node:child_process';
import { root } from './root.js';

/** Runs a program in the project's folder and says whether it succeeded. */
export function attempt(program, words, options = {}) {
  // On Windows, npm is a batch file.
  const shell = process.platform === 'win32' && program === 'npm';
  return spawnSync(program, words, { cwd: root, stdio: 'inherit', shell, ...options }).status === 0;
}

/** Runs a script under this Node, and ends this process if it fails. */
export function runNode(script, ...words) {
  if (!attempt(process.execPath, [script, ...words])) process.exit(1);
}
