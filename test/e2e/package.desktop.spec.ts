import { chromium } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, test } from './harness';
import { run } from './harness/command-line';
import { engineSwitches, root } from './harness/engines';
import { isOrange, pictureOf } from './harness/pictures';

test('the packaged app opens the scene that it is started on', { tag: '@export' }, async ({ folder }) => {
  test.skip(process.platform !== 'linux', 'skipped: only the Linux directory target is started here');
  test.slow();
  await run(process.execPath, ['scripts/package.js', '--linux', 'dir', `-c.directories.output=${folder}`], {
    cwd: root,
  });
  const scene = join(root, 'assets/examples/range-sliders.widgets.json');
  const words = [
    ...engineSwitches,
    `--user-data-dir=${join(folder, 'data')}`,
    '--remote-debugging-port=0',
    scene,
  ];
  // With its fuses, the app must not turn into Node.
  const app = spawn(join(folder, 'linux-unpacked/widgetry'), words, {
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
    stdio: ['ignore', 'ignore', 'pipe'],
    detached: true,
  });
  try {
    const address = await new Promise<string>((resolve, reject) => {
      createInterface(app.stderr).on(
        'line',
        (line) => line.includes('ws://') && resolve(line.slice(line.indexOf('ws://'))),
      );
      app.on('exit', () => reject(new Error('The app has quit.')));
    });
    // Playwright can hang if it attaches while a window is being made.
    const pages = async () => (await fetch(`http://${new URL(address).host}/json/list`)).text();
    await expect.poll(pages, { timeout: 60_000 }).toContain('range-sliders');
    const [context] = (await chromium.connectOverCDP(address, { noDefaults: true })).contexts();
    const [page] = context.pages();
    await expect(page).toHaveTitle('range-sliders – Widgetry');
    await expect
      .poll(
        async () =>
          pictureOf(await page.getByRole('application', { name: '3D view' }).screenshot()).count(isOrange),
        { timeout: 60_000 },
      )
      .toBeGreaterThan(5000);
  } finally {
    // With its helper processes, which would go on writing to the folder.
    if (app.exitCode === null) await Promise.all([once(app, 'close'), process.kill(-app.pid, 'SIGKILL')]);
  }
});
