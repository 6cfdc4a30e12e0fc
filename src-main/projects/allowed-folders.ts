import { stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { Lock } from '../../shared/base/lock';
import { InputError } from '../../shared/base/input-error';
import { isVisibleInside } from '../files/paths';

/** Asks the user whether a project may read the file at `path`, and with it the rest of `folder`. */
export type AskConsent = (path: string, folder: string) => Promise<boolean>;

/** What a project may read: its own folder, what the user chose for it, and what the user allowed. */
export class AllowedFolders {
  readonly #grants: Set<string>;
  readonly #lock = new Lock();
  /** After one refusal nothing more is asked, so that a scene cannot flood the user with questions. */
  #wasRefused = false;

  constructor(
    /** Where stored paths start from; null for a scene that began untitled, whose paths are absolute. */
    readonly base: string | null,
    grants: readonly string[],
    private readonly ask: AskConsent,
    private readonly onConsent: () => Promise<void>,
  ) {
    this.#grants = new Set(grants);
  }

  /** Real paths of files and folders. */
  get grants(): string[] {
    return [...this.#grants];
  }

  grant(realPath: string): void {
    this.#grants.add(realPath);
  }

  /** Call it when the user chooses a file. They may then be asked again. */
  forgetRefusal(): void {
    this.#wasRefused = false;
  }

  covers(realPath: string): boolean {
    return [this.base, ...this.#grants].some((place) => place !== null && isVisibleInside(place, realPath));
  }

  async require(realPath: string, name: string): Promise<void> {
    if (this.covers(realPath) || (await this.#lock.run(() => this.#seekConsent(realPath)))) return;
    throw new InputError(`"${name}" was not read: it lies outside the project, and access was not allowed.`);
  }

  async #seekConsent(realPath: string): Promise<boolean> {
    if (this.covers(realPath)) return true;
    if (this.#wasRefused) return false;
    const folder = (await isLocalFolder(realPath)) ? realPath : dirname(realPath);
    this.#wasRefused = !(await this.ask(realPath, folder));
    if (this.#wasRefused) return false;
    this.#grants.add(folder);
    if (!this.covers(realPath)) this.#grants.add(realPath);
    await this.onConsent();
    return true;
  }
}

/** A network path is not looked at before the user agrees. */
async function isLocalFolder(path: string): Promise<boolean> {
  return !path.startsWith('\\\\') && ((await stat(path).catch(() => null))?.isDirectory() ?? false);
}
