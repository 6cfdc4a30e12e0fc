import { mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import * as z from 'zod/mini';
import { Lock } from '../../shared/base/lock';
import { InputError } from '../../shared/base/input-error';
import { explained } from '../files/file-error';
import { writeAtomically } from '../files/write-atomically';

const recordSchema = z.object({
  name: z.string(),
  time: z.number(),
  text: z.string(),
  file: z.nullable(z.object({ path: z.string(), version: z.nullable(z.string()) })),
  base: z.nullable(z.string()),
  grants: z.array(z.string()),
});

/** Unsaved work, with all that is needed to carry on where it stopped. */
export type BackupRecord = z.infer<typeof recordSchema>;

/** One file for each project with unsaved work. Operations keep their order, so a late write cannot undo a removal. */
export class Backups {
  readonly #lock = new Lock();

  constructor(private readonly folder: string) {}

  write(id: string, record: BackupRecord): Promise<void> {
    return this.#lock.run(async () => {
      await explained('write', this.folder, () => mkdir(this.folder, { recursive: true, mode: 0o700 }));
      await writeAtomically(this.#pathOf(id), JSON.stringify(record));
    });
  }

  remove(id: string): Promise<void> {
    return this.#lock.run(() => rm(this.#pathOf(id), { force: true }));
  }

  async read(id: string): Promise<BackupRecord> {
    const text = await this.#lock.run(() =>
      explained('read', 'backup', () => readFile(this.#pathOf(id), 'utf8')),
    );
    return recordSchema.parse(JSON.parse(text));
  }

  /** One that cannot be read is skipped, and left where it is. */
  async list(): Promise<{ id: string; record: BackupRecord }[]> {
    const found = [];
    for (const name of await readdir(this.folder).catch(() => [])) {
      const id = basename(name, '.json');
      const record = await this.read(id).catch(() => null);
      if (record) found.push({ id, record });
    }
    return found.sort((a, b) => b.record.time - a.record.time);
  }

  #pathOf(id: string): string {
    if (!/^[\w-]+$/.test(id)) throw new InputError('There is no such backup.');
    return join(this.folder, `${id}.json`);
  }
}
