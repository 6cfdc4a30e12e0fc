import { InputError } from '../../shared/base/input-error';
import { folderOfWholeFiles, type Locate, sourceIn } from '../../shared/base/sources';

/** Reads from the folder of a URL and from below it. Without a URL, nothing is fetched at all. */
export function locateUnder(baseUrl: string | URL | undefined): Locate {
  const load = async (path: string): Promise<Uint8Array> => {
    if (baseUrl === undefined) throw new InputError('Give `baseUrl` for a scene that has data beside it.');
    const base = new URL('.', new URL(baseUrl, document.baseURI));
    const url = new URL(path.split(/[/\\]/).map(encodeURIComponent).join('/'), base);
    if (!url.href.startsWith(base.href)) throw new InputError(`"${path}" lies outside the scene's folder.`);
    const response = await fetch(url);
    if (!response.ok) throw new InputError(`Cannot read "${path}": the server answers ${response.status}.`);
    return new Uint8Array(await response.arrayBuffer());
  };
  return (path) => Promise.resolve(sourceIn(folderOfWholeFiles(load), path));
}
