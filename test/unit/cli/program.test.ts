import { request } from 'node:http';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { version } from '../../../package.json';
import { serveBuild } from '../../../src-main/cli/serve-build';
import { temporaryFolder } from '../temporary-folder';
import { widgetry } from './widgetry';

test('--version and --help print to standard output and succeed', async () => {
  expect(await widgetry('--version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
  expect(await widgetry('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('--browser') });
});

test.each([
  [['--bogus'], 2, "unknown option '--bogus'"],
  [['frobnicate', 'a.json'], 2, 'no command or file "frobnicate"'],
  [['package.json', 'LICENSE'], 2, 'one file at a time'],
  [['--browser', '--port', 'many'], 2, 'Give 0 to 65535'],
  [['gone.widgets.json'], 1, 'Cannot read "gone.widgets.json": there is no such file.'],
])('%j ends with status %i and a message', async (words, status, message) => {
  const result = await widgetry(...words);
  expect(result).toEqual({ status, stdout: '', stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
});

test('the browser edition’s server gives its own build on loopback, and nothing else', async () => {
  const at = temporaryFolder({ 'build/index.html': 'editor', 'build-secret': 'secret', secret: 'secret' });
  const server = await serveBuild(at('build'));
  onTestFinished(server.close);
  // Unlike fetch, this sends a path exactly as it is written.
  const statusOf = (options: object) =>
    new Promise((resolve) =>
      request(server.url, options, (reply) => resolve(reply.resume().statusCode)).end(),
    );

  expect(new URL(server.url).hostname).toBe('127.0.0.1');
  const page = await fetch(server.url);
  expect(await page.text()).toBe('editor');
  expect(page.headers.get('content-security-policy')).toContain("default-src 'none'");

  const paths = ['/../secret', '/..%2fsecret', '/%2e%2e/secret', '/..%5csecret', '/..%2fbuild-secret'];
  const secret = pathToFileURL(at('secret')).pathname;
  for (const path of [...paths, secret, `/${secret}`, '/%00', '/%']) {
    expect(await statusOf({ path }), path).toBe(404);
  }
  expect(await statusOf({ method: 'PUT' })).toBe(404);
  expect(await statusOf({ headers: { host: 'rebound.invalid' } })).toBe(404);
  expect(await statusOf({ method: 'HEAD' })).toBe(200);
});
