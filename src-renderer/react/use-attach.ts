import { useEffect, useMemo } from 'react';
import type { Object3D } from 'three';
import type { SceneTypes } from '../../shared/stage/stage';
import type { Mounted } from '../runtime/mount';
import { objectsOf, type Targets } from './targets';

/** The objects that each widget is tied to, by the widget's id. */
export type Attached<Types extends SceneTypes> = { readonly [Id in Types['widgets']]?: Targets };

/**
 * Ties a widget to objects, as `attach` does, for as long as the component lives. Refs are read after each render.
 *
 * @example
 * const mesh = useRef<Mesh>(null);
 * useAttach(useWidgets(json), 'gizmo', mesh);
 */
export function useAttach<Types extends SceneTypes>(
  widgets: Mounted<Types> | undefined,
  id: Types['widgets'],
  targets: Targets,
): void {
  useAttachAll(widgets, { [id]: targets } as Attached<Types>);
}

/** Leaves alone the ties that stay, so that a render during a drag does not disturb it. */
export function useAttachAll<Types extends SceneTypes>(
  widgets: Mounted<Types> | undefined,
  attached: Attached<Types>,
): void {
  const { ties } = useMemo(() => ({ widgets, ties: new Map<string, () => void>() }), [widgets]);
  useEffect(() => {
    if (!widgets || widgets.stage.lifetime.isOver) return;
    const wanted = new Map<string, [id: string, object: Object3D]>();
    for (const [id, targets] of Object.entries<Targets>(attached))
      for (const object of objectsOf(targets)) wanted.set(`${object.id} ${id}`, [id, object]);
    detachFrom(ties, (key) => !wanted.has(key));
    for (const [key, [id, object]] of wanted) if (!ties.has(key)) ties.set(key, widgets.attach(id, object));
  });
  useEffect(() => () => detachFrom(ties, () => true), [ties]);
}

function detachFrom(ties: Map<string, () => void>, isUnwanted: (key: string) => boolean): void {
  for (const [key, detach] of ties) {
    if (!isUnwanted(key)) continue;
    detach();
    ties.delete(key);
  }
}
