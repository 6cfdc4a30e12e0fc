import { format } from 'node:util';
import { vi } from 'vitest';
import { run } from '../../../src-main/cli/program';

/** Runs the command line in this process, with no build. */
export async function widgetry(...words: string[]) {
  const printed = { stdout: '', stderr: '' };
  const spies = (['stdout', 'stderr'] as const).flatMap((stream) => [
    vi.spyOn(process[stream], 'write').mockImplementation((text) => {
      printed[stream] += String(text);
      return true;
    }),
    vi.spyOn(console, stream === 'stdout' ? 'log' : 'error').mockImplementation((...values) => {
      printed[stream] += `${format(...values)}\n`;
    }),
  ]);
  try {
    const status = await run(words);
    return { status, ...printed };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}
