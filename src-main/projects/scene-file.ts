import { createHash } from 'node:crypto';
import { createReadStream, unwatchFile, watchFile } from 'node:fs';
import type { SaveOutcome } from '../../shared/host/contract';
import type { Content } from '../../shared/host/files';
import { Lock } from '../../shared/base/lock';
import { writeAtomically } from '../files/write-atomically';

export type DiskChange = 'changed' | 'removed';

/** Polling sees files replaced by renaming, behind links and on network drives, which events miss. */
const pollInterval = 500;

/** A version is a hash of the content, since dates mislead: a checkout touches files, and a copy can keep its date. */
export function versionOf(content: Content): string {
  return createHash('sha256').update(content).digest('hex');
}

export async function versionOnDisk(path: string): Promise<string | null> {
  const hash = createHash('sha256');
  try {
    for await (const chunk of createReadStream(path)) hash.update(chunk as Uint8Array);
    return hash.digest('hex');
  } catch {
    return null;
  }
}

/** A project's file, with the version of it that the editor last read or wrote. */
export class SceneFile {
  readonly #lock = new Lock();

  constructor(
    readonly path: string,
    public version: string | null,
  ) {}

  save(text: string, overwrite: boolean): Promise<SaveOutcome> {
    return this.#lock.run(async () => {
      const found = overwrite ? null : await versionOnDisk(this.path);
      if (found !== null && found !== this.version) return 'changed-on-disk';
      await writeAtomically(this.path, text);
      this.version = versionOf(text);
      return 'saved';
    });
  }

  /** Reports once each version that another program writes, until the returned function is called. */
  watch(report: (change: DiskChange) => void): () => void {
    let lastSeen = this.version;
    let isWatching = true;
    const look = (): void =>
      void this.#lock.run(async () => {
        const found = await versionOnDisk(this.path);
        const isNew = found !== this.version && found !== lastSeen;
        lastSeen = found;
        if (isNew && isWatching) report(found === null ? 'removed' : 'changed');
      });
    watchFile(this.path, { interval: pollInterval, persistent: false }, look);
    look();
    return () => {
      isWatching = false;
      unwatchFile(this.path, look);
    };
  }
}
