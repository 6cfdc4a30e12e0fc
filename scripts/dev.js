// Runs the editor from source. The page takes changes as they are saved; the app restarts for its own.
import { spawn } from 'node:child_process';
import { watch } from 'node:fs';
import { join } from 'node:path';
import { ensureDependencies } from './dependencies.js';
import { root } from './root.js';
import { attempt } from './run.js';

ensureDependencies();
attempt(process.execPath, ['scripts/build.js', 'player']);
const { createServer } = await import('vite');
const server = await (await createServer({ configFile: join(root, 'vite.config.js') })).listen();
const [url] = server.resolvedUrls.local;

console.error(`Watching for changes, and serving ${url} until Ctrl+C.`);
let app;

function startApp() {
  if (!attempt(process.execPath, ['scripts/build.js', 'main', 'preload', 'cli'])) return;
  app = spawn(process.execPath, [join(root, 'dist/cli/widgetry.js'), ...process.argv.slice(2)], {
    stdio: 'inherit',
    env: { ...process.env, WIDGETRY_DEV_SERVER: url },
  });
  app.once('exit', () => (app = undefined));
}

function restartApp() {
  if (!app) startApp();
  else if (!app.killed) app.once('exit', startApp).kill();
}

let timer;
for (const folder of ['src-main', 'shared/host']) {
  watch(join(root, folder), { recursive: true }, () => {
    clearTimeout(timer);
    timer = setTimeout(restartApp, 200);
  });
}
process.once('SIGTERM', () => process.exit());
process.once('exit', () => app?.kill());
startApp();
