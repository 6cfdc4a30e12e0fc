import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Windows has neither permission bits nor named pipes among its files. */
export const isPosix = process.platform !== 'win32';

/** Windows lets only administrators and Developer Mode link to a file. A junction to a folder needs no rights. */
export const canLinkFiles = (() => {
  const folder = mkdtempSync(join(tmpdir(), 'widgetry-'));
  try {
    symlinkSync('target', join(folder, 'link'), 'file');
    return true;
  } catch {
    return false;
  } finally {
    rmSync(folder, { recursive: true });
  }
})();
