import type { Object3D } from 'three';

type Target = Object3D | { readonly current: Object3D | null | undefined } | null | undefined;

/** A three.js object, a ref to one, or a list of those. Null and empty refs are left out. */
export type Targets = Target | readonly Target[];

export function objectsOf(targets: Targets): Object3D[] {
  return [targets]
    .flat()
    .flatMap((target) => (target && 'current' in target ? target.current : target) ?? []);
}
