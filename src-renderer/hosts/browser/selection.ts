/** Files that the user picked together, by their paths within what was picked. */
export type Selection = ReadonlyMap<string, File>;

/** One file or folder of a selection. It is plain data, which browser storage can keep. */
export interface Picked {
  readonly files: Selection;
  readonly path: string;
  readonly isFolder: boolean;
}

export function nameOf(path: string): string {
  return path.split(/[/\\]/).filter(Boolean).at(-1) ?? '';
}

export function parentOf(path: string): string {
  return path.split('/').slice(0, -1).join('/');
}

/** `path` as seen from `base`, with its dots resolved; null if it leads out of the selection. */
function joinPaths(base: string, path: string): string | null {
  const steps = base.split('/').filter(Boolean);
  for (const step of path.split(/[/\\]/)) {
    if (step === '..' && steps.pop() === undefined) return null;
    if (!['..', '.', ''].includes(step)) steps.push(step);
  }
  return steps.join('/');
}

/**
 * What `path` names from `base`. A file dialog drops the folders from the files that it picks, so
 * where the path leads nowhere, its last name is sought in `base` itself.
 */
export function find(files: Selection, base: string, path: string): Picked | null {
  for (const place of [joinPaths(base, path), joinPaths(base, nameOf(path))]) {
    if (place === null) continue;
    if (files.has(place)) return { files, path: place, isFolder: false };
    const prefix = place === '' ? '' : `${place}/`;
    if ([...files.keys()].some((key) => key.startsWith(prefix)))
      return { files, path: place, isFolder: true };
  }
  return null;
}

/** The files and folders at the top of a selection. */
export function topOf(files: Selection): Picked[] {
  const names = new Set([...files.keys()].map((path) => path.split('/')[0]));
  return [...names].map((path) => ({ files, path, isFolder: !files.has(path) }));
}
