import type { PartOfFile } from '../../shared/base/folder';
import { InputError } from '../../shared/base/input-error';
import { folderOfWholeFiles, type Locate, sourceIn } from '../../shared/base/sources';

/** Reads from the folder of a URL and from below it. Without a URL, nothing is fetched at all. */
export function locateUnder(baseUrl: string | URL | undefined): Locate {
  const request = (path: string, options?: RequestInit): Promise<Response> => {
    if (baseUrl === undefined) throw new InputError('Give `baseUrl` for a scene that has data beside it.');
    const base = new URL('.', new URL(baseUrl, document.baseURI));
    const url = new URL(path.split(/[/\\]/).map(encodeURIComponent).join('/'), base);
    if (!url.href.startsWith(base.href)) throw new InputError(`"${path}" lies outside the scene's folder.`);
    return fetch(url, options).catch((cause: unknown) => {
      throw new InputError(`Cannot read "${path}": the server cannot be reached.`, { cause });
    });
  };
  const load = async (path: string): Promise<Uint8Array> => bytesOf(checked(await request(path), path));

  const readIfPresent = async (path: string, part?: PartOfFile): Promise<Uint8Array | undefined> => {
    if (part && 'suffixLength' in part) {
      // Many servers misread a range that counts from the end, so the size is asked for first.
      const head = await request(path, { method: 'HEAD' });
      if (isMissing(head)) return undefined;
      const size = Number(checked(head, path).headers.get('Content-Length'));
      if (size < part.suffixLength) return (await load(path)).subarray(-part.suffixLength);
      return readIfPresent(path, { offset: size - part.suffixLength, length: part.suffixLength });
    }
    const response = await request(
      path,
      part && { headers: { Range: `bytes=${part.offset}-${part.offset + part.length - 1}` } },
    );
    if (isMissing(response)) return undefined;
    const bytes = await bytesOf(checked(response, path));
    return part && response.status !== 206 ? bytes.slice(part.offset, part.offset + part.length) : bytes;
  };
  return (path) => Promise.resolve(sourceIn({ ...folderOfWholeFiles(load), readIfPresent }, path));
}

/** The server of a single-page application answers with its page for any file that it lacks. */
function isMissing({ status, ok, headers }: Response): boolean {
  return status === 404 || (ok && (headers.get('Content-Type')?.startsWith('text/html') ?? false));
}

function checked(response: Response, path: string): Response {
  if (response.ok) return response;
  throw new InputError(`Cannot read "${path}": the server answers ${response.status}.`);
}

async function bytesOf(response: Response): Promise<Uint8Array> {
  return new Uint8Array(await response.arrayBuffer());
}
