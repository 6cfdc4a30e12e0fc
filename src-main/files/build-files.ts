import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { pageHeaders } from '../../shared/host/page-policy';
import { isVisibleInside } from './paths';

const mediaTypes = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.json', 'application/json'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.jpg', 'image/jpeg'],
  ['.webp', 'image/webp'],
  ['.woff2', 'font/woff2'],
]);

export interface Served {
  readonly status: number;
  readonly headers: Record<string, string>;
  readonly body: Uint8Array<ArrayBuffer> | string;
}

/** Answers a URL with a file of the build in `folder`, and with nothing else. */
export async function buildFile(folder: string, url: string): Promise<Served> {
  try {
    const { pathname } = new URL(url, 'widgetry://editor');
    const path = join(folder, pathname === '/' ? 'index.html' : decodeURIComponent(pathname));
    if (!isVisibleInside(folder, path)) return notFound;
    const type = mediaTypes.get(extname(path)) ?? 'application/octet-stream';
    return { status: 200, headers: { ...pageHeaders, 'Content-Type': type }, body: await readFile(path) };
  } catch {
    return notFound;
  }
}

export const notFound: Served = {
  status: 404,
  headers: { ...pageHeaders, 'Content-Type': 'text/plain' },
  body: 'Not found',
};
