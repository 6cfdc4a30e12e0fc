import type { FolderAccess } from '../../shared/host/files';
import type { Folder } from '../../shared/base/folder';
import { pickedFolder } from './browser/picked-folder';
import { servedFolder } from './served-folder';

/** Works in a worker as well as in the page. */
export function openFolder(access: FolderAccess): Folder {
  return access.kind === 'served' ? servedFolder(access.url) : pickedFolder(access.files, access.base);
}
