import { randomId } from '../../../shared/host/tokens';
import type { DiskFile } from './disk-file';
import { find, nameOf, parentOf, type Picked } from './selection';
import { removeBackup, type FileSet, writeBackup, writeFileSet } from './storage';
import { claim } from './tab-claims';

/** Browser storage holds a copy of each file, so a larger project is asked for its files again. */
const maxStoredBytes = 2 ** 30;

/** The open project in a browser, where a stored path is only a name for a file that the user picked. */
export class BrowserProject {
  readonly close: () => void;
  /** The scene's file, if it can be saved in place. */
  diskFile: DiskFile | undefined;

  constructor(
    public fileName: string | null = null,
    readonly fileSetKey = randomId(),
    readonly fileSet: FileSet = new Map(),
    /** The path of the scene's own file, and the files that were picked with it. */
    private readonly source: Picked | null = null,
    private readonly backupId = randomId(),
  ) {
    this.close = claim(backupId, fileSetKey);
  }

  storedPathOf(picked: Picked): string {
    let path = picked.path;
    for (let copy = 2; this.#isTaken(path, picked); copy++) path = `${copy}/${picked.path}`;
    this.#keep(path, picked);
    return path;
  }

  resolve(path: string): Picked | null {
    const beside = this.source && find(this.source.files, parentOf(this.source.path), path);
    if (beside && !this.fileSet.has(path)) this.#keep(path, beside);
    return this.fileSet.get(path) ?? null;
  }

  backUp(work: { name: string; text: string } | null): Promise<void> {
    if (!work) return removeBackup(this.backupId);
    return writeBackup(this.backupId, {
      ...work,
      time: Date.now(),
      shelf: this.fileSetKey,
      fileName: this.fileName,
      diskFile: this.diskFile,
    });
  }

  /** Two scans may well share a name, and must not share a path. */
  #isTaken(path: string, picked: Picked): boolean {
    const other = this.fileSet.get(path);
    return other !== undefined && signatureOf(other) !== signatureOf(picked);
  }

  #keep(path: string, picked: Picked): void {
    this.fileSet.set(path, picked);
    const files = new Set([...this.fileSet.values()].flatMap((entry) => [...entry.files.values()]));
    const bytes = [...files].reduce((sum, file) => sum + file.size, 0);
    if (bytes <= maxStoredBytes) void writeFileSet(this.fileSetKey, this.fileSet);
  }
}

function signatureOf({ files, path }: Picked): string {
  const own = [...files].filter(([key]) => key === path || key.startsWith(`${path}/`));
  return own.map(([key, file]) => [nameOf(key), file.size, file.lastModified]).join();
}
