import { execFileSync } from 'node:child_process';
import { root } from './engines';

/** Brings these targets of scripts/targets.js up to date; with no names, all of them. */
export function build(...targets: string[]) {
  execFileSync(process.execPath, ['scripts/build.js', ...targets], { cwd: root, stdio: 'inherit' });
}
