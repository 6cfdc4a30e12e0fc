import { app, protocol } from 'electron';
import { join } from 'node:path';
import { folderQuerySchema } from '../../shared/host/folder-query';
import { pageHeaders } from '../../shared/host/page-policy';
import { InputError } from '../../shared/base/input-error';
import type { Folder } from '../../shared/base/folder';
import { buildFile } from '../files/build-files';

const scheme = 'widgetry';
const foldersPath = '/folders/';

/** Set by `npm run dev`. A packaged app never looks at it. */
const devServer = app.isPackaged ? undefined : process.env.WIDGETRY_DEV_SERVER;

export const editorUrl = devServer ?? `${scheme}://editor/`;

export function isOwnUrl(url: string): boolean {
  const own = [`${scheme}://editor/`, editorUrl, editorUrl.replace(/^http/, 'ws')];
  return own.some((start) => url.startsWith(start));
}

export function folderUrl(token: string): string {
  return `${scheme}://editor${foldersPath}${token}`;
}

/** Must run before the app is ready. */
export function registerScheme(): void {
  const privileges = { standard: true, secure: true, supportFetchAPI: true, corsEnabled: true };
  protocol.registerSchemesAsPrivileged([{ scheme, privileges }]);
}

/** Serves the editor's build, and the folders around the files that it holds tokens for. */
export function serveEditor(folderOf: (token: string) => Folder): void {
  protocol.handle(scheme, async (request) => {
    const { pathname, search } = new URL(request.url);
    if (pathname.startsWith(foldersPath)) {
      return answer(() => callFolder(folderOf(pathname.slice(foldersPath.length)), search));
    }
    const { body, ...head } = await buildFile(join(__dirname, '../editor'), request.url);
    return new Response(body, head);
  });
}

async function callFolder(folder: Folder, search: string): Promise<BodyInit> {
  const { call, path, start, end } = folderQuerySchema.parse(JSON.parse(decodeURIComponent(search.slice(1))));
  if (call === 'read') return (await folder.read(path, start, end)) as Uint8Array<ArrayBuffer>;
  return JSON.stringify(await folder[call](path));
}

/** The type and `nosniff` keep a user's file from ever being run as a script or shown as a page. */
async function answer(body: () => Promise<BodyInit>): Promise<Response> {
  const headers = {
    ...pageHeaders,
    ...(devServer && { 'Access-Control-Allow-Origin': new URL(devServer).origin }),
    ...(devServer && { 'Access-Control-Expose-Headers': 'Problem' }),
    'Content-Type': 'application/octet-stream',
    'Cache-Control': 'no-store',
  };
  try {
    return new Response(await body(), { headers });
  } catch (error) {
    // A reader tries names that may not exist, and each failing status would be logged as an error.
    const problem = error instanceof InputError ? error.message : 'That is not a valid file name.';
    return new Response(problem, { headers: { ...headers, Problem: 'yes' } });
  }
}
