import { existsSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import type { SaveOutcome } from '../../shared/host/contract';
import { checkSceneSize, type ChosenFile, type SaveTarget } from '../../shared/host/files';
import type { Folder } from '../../shared/base/folder';
import { admit, confinedFolder } from '../files/confined-folder';
import { explained, isMissing } from '../files/file-error';
import { absolutePath, isVisibleInside, realPathIfAny, storedPath } from '../files/paths';
import type { ChosenFiles } from './chosen-files';
import { type AskConsent, AllowedFolders } from './allowed-folders';
import { type DiskChange, SceneFile, versionOf, versionOnDisk } from './scene-file';
import type { SharedProjects } from './shared-projects';
import { WindowBackups } from './window-backups';

export interface WorkspaceSetup {
  readonly shared: SharedProjects;
  readonly files: ChosenFiles;
  readonly askConsent: AskConsent;
  readonly onDiskChange: (change: DiskChange, file: ChosenFile) => void;
}

/** The project that is open in one window: its file, what it may read, and its backup. */
export class Workspace {
  readonly backups: WindowBackups;
  readonly #shared: SharedProjects;
  readonly #files: ChosenFiles;
  readonly #versionsRead = new Map<string, string>();
  #allowed: AllowedFolders;
  #file: SceneFile | null = null;
  #stopWatching: (() => void) | undefined;

  constructor(private readonly setup: WorkspaceSetup) {
    this.#shared = setup.shared;
    this.backups = new WindowBackups(setup.shared);
    this.#files = setup.files;
    this.#allowed = this.#newAllowedFolders(null, []);
  }

  /** Null until the scene has been saved. */
  get path(): string | null {
    return this.#file?.path ?? null;
  }

  get folder(): string | null {
    return this.#file && dirname(this.#file.path);
  }

  folderOf(token: string): Folder {
    const { base, ownFolder, realPath } = this.#files.readable.get(token);
    return confinedFolder(base, async (real, name) => {
      if (real !== realPath && !isVisibleInside(ownFolder, real)) await this.#allowed.require(real, name);
    });
  }

  /** Files that the user has just picked, dropped or started the app on. */
  choose(paths: readonly string[]): Promise<ChosenFile[]> {
    this.#allowed.forgetRefusal();
    return this.#files.addAll(paths);
  }

  storedPathOf(token: string): string {
    const { path, realPath } = this.#files.readable.get(token);
    if (!this.#allowed.covers(realPath)) this.#allowed.grant(realPath);
    return storedPath(this.#allowed.base, path);
  }

  resolve(path: string): Promise<ChosenFile | null> {
    const allowed = this.#allowed;
    return explained('read', path, async () => {
      if (!this.#isResolvable(path)) return null;
      try {
        await admit(allowed.base ?? '', path, (real, name) => allowed.require(real, name));
      } catch (error) {
        if (isMissing(error)) return null;
        throw error;
      }
      return this.#files.add(absolutePath(allowed.base ?? '', path), 'scene');
    });
  }

  noteCopy(text: string, paths: readonly string[]): void {
    const locate = async (path: string): Promise<[string, string][]> => {
      const file = await this.resolve(path).catch(() => null);
      return file ? [[path, this.#files.readable.get(file.token).path]] : [];
    };
    const files = Promise.all(paths.map(locate)).then((found) => found.flat());
    this.#shared.lastCopy = { text, project: this.backups.id, files };
  }

  /** Copying and pasting is the user's consent to read the copied files, and no others. */
  async pastedPaths(text: string): Promise<[string, string][]> {
    const copy = this.#shared.lastCopy;
    if (copy?.text !== text || copy.project === this.backups.id) return [];
    const paths: [string, string][] = [];
    for (const [stored, absolute] of await copy.files) {
      const { token } = await this.#files.add(absolute, 'scene');
      paths.push([stored, this.storedPathOf(token)]);
    }
    return paths;
  }

  async readScene(token: string): Promise<Uint8Array> {
    const name = basename(this.#files.readable.get(token).path);
    const folder = this.folderOf(token);
    checkSceneSize(name, await folder.size(name));
    const bytes = await folder.read(name);
    this.#versionsRead.set(token, versionOf(bytes));
    return bytes;
  }

  async open(token: string | null): Promise<SaveTarget | null> {
    const { history } = this.#shared;
    const version = token === null ? undefined : this.#versionsRead.get(token);
    if (token === null) {
      this.#begin(null, this.#newAllowedFolders(null, []));
    } else if (version === undefined) {
      const { file, base, grants } = await this.backups.read(token);
      this.#begin(
        file && new SceneFile(file.path, file.version),
        this.#newAllowedFolders(base, grants),
        token,
      );
    } else {
      const { path, base } = this.#files.readable.get(token);
      this.#begin(new SceneFile(path, version), this.#newAllowedFolders(base, history.grantsOf(path)));
      await history.noteUse(path);
    }
    return this.#file && this.#files.addTarget(this.#file.path);
  }

  /** What the project could read in its old folder, it can still read from the new one. */
  async pathsFrom(target: string, paths: readonly string[]): Promise<string[]> {
    const folder = dirname(this.#files.writable.get(target));
    const allowed = this.#allowed;
    if (folder === allowed.base || (await this.#hasMovedTo(folder))) return [...paths];
    const rewrite = async (path: string): Promise<string> => {
      if (!this.#isResolvable(path)) return path;
      const absolute = absolutePath(allowed.base ?? '', path);
      if (allowed.covers(absolute)) {
        const real = await realPathIfAny(absolute);
        if (allowed.covers(real)) allowed.grant(real);
      }
      return storedPath(folder, absolute);
    };
    return Promise.all(paths.map(rewrite));
  }

  async save(target: string, text: string, overwrite: boolean): Promise<SaveOutcome> {
    const path = this.#files.writable.get(target);
    const file = this.#file?.path === path ? this.#file : new SceneFile(path, null);
    const hasMoved = await this.#hasMovedTo(dirname(path));
    // For any other file, the save dialog has already asked about replacing it.
    const outcome = await file.save(text, overwrite || file !== this.#file);
    if (outcome !== 'saved') return outcome;
    if (hasMoved) this.#allowed = this.#newAllowedFolders(dirname(path), this.#allowed.grants);
    if (file !== this.#file) this.#watch(file);
    await Promise.all([this.#shared.history.noteUse(path), this.#rememberGrants()]);
    return outcome;
  }

  backUp(work: { name: string; text: string } | null): Promise<void> {
    if (!work) return this.backups.write(null);
    const file = this.#file && { path: this.#file.path, version: this.#file.version };
    const { base, grants } = this.#allowed;
    return this.backups.write({ ...work, time: Date.now(), file, base, grants });
  }

  /** Call it when the window closes. */
  close(): void {
    this.#watch(null);
    this.backups.releaseAll();
  }

  /** Whether the folder that stored paths start from was renamed to this while the project was open. */
  async #hasMovedTo(folder: string): Promise<boolean> {
    const file = this.#file;
    const { base } = this.#allowed;
    if (!file || base !== dirname(file.path) || existsSync(base)) return false;
    return (await versionOnDisk(join(folder, basename(file.path)))) === file.version;
  }

  /** False for a URL, and for a relative path in a scene that has no folder yet. */
  #isResolvable(path: string): boolean {
    return (
      path !== '' && !/^[a-z][a-z\d+.-]+:/i.test(path) && (this.#allowed.base !== null || isAbsolute(path))
    );
  }

  #begin(file: SceneFile | null, allowed: AllowedFolders, backupId?: string): void {
    this.backups.switchTo(backupId);
    this.#allowed = allowed;
    this.#watch(file);
  }

  #watch(file: SceneFile | null): void {
    this.#stopWatching?.();
    this.#file = file;
    this.#stopWatching = file?.watch(
      (change) => void this.#files.add(file.path).then((chosen) => this.setup.onDiskChange(change, chosen)),
    );
  }

  #newAllowedFolders(base: string | null, grants: readonly string[]): AllowedFolders {
    return new AllowedFolders(base, grants, this.setup.askConsent, () => this.#rememberGrants());
  }

  async #rememberGrants(): Promise<void> {
    if (this.#file) await this.#shared.history.setGrants(this.#file.path, this.#allowed.grants);
  }
}
