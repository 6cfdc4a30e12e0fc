import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { root } from './engines';

export const run = promisify(execFile);

/** The built command line, in a process of its own. It rejects unless the exit status is 0. */
export async function widgetry(...words: string[]) {
  return (await run(process.execPath, [join(root, 'dist/cli/widgetry.js'), ...words])).stdout;
}
