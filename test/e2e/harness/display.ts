import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { canHaveDisplay } from './engines';

/** On Linux with no display, starts a virtual one for this process and its children. Returns its end. */
export async function ensureDisplay() {
  const isNeeded = process.platform === 'linux' && !process.env.DISPLAY;
  if (!isNeeded || !canHaveDisplay) return () => {};

  const options = ['-displayfd', '1', '-screen', '0', '2800x1700x24', '-nolisten', 'tcp', '-noreset'];
  const server = spawn('Xvfb', options, { stdio: ['ignore', 'pipe', 'ignore'] });
  const [number] = await once(server.stdout, 'data');
  process.env.DISPLAY = `:${String(number).trim()}`;
  const stop = () => void server.kill();
  process.once('exit', stop);
  return stop;
}
