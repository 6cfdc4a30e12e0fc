import { join } from 'node:path';
import * as z from 'zod/mini';
import { maxRecentFiles } from '../../shared/host/files';
import { StoredValue } from './stored-value';

const maxGrantLists = 500;

const grantListsSchema = z.array(z.object({ project: z.string(), grants: z.array(z.string()) }));

/** Which projects the user has worked on, and what each was allowed to read outside its folder. */
export class ProjectHistory {
  readonly #recent: StoredValue<string[]>;
  readonly #grantLists: StoredValue<z.infer<typeof grantListsSchema>>;

  constructor(dataFolder: string) {
    this.#recent = new StoredValue(join(dataFolder, 'recent.json'), z.array(z.string()), []);
    this.#grantLists = new StoredValue(join(dataFolder, 'grants.json'), grantListsSchema, []);
  }

  get recent(): readonly string[] {
    return this.#recent.value;
  }

  noteUse(project: string): Promise<void> {
    const others = this.recent.filter((path) => path !== project);
    return this.#recent.set([project, ...others].slice(0, maxRecentFiles));
  }

  clearRecent(): Promise<void> {
    return this.#recent.set([]);
  }

  grantsOf(project: string): string[] {
    return this.#grantLists.value.find((list) => list.project === project)?.grants ?? [];
  }

  setGrants(project: string, grants: string[]): Promise<void> {
    const others = this.#grantLists.value.filter((list) => list.project !== project);
    const lists = grants.length > 0 ? [{ project, grants }, ...others] : others;
    return this.#grantLists.set(lists.slice(0, maxGrantLists));
  }
}
