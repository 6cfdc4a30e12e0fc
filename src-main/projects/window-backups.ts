import { InputError } from '../../shared/base/input-error';
import type { Backup } from '../../shared/host/contract';
import { randomId } from '../../shared/host/tokens';
import type { BackupRecord } from './backups';
import type { SharedProjects } from './shared-projects';

/** One window's use of the backups: that of its own project, and the abandoned ones that it offers to restore. */
export class WindowBackups {
  #id = randomId();

  constructor(private readonly shared: SharedProjects) {
    shared.backupOwners.set(this.#id, this);
  }

  /** The open project's backup has this id, and so it also identifies the project. */
  get id(): string {
    return this.#id;
  }

  /** Call it when another project is opened. Give the id of its backup if it was restored from one. */
  switchTo(id = randomId()): void {
    this.shared.backupOwners.delete(this.#id);
    this.shared.backupOwners.set(id, this);
    this.#id = id;
  }

  /** Null removes the open project's backup. */
  write(record: BackupRecord | null): Promise<void> {
    const { backups } = this.shared;
    return record ? backups.write(this.#id, record) : backups.remove(this.#id);
  }

  /** The backups that no other window uses or offers. From now on only this window offers them. */
  async offer(): Promise<Backup[]> {
    const all = await this.shared.backups.list();
    const free = all.filter(({ id }) => id !== this.#id && !this.#belongsToAnother(id));
    for (const { id } of free) this.shared.backupOwners.set(id, this);
    return free.map(({ id, record }) => ({ token: id, name: record.name, time: record.time }));
  }

  async read(id: string): Promise<BackupRecord> {
    this.#checkOwner(id);
    return this.shared.backups.read(id);
  }

  async discard(id: string): Promise<void> {
    this.#checkOwner(id);
    await this.shared.backups.remove(id);
  }

  /** Stops offering a backup, so that a new window can restore it. */
  release(id: string): void {
    this.#checkOwner(id);
    if (id !== this.#id) this.shared.backupOwners.delete(id);
  }

  /** Call it when the window closes. */
  releaseAll(): void {
    const { backupOwners } = this.shared;
    for (const [id, owner] of backupOwners) if (owner === this) backupOwners.delete(id);
  }

  #belongsToAnother(id: string): boolean {
    return (this.shared.backupOwners.get(id) ?? this) !== this;
  }

  #checkOwner(id: string): void {
    if (this.#belongsToAnother(id)) throw new InputError('That work is open in another window.');
  }
}
