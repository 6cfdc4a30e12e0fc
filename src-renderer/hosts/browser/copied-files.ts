import type { BrowserProject } from './browser-project';
import { type FileSet, readCopy, readFileSet, type StoredCopy, writeCopy } from './storage';

/** Carries the files that copied items refer to into another project, in this tab or in another. */
export class CopiedFiles {
  /** This tab's last copy. It also serves when storage is off, or the files are too large for it. */
  #own: (StoredCopy & { readonly fileSet: FileSet }) | undefined;

  note(project: BrowserProject, text: string, given: readonly string[]): Promise<void> {
    const paths = given.filter((path) => project.resolve(path));
    const copy = { text, paths, fileSetKey: project.fileSetKey };
    this.#own = { ...copy, fileSet: project.fileSet };
    return writeCopy(copy);
  }

  async pasteInto(project: BrowserProject, text: string): Promise<[string, string][]> {
    const copy = (await readCopy()) ?? this.#own;
    if (copy?.text !== text || copy.fileSetKey === project.fileSetKey) return [];
    const fileSet =
      copy.fileSetKey === this.#own?.fileSetKey ? this.#own.fileSet : await readFileSet(copy.fileSetKey);
    return copy.paths.flatMap((path): [string, string][] => {
      const picked = fileSet.get(path);
      return picked ? [[path, project.storedPathOf(picked)]] : [];
    });
  }
}
