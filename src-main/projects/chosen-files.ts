import { stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import type { ChosenFile, SaveTarget } from '../../shared/host/files';
import { Tokens } from '../../shared/host/tokens';
import { realPathIfAny } from '../files/paths';

export interface Choice {
  /** Links are followed in its folder but not in its name, so a header's data is looked for beside the link. */
  readonly path: string;
  readonly realPath: string;
  /** Where the paths of its `Folder` start. */
  readonly base: string;
  /** The folder whose files come with it. */
  readonly ownFolder: string;
}

export async function inRealFolder(path: string): Promise<string> {
  return join(await realPathIfAny(dirname(resolve(path))), basename(resolve(path)));
}

/** The files that the page holds tokens for. A token for reading gives no right to write. */
export class ChosenFiles {
  readonly readable = new Tokens<Choice>();
  readonly writable = new Tokens<string>();

  /** `urlOf` says where the folder around a token's file is served. */
  constructor(private readonly urlOf: (token: string) => string) {}

  /** A link that a scene names gives access only to its target's folder, since the user never saw the link. */
  async add(given: string, namedBy: 'user' | 'scene' = 'user'): Promise<ChosenFile> {
    const path = await inRealFolder(given);
    const realPath = await realPathIfAny(path);
    const isFolder = (await stat(realPath).catch(() => null))?.isDirectory() ?? false;
    const base = isFolder ? realPath : dirname(path);
    const ownFolder = isFolder || namedBy === 'user' ? base : dirname(realPath);
    const token = this.readable.add({ path, realPath, base, ownFolder });
    const folder = { kind: 'served', url: this.urlOf(token) } as const;
    return { token, name: basename(path), location: dirname(path), isFolder, folder };
  }

  addAll(paths: readonly string[]): Promise<ChosenFile[]> {
    return Promise.all(paths.map((path) => this.add(path)));
  }

  async addTarget(path: string): Promise<SaveTarget> {
    return { token: this.writable.add(await inRealFolder(path)), name: basename(path) };
  }
}
