import { randomBytes } from 'node:crypto';
import { constants, type Stats } from 'node:fs';
import { access, open, readlink, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { InputError } from '../../shared/base/input-error';
import type { Content } from '../../shared/host/files';
import { codeOf, explained, isMissing } from './file-error';
import { realPathOf } from './paths';

/**
 * Writes a file so that, whenever the process dies, it is the old version or the new one, whole.
 * Links are followed and permissions kept. A folder that has vanished is an error, not made anew.
 */
export function writeAtomically(path: string, content: Content): Promise<void> {
  return explained('write', basename(path), async () => {
    const old = await stat(path).catch(() => null);
    // Windows would report this as a lack of permission.
    if (old?.isDirectory()) throw new InputError(`Cannot write "${basename(path)}": it is a folder.`);
    // Renaming over a device such as /dev/stdout would replace it.
    if (old && !old.isFile()) return writeFile(path, content);
    // Renaming would also get round a file's own write protection.
    if (old) await access(path, constants.W_OK);

    const target = await followLinks(path);
    const draft = join(dirname(target), `.widgetry-${randomBytes(6).toString('hex')}.tmp`);
    try {
      await writeDraft(draft, content, old);
      await replace(draft, target);
    } catch (error) {
      await rm(draft, { force: true }).catch(() => undefined);
      throw error;
    }
    await flushFolder(dirname(target));
  });
}

/** Unlike `realPathOf`, this also follows a link to a file that does not exist yet. */
async function followLinks(path: string): Promise<string> {
  try {
    return await realPathOf(path);
  } catch (error) {
    if (!isMissing(error)) throw error;
    const link = await readlink(path).catch(() => null);
    return link === null ? path : followLinks(resolve(await realPathOf(dirname(path)), link));
  }
}

async function writeDraft(path: string, content: Content, old: Stats | null): Promise<void> {
  const file = await open(path, 'wx', old?.mode);
  try {
    await file.writeFile(content);
    if (old) {
      // Only root may give a file away, and some disks keep neither owners nor modes.
      await file.chown(old.uid, old.gid).catch(() => undefined);
      await file.chmod(old.mode).catch(() => undefined);
    }
    await file.sync();
  } finally {
    await file.close();
  }
}

/** On Windows, virus scanners and indexers hold a new file open for a moment. */
async function replace(draft: string, target: string, triesLeft = 10): Promise<void> {
  try {
    await rename(draft, target);
  } catch (error) {
    const isHeld = process.platform === 'win32' && ['EPERM', 'EBUSY', 'EACCES'].includes(codeOf(error));
    if (!isHeld || triesLeft === 0) throw error;
    await setTimeout(100);
    await replace(draft, target, triesLeft - 1);
  }
}

/** Makes the rename survive a power cut, on the systems that can flush a folder. */
async function flushFolder(path: string): Promise<void> {
  const folder = await open(path).catch(() => null);
  await folder?.sync().catch(() => undefined);
  await folder?.close();
}
