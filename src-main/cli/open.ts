import { type Command, InvalidArgumentError } from 'commander';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

import { didYouMean } from '../../shared/base/did-you-mean';
import { InputError, messageOf } from '../../shared/base/input-error';
import { codeOf } from '../files/file-error';
import { obtainElectron } from './fetch-electron';
import { packageRoot } from './find-electron';
import { sandboxAdvice } from './sandbox-advice';
import { type BuildServer, serveBuild } from './serve-build';

/** A browser keeps backups and recent files by address, so the address should stay the same. */
const usualPort = 47_350;

/** An Electron that fails within this many milliseconds never showed a window. */
const startTime = 5000;

const hasDisplay =
  ['darwin', 'win32'].includes(process.platform) ||
  Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

export function addOpenCommand(program: Command): void {
  program
    .argument('[file]', 'a scene or a volume to open in the editor')
    .option('--browser', 'serve the editor to a browser instead of opening a window')
    .option('--port <number>', 'where to serve it (0 for any free port)', parsePort)
    .allowExcessArguments()
    .action(async (file: string | undefined, { browser, port }: { browser?: true; port?: number }) => {
      if (file !== undefined) checkFile(program, file);
      const obstacle = browser ? undefined : await openOnDesktop(file);
      if (obstacle === null) return;
      if (obstacle) console.error(`${obstacle}, so the browser edition is served instead.`);
      await openInBrowser(file, port);
    });
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError('Give 0 to 65535.');
  return Number(text);
}

/** A mistyped command arrives here, as the name of a file. */
function checkFile(program: Command, file: string): void {
  const isThere = existsSync(file);
  if (!isThere && /^[a-z-]+$/i.test(file)) {
    const names = program.commands.map((command) => command.name());
    program.error(`error: no command or file "${file}".${didYouMean(file, names)}`);
  }
  if (program.args.length > 1) program.error('error: the editor opens one file at a time.');
  if (!isThere) throw new InputError(`Cannot read "${file}": there is no such file.`);
}

/** Resolves when the app has quit: with null, or with what kept it from opening. */
async function openOnDesktop(file: string | undefined): Promise<string | null> {
  if (!hasDisplay) return 'There is no display';
  const electron = await obtainElectron(packageRoot).catch((error: unknown) =>
    console.error(messageOf(error)),
  );
  if (!electron) return "Electron's binary cannot be had";

  const isRoot = process.getuid?.() === 0;
  if (isRoot) console.error('Chromium has no sandbox for root. Start Widgetry as another user to have one.');
  const switches = isRoot ? ['--no-sandbox'] : [];
  // Terminals inside other Electron apps set this, which would start it as plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const started = Date.now();
  const app = spawn(electron, [packageRoot, ...switches, ...(file ? [resolve(file)] : [])], {
    env,
    stdio: 'inherit',
  });
  // Unsaved work is in its backup, and a terminal cannot answer the question that closing would ask.
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.once(signal, () => app.kill('SIGKILL'));
  }
  const [status] = (await once(app, 'exit').catch(() => [null])) as [number | null];
  if (status === 0 || app.killed) return null;
  if (Date.now() - started > startTime) throw new Error('The editor stopped unexpectedly.');
  for (const signal of ['SIGINT', 'SIGTERM']) process.removeAllListeners(signal);
  const advice = sandboxAdvice(electron);
  if (advice) console.error(advice);
  return 'Electron could not start';
}

async function openInBrowser(file: string | undefined, port: number | undefined): Promise<void> {
  const url = process.env.WIDGETRY_DEV_SERVER ?? (await serveEditor(port)).url;
  console.log(url);
  if (file)
    console.error(`A page cannot open "${file}" by itself: drop it on the editor, or use File > Open.`);
  console.error('Open that address in a browser. Press Ctrl+C to stop.');
  if (!hasDisplay || !process.stdout.isTTY) return;
  const opener =
    process.platform === 'darwin' ? 'open' : process.platform === 'win32' ? 'explorer' : 'xdg-open';
  spawn(opener, [url], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}

async function serveEditor(port: number | undefined): Promise<BuildServer> {
  const folder = join(packageRoot, 'dist/editor');
  try {
    return await serveBuild(folder, port ?? usualPort);
  } catch (error) {
    if (port === undefined) return serveBuild(folder, 0);
    throw codeOf(error) === 'EADDRINUSE' ? new InputError(`Port ${port} is in use.`) : error;
  }
}
