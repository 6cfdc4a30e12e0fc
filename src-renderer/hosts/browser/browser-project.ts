import { randomId } from '../../../shared/host/handles';
import { find, nameOf, parentOf, type Picked } from './selection';
import { removeBackup, type Shelf, writeBackup, writeShelf } from './storage';
import { claim } from './tab-claims';

/** Browser storage holds a copy of each file, so a larger project is asked for its files again. */
const mostShelvedBytes = 2 ** 30;

/** The open project in a browser, where a stored path is only the name of something once picked. */
export class BrowserProject {
  readonly close: () => void;

  constructor(
    public fileName: string | null = null,
    readonly shelfKey = randomId(),
    private readonly shelf: Shelf = new Map(),
    /** The scene's own file, among those that were picked with it. */
    private readonly source: Picked | null = null,
    private readonly backupId = randomId(),
  ) {
    this.close = claim(backupId, shelfKey);
  }

  storedPathOf(picked: Picked): string {
    let path = picked.path;
    for (let copy = 2; this.#isTaken(path, picked); copy++) path = `${copy}/${picked.path}`;
    this.#shelve(path, picked);
    return path;
  }

  resolve(path: string): Picked | null {
    const beside = this.source && find(this.source.files, parentOf(this.source.path), path);
    if (beside && !this.shelf.has(path)) this.#shelve(path, beside);
    return this.shelf.get(path) ?? null;
  }

  backUp(work: { name: string; text: string } | null): Promise<void> {
    if (!work) return removeBackup(this.backupId);
    return writeBackup(this.backupId, {
      ...work,
      time: Date.now(),
      shelf: this.shelfKey,
      fileName: this.fileName,
    });
  }

  /** Two scans may well share a name, and must not share a path. */
  #isTaken(path: string, picked: Picked): boolean {
    const other = this.shelf.get(path);
    return other !== undefined && signatureOf(other) !== signatureOf(picked);
  }

  #shelve(path: string, picked: Picked): void {
    this.shelf.set(path, picked);
    const files = new Set([...this.shelf.values()].flatMap((entry) => [...entry.files.values()]));
    const bytes = [...files].reduce((sum, file) => sum + file.size, 0);
    if (bytes <= mostShelvedBytes) void writeShelf(this.shelfKey, this.shelf);
  }
}

function signatureOf({ files, path }: Picked): string {
  const own = [...files].filter(([key]) => key === path || key.startsWith(`${path}/`));
  return own.map(([key, file]) => [nameOf(key), file.size, file.lastModified]).join();
}
