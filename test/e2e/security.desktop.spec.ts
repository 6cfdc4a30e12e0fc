import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from './harness';
import { root } from './harness/engines';

declare const widgetryBridge: import('../../shared/host/bridge').Bridge;

test("the app meets Electron's security checklist", { tag: '@reliability' }, async ({ desktop }) => {
  const { page, electron } = desktop;
  const secret = desktop.writeFile('private/secret.txt', 'secret');
  const visits: unknown[] = [];
  const server = createServer((request, reply) => reply.end(String(visits.push(request.url))));
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const outside = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  desktop.errors.allow(
    /Content Security Policy|Not allowed to load local|Failed to load|Request to|Fetch API/,
  );

  await test.step('the page is sandboxed and isolated, under its own scheme', async () => {
    const preferences = await electron.evaluate(({ BrowserWindow }) =>
      Reflect.get(BrowserWindow.getAllWindows()[0].webContents, 'getLastWebPreferences').call(
        BrowserWindow.getAllWindows()[0].webContents,
      ),
    );
    expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, webSecurity: true });
    expect(preferences).toMatchObject({ nodeIntegration: false, webviewTag: false });
    expect(page.url()).toBe('widgetry://editor/');
    const exposed = await page.evaluate(() => ({
      node: ['require', 'process', 'Buffer', 'ipcRenderer'].filter((name) => name in window),
      bridge: Object.keys(widgetryBridge).sort(),
    }));
    expect(exposed).toEqual({ node: [], bridge: ['drop', 'on', 'request'] });
  });

  await test.step('no inline script or evaluated text runs', async () => {
    const blocked = await page.evaluate(async () => {
      const violation = (what: string) =>
        new Promise((resolve) =>
          addEventListener(
            'securitypolicyviolation',
            ({ blockedURI }) => blockedURI === what && resolve(what),
          ),
        );
      const inline = violation('inline');
      document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
      await inline;
      const evaluated = violation('eval');
      setTimeout('window.ran = true');
      return [await inline, await evaluated, 'ran' in window];
    });
    expect(blocked).toEqual(['inline', 'eval', false]);
  });

  await test.step('no request reaches the network or the disk, and no permission is given', async () => {
    const addresses = [outside, pathToFileURL(secret).href, 'widgetry://editor/..%2fmain/main.cjs'];
    for (const address of addresses) {
      const isRead = (url: string) =>
        fetch(url).then(
          ({ ok }) => ok,
          () => false,
        );
      expect(await page.evaluate(isRead, address), address).toBe(false);
    }
    // The session refuses by itself, should a page ever be served without its policy.
    const bySession = await electron.evaluate(
      ({ session }, url) => session.defaultSession.fetch(url).then(() => 'fetched', String),
      outside,
    );
    expect(bySession).toContain('BLOCKED');
    expect(await page.evaluate(() => Notification.requestPermission())).toBe('denied');
    const location = await page.evaluate(() =>
      navigator.permissions.query({ name: 'geolocation' }).then((p) => p.state),
    );
    expect(location).toBe('denied');
  });

  await test.step('a path is no token, and a malformed message does nothing', async () => {
    const replies = await page.evaluate(async (path) => {
      const ask = widgetryBridge.request as (name: unknown, values: unknown) => Promise<unknown>;
      const query = encodeURIComponent(JSON.stringify({ call: 'read', path }));
      return [
        await ask('readScene', ['/secret.txt']),
        await ask('write', ['/secret.txt', 'lost', []]),
        await ask('resolve', [path]),
        await ask('write', [1, 2]),
        await ask('editText', ['openDevTools']),
        await ask('constructor', []),
        await widgetryBridge.drop([new File([], path), { path } as never]).catch(() => ({ value: [] })),
        await (await fetch(`/folders/guess?${query}`)).text(),
      ];
    }, secret);
    const refusal = (words: string) => ({ problem: expect.stringContaining(words) });
    expect(replies).toEqual([
      ...['not been chosen', 'not been chosen', 'not allowed', 'malformed', 'malformed', 'no such'].map(
        refusal,
      ),
      { value: [] },
      expect.stringContaining('not been chosen'),
    ]);
    expect(readFileSync(secret, 'utf8')).toBe('secret');
  });

  await test.step('another window gets no answer, even with the same page and preload script', async () => {
    const reply = await electron.evaluate(
      async ({ BrowserWindow }, preload) => {
        const other = new BrowserWindow({ show: false, webPreferences: { preload } });
        await other.loadURL('widgetry://editor/not-the-editor');
        const answer = await other.webContents.executeJavaScript('widgetryBridge.request("recentFiles", [])');
        other.destroy();
        return answer;
      },
      join(root, 'dist/preload/preload.cjs'),
    );
    expect(reply).toEqual({ problem: 'Only the editor may ask this.' });
  });

  await test.step('the page opens no window and goes nowhere', async () => {
    expect(await page.evaluate((url) => window.open(url), outside)).toBeNull();
    const wasStopped = await electron.evaluate(({ BrowserWindow }, url) => {
      const contents = BrowserWindow.getAllWindows()[0].webContents;
      void contents.executeJavaScript(`location.href = ${JSON.stringify(url)}`);
      return new Promise((resolve) =>
        contents.once('will-navigate', (event) => resolve(event.defaultPrevented)),
      );
    }, outside);
    expect(wasStopped).toBe(true);
    expect(visits).toEqual([]);
  });
  server.close();
});
