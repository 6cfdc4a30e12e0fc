import type { ItemList } from '../document/scene';
import type { Kind } from '../stage/kind';

/** Built-in kinds whose code an application loads together, and only if its scene uses one of them. */
export interface LazyKinds {
  readonly types: Readonly<Partial<Record<ItemList, readonly string[]>>>;
  load(): Promise<{ readonly kinds: readonly Kind[] }>;
}

/** With the plain kinds, these make up all the built-in kinds. */
export const lazyKinds = {
  volumes: {
    types: { widgets: ['volume', 'transferView'], actions: ['transferFunction', 'preset', 'sample'] },
    load: () => import('./volumes/volume-kinds'),
  },
} satisfies Readonly<Record<string, LazyKinds>>;
