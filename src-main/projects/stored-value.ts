import { mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type * as z from 'zod/mini';
import { Lock } from '../../shared/base/lock';
import { messageOf } from '../../shared/base/input-error';
import { writeAtomically } from '../files/write-atomically';

/** A preference kept in a JSON file. If the file is missing or damaged, the initial value is used. */
export class StoredValue<Value> {
  readonly #lock = new Lock();
  #value: Value;

  constructor(
    private readonly path: string,
    schema: z.ZodMiniType<Value>,
    initial: Value,
  ) {
    try {
      mkdirSync(dirname(path), { recursive: true });
      this.#value = schema.parse(JSON.parse(readFileSync(path, 'utf8')));
    } catch {
      this.#value = initial;
    }
  }

  get value(): Value {
    return this.#value;
  }

  /** Settles once every value set so far is on disk. */
  get written(): Promise<void> {
    return this.#lock.run(() => Promise.resolve());
  }

  async set(value: Value): Promise<void> {
    this.#value = value;
    await this.#lock
      .run(() => writeAtomically(this.path, JSON.stringify(value)))
      .catch((error: unknown) => console.error(messageOf(error)));
  }
}
