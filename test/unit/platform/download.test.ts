import { strToU8, zipSync } from 'fflate';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { resolve } from 'node:path';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { downloadElectron } from '../../../src-main/cli/download-electron';
import { progressPrinter } from '../../../src-main/cli/download-progress';
import { temporaryFolder } from '../temporary-folder';

const archive = zipSync({ version: strToU8('45.0.0') });

async function serve(listener?) {
  const server = createServer(listener);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { server, port: server.address().port, url: `http://127.0.0.1:${server.address().port}/` };
}

/** The real installer of the `electron` package, with a tiny archive to fetch from a mirror on this machine. */
function packageFetchingFrom(mirror: string) {
  const checksum = createHash('sha256').update(archive).digest('hex');
  const at = temporaryFolder({
    'package.json': '{ "version": "45.0.0" }',
    'checksums.json': JSON.stringify({ 'electron-v45.0.0-linux-x64.zip': checksum }),
    'install.js': readFileSync('node_modules/electron/install.js'),
  });
  symlinkSync(resolve('node_modules'), at('node_modules'), 'junction');
  for (const name of Object.keys(process.env)) if (/proxy|electron/i.test(name)) vi.stubEnv(name, undefined);
  vi.stubEnv('ELECTRON_MIRROR', mirror);
  vi.stubEnv('ELECTRON_INSTALL_PLATFORM', 'linux');
  vi.stubEnv('ELECTRON_INSTALL_ARCH', 'x64');
  vi.stubEnv('electron_config_cache', at('cache'));
  return at;
}

const quiet = () => {};

afterEach(() => {
  vi.unstubAllEnvs();
});

describe("Electron's first download", { tags: '@platform' }, () => {
  test.each([
    [{ HTTP_PROXY: 'PROXY' }, 1],
    [{ npm_config_proxy: 'PROXY' }, 1],
    [{ http_proxy: 'PROXY', NO_PROXY: '127.0.0.1' }, 0],
  ])('with %j goes through the proxy %i times, and is fetched once', async (settings, times) => {
    const requests = [];
    const mirror = await serve((request, reply) => reply.end(requests.push(request.url) && archive));
    const proxy = await serve();
    const tunnels = [];
    proxy.server.on('connect', (request, socket) => {
      tunnels.push(request.url);
      const onward = connect(mirror.port, '127.0.0.1', () => socket.write('HTTP/1.1 200 OK\r\n\r\n'));
      socket
        .on('error', () => {})
        .pipe(onward.on('error', () => {}))
        .pipe(socket);
    });
    const at = packageFetchingFrom(mirror.url);
    for (const [name, value] of Object.entries(settings)) vi.stubEnv(name, value.replace('PROXY', proxy.url));
    await downloadElectron(at(), quiet);
    expect(readFileSync(at('dist/version'), 'utf8')).toBe('45.0.0');
    expect(requests).toEqual(['/v45.0.0/electron-v45.0.0-linux-x64.zip']);
    expect(tunnels).toEqual(Array(times).fill(`127.0.0.1:${mirror.port}`));
  });

  test('asks HTTPS_PROXY for a secure address, and says when the proxy wants a password', async () => {
    const proxy = await serve();
    proxy.server.on('connect', (_request, socket) =>
      socket.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n'),
    );
    const at = packageFetchingFrom(`https://127.0.0.1:${(await serve()).port}/`);
    vi.stubEnv('HTTPS_PROXY', `127.0.0.1:${proxy.port}`);
    await expect(downloadElectron(at(), quiet)).rejects.toThrow(/407.*Check the proxy settings/);
  });

  test('has a time limit that starts again with each piece, and is given up when it runs out', async () => {
    let sendPiece;
    const mirror = await serve((_request, reply) => {
      reply.writeHead(200, { 'Content-Length': archive.length });
      sendPiece = () => reply.write(archive.subarray(0, 10));
      sendPiece();
    });
    const at = packageFetchingFrom(mirror.url);
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    const seen = [];
    const onProgress = ({ transferred }) => {
      seen.push(transferred);
      const isLast = seen.length === 4;
      vi.advanceTimersByTime(isLast ? 60_000 : 50_000);
      if (!isLast) sendPiece();
    };
    await expect(downloadElectron(at(), onProgress)).rejects.toThrow('nothing arrived for 60 seconds');
    expect(seen).toEqual([10, 20, 30, 40]);
  });

  test.each([
    ['Response code 404', (_request, reply) => reply.writeHead(404).end()],
    ['does not match its checksum', (_request, reply) => reply.end('<p>Please log in</p>')],
    ['the connection was cut', (request) => request.socket.destroy()],
  ])('names the cause: %s', async (cause, listener) => {
    const at = packageFetchingFrom((await serve(listener)).url);
    await expect(downloadElectron(at(), quiet)).rejects.toThrow(cause);
  });

  test('shows its progress in a few lines of a log', () => {
    const lines = [];
    const print = progressPrinter({ isTTY: false, write: (line) => lines.push(line) });
    for (const megabytes of [1, 2, 10, 11, 25, 25]) print({ transferred: megabytes * 1e6, total: 25e6 });
    expect(lines).toEqual(['4%', '40%', '100%'].map((share) => `Downloading Electron: ${share} of 25 MB\n`));
  });
});
