import { existsSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import type { Backup, SaveOutcome } from '../../shared/host/contract';
import { checkSceneSize, type ChosenFile, type SaveTarget } from '../../shared/host/files';
import { randomId } from '../../shared/host/tokens';
import type { Folder } from '../../shared/base/folder';
import { admit, confinedFolder } from '../files/confined-folder';
import { explained, isMissing } from '../files/file-error';
import { absolutePath, isVisibleInside, realPathIfAny, storedPath } from '../files/paths';
import { Backups } from './backups';
import type { ChosenFiles } from './chosen-files';
import { ProjectHistory } from './project-history';
import { type AskConsent, AllowedFolders } from './allowed-folders';
import { type DiskChange, SceneFile, versionOf, versionOnDisk } from './scene-file';

export interface WorkspaceSetup {
  /** Where backups and history are kept. */
  readonly dataFolder: string;
  readonly files: ChosenFiles;
  readonly askConsent: AskConsent;
  readonly onDiskChange: (change: DiskChange, file: ChosenFile) => void;
}

/** The open project: its file, what it may read, and its backup. */
export class Workspace {
  readonly history: ProjectHistory;
  readonly #backups: Backups;
  readonly #files: ChosenFiles;
  readonly #versionsRead = new Map<string, string>();
  #backupId = randomId();
  #allowed: AllowedFolders;
  #file: SceneFile | null = null;
  #stopWatching: (() => void) | undefined;

  constructor(private readonly setup: WorkspaceSetup) {
    this.history = new ProjectHistory(setup.dataFolder);
    this.#backups = new Backups(join(setup.dataFolder, 'backups'));
    this.#files = setup.files;
    this.#allowed = this.#newAllowedFolders(null, []);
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
      if (!this.#hasMeaning(path)) return null;
      try {
        await admit(allowed.base ?? '', path, (real, name) => allowed.require(real, name));
      } catch (error) {
        if (isMissing(error)) return null;
        throw error;
      }
      return this.#files.add(absolutePath(allowed.base ?? '', path), 'scene');
    });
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
    const version = token === null ? undefined : this.#versionsRead.get(token);
    if (token === null) {
      this.#begin(randomId(), null, this.#newAllowedFolders(null, []));
    } else if (version === undefined) {
      const { file, base, grants } = await this.#backups.read(token);
      this.#begin(
        token,
        file && new SceneFile(file.path, file.version),
        this.#newAllowedFolders(base, grants),
      );
    } else {
      const { path, base } = this.#files.readable.get(token);
      this.#begin(
        randomId(),
        new SceneFile(path, version),
        this.#newAllowedFolders(base, this.history.grantsOf(path)),
      );
      await this.history.noteUse(path);
    }
    return this.#file && this.#files.addTarget(this.#file.path);
  }

  /** What the project could read in its old folder, it can still read from the new one. */
  async pathsFrom(target: string, paths: readonly string[]): Promise<string[]> {
    const folder = dirname(this.#files.writable.get(target));
    const allowed = this.#allowed;
    if (folder === allowed.base || (await this.#hasMovedTo(folder))) return [...paths];
    const respell = async (path: string): Promise<string> => {
      if (!this.#hasMeaning(path)) return path;
      const absolute = absolutePath(allowed.base ?? '', path);
      if (allowed.covers(absolute)) {
        const real = await realPathIfAny(absolute);
        if (allowed.covers(real)) allowed.grant(real);
      }
      return storedPath(folder, absolute);
    };
    return Promise.all(paths.map(respell));
  }

  async save(target: string, text: string, overwrite: boolean): Promise<SaveOutcome> {
    const path = this.#files.writable.get(target);
    const file = this.#file?.path === path ? this.#file : new SceneFile(path, null);
    const hasMoved = await this.#hasMovedTo(dirname(path));
    // For any other file, the save dialog has already asked about replacing it.
    const outcome = await file.save(text, overwrite || file !== this.#file);
    if (outcome !== 'saved') return outcome;
    if (hasMoved) this.#allowed = this.#newAllowedFolders(dirname(path), this.#allowed.grants);
    if (file !== this.#file) this.#follow(file);
    await Promise.all([this.history.noteUse(path), this.#rememberGrants()]);
    return outcome;
  }

  backUp(work: { name: string; text: string } | null): Promise<void> {
    if (!work) return this.#backups.remove(this.#backupId);
    const file = this.#file && { path: this.#file.path, version: this.#file.version };
    const { base, grants } = this.#allowed;
    return this.#backups.write(this.#backupId, { ...work, time: Date.now(), file, base, grants });
  }

  async backups(): Promise<Backup[]> {
    const others = (await this.#backups.list()).filter(({ id }) => id !== this.#backupId);
    return others.map(({ id, record }) => ({ token: id, name: record.name, time: record.time }));
  }

  async readBackup(token: string): Promise<string> {
    return (await this.#backups.read(token)).text;
  }

  discardBackup(token: string): Promise<void> {
    return this.#backups.remove(token);
  }

  /** Whether the folder that stored paths start from was renamed to this while the project was open. */
  async #hasMovedTo(folder: string): Promise<boolean> {
    const [file, { base }] = [this.#file, this.#allowed];
    if (!file || base !== dirname(file.path) || existsSync(base)) return false;
    return (await versionOnDisk(join(folder, basename(file.path)))) === file.version;
  }

  /** A relative path leads nowhere from a scene that has no folder, and a URL nowhere from any. */
  #hasMeaning(path: string): boolean {
    return (
      path !== '' && !/^[a-z][a-z\d+.-]+:/i.test(path) && (this.#allowed.base !== null || isAbsolute(path))
    );
  }

  #begin(backupId: string, file: SceneFile | null, allowed: AllowedFolders): void {
    this.#backupId = backupId;
    this.#allowed = allowed;
    this.#follow(file);
  }

  #follow(file: SceneFile | null): void {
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
    if (this.#file) await this.history.setGrants(this.#file.path, this.#allowed.grants);
  }
}
