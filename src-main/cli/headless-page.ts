import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { InputError, messageOf } from '../../shared/base/input-error';
import { obtainElectron } from './fetch-electron';
import { packageRoot } from './find-electron';
import { sandboxAdvice } from './sandbox-advice';

/** A browser that has not asked for the page by then never will. */
const startMilliseconds = 60_000;

const switches = [
  ...[
    '--enable-unsafe-swiftshader',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
  ],
  ...['--disable-sync', '--no-proxy-server', '--disable-gpu-watchdog'],
  // Chromium's sandbox refuses to run as root.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

/** Serves a page once, at a secret loopback address, and gives the PNG that it posts back. */
export async function pictureFromPage(page: string): Promise<Uint8Array> {
  const secret = `/${randomUUID()}`;
  const server = createServer((request, response) => {
    if (request.url !== secret) response.writeHead(404).end();
    else if (request.method === 'GET') {
      server.emit('opened');
      response.writeHead(200, { 'Content-Type': 'text/html; charset=utf-8' }).end(page);
    } else void buffer(request).then((body) => server.emit('answer', request.headers['content-type'], body));
  });
  const profile = await mkdtemp(join(tmpdir(), 'widgetry-'));
  try {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const [program, ...words] = await engineFor(
      `http://127.0.0.1:${(server.address() as AddressInfo).port}${secret}`,
      profile,
    );
    const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
    const engine = spawn(program, [...switches, `--user-data-dir=${profile}`, ...words], {
      env,
      stdio: 'ignore',
    });
    const timer = setTimeout(() => engine.kill(), startMilliseconds);
    server.on('opened', () => clearTimeout(timer));
    const ended = once(engine, 'exit').catch(() => undefined);
    const [type, body] = (await Promise.race([once(server, 'answer'), ended.then(() => [])])) as [
      string?,
      Buffer?,
    ];
    clearTimeout(timer);
    engine.kill();
    await ended;
    if (body && type === 'image/png') return body;
    throw new InputError(
      body?.toString() ?? sandboxAdvice(program) ?? `"${program}" stopped before it had drawn the scene.`,
    );
  } finally {
    server.close().closeAllConnections();
    await rm(profile, { recursive: true, force: true, maxRetries: 5 }).catch(() => undefined);
  }
}

/** An installed browser needs no display and no download, so it goes before Electron. */
async function engineFor(url: string, folder: string): Promise<string[]> {
  const browser = process.env.WIDGETRY_CHROMIUM ?? installedBrowser();
  if (browser) return [browser, '--headless', url];
  const electron = await obtainElectron(packageRoot).catch((error: unknown) => {
    throw new InputError(
      `Drawing needs Chromium, Chrome, Edge or Electron, and none was found. Install one, or name it in WIDGETRY_CHROMIUM.\n${messageOf(error)}`,
    );
  });
  const script = join(folder, 'main.cjs');
  const window = 'new BrowserWindow({ show: false, webPreferences: { backgroundThrottling: false } })';
  await writeFile(
    script,
    `const { app, BrowserWindow } = require('electron');\napp.whenReady().then(() => ${window}.loadURL('${url}'));`,
  );
  return [electron, script];
}

function installedBrowser(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const programFolders = [process.env.PROGRAMFILES, process.env['PROGRAMFILES(X86)']].flatMap(
    (folder) => folder ?? [],
  );
  return [
    ...['chromium', 'chromium-browser', 'google-chrome', 'microsoft-edge'].flatMap((name) =>
      folders.map((folder) => join(folder, name)),
    ),
    ...['Google Chrome', 'Chromium', 'Microsoft Edge'].map(
      (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
    ),
    ...programFolders.flatMap((folder) =>
      ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'].map((path) =>
        join(folder, path),
      ),
    ),
  ].find((path) => existsSync(path));
}
