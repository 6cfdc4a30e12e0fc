import { stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import type { ChosenFile, SaveTarget } from '../../shared/host/files';
import { Handles } from '../../shared/host/handles';
import { realPathIfAny } from '../files/paths';

export interface Choice {
  /** With links followed in its folder but not in its name: neighbours are sought beside a link. */
  readonly path: string;
  readonly realPath: string;
  /** Where the paths of its `Folder` start. */
  readonly base: string;
  /** The folder whose files come with it. */
  readonly ownFolder: string;
}

async function inRealFolder(path: string): Promise<string> {
  return join(await realPathIfAny(dirname(resolve(path))), basename(resolve(path)));
}

/** The files that the page holds handles to. One that may be read cannot thereby be written. */
export class ChosenFiles {
  readonly readable = new Handles<Choice>();
  readonly writable = new Handles<string>();

  /** `urlOf` says where the folder around a handle's file is served. */
  constructor(private readonly urlOf: (handle: string) => string) {}

  /** A link that a scene names brings only its target's folder along, since the user never saw it. */
  async add(given: string, namedBy: 'user' | 'scene' = 'user'): Promise<ChosenFile> {
    const path = await inRealFolder(given);
    const realPath = await realPathIfAny(path);
    const isFolder = (await stat(realPath).catch(() => null))?.isDirectory() ?? false;
    const base = isFolder ? realPath : dirname(path);
    const ownFolder = isFolder || namedBy === 'user' ? base : dirname(realPath);
    const handle = this.readable.add({ path, realPath, base, ownFolder });
    const folder = { kind: 'served', url: this.urlOf(handle) } as const;
    return { handle, name: basename(path), location: dirname(path), isFolder, folder };
  }

  addAll(paths: readonly string[]): Promise<ChosenFile[]> {
    return Promise.all(paths.map((path) => this.add(path)));
  }

  async addTarget(path: string): Promise<SaveTarget> {
    return { handle: this.writable.add(await inRealFolder(path)), name: basename(path) };
  }
}
