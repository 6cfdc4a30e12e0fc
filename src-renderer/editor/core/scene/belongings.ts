import { functionOn } from '../../../../shared/kinds/volumes/transfer-function';
import type { ItemData, SceneData } from '../../../../shared/document/scene';
import { withDescendants, withFields } from '../../../../shared/document/edits';
import { excerptOf } from '../../../../shared/document/excerpts';
import { group } from '../../../../shared/kinds/widgets/group';
import { volume } from '../../../../shared/kinds/volumes/volume';
import { stage } from './store';

/** The actions of the detached components among these items. Being nobody's children, they would be left behind. */
export function detachedActions(ids: ReadonlySet<string>): string[] {
  const groups = stage.itemsOf(group).filter(({ id, owner }) => !owner && ids.has(id));
  return groups
    .flatMap(({ props }) => Object.values(props.pieces))
    .filter((id) => stage.find(id)?.kind.list === 'actions');
}

/** What goes when these items are deleted. An action that lost its volume or model would turn to all the others. */
export function goingWith(ids: Iterable<string>): string[] {
  const gone = withDescendants(stage.scene, ids);
  const bound = stage.items.filter(
    ({ kind, props }) =>
      kind.list === 'actions' &&
      Object.entries(kind.fields).some(
        ([name, { refersTo }]) => refersTo?.types?.includes('volume') && gone.has(props[name] as string),
      ),
  );
  return [...gone, ...detachedActions(gone), ...bound.map(({ id }) => id)];
}

/** These items with what they are nothing without, such as a volume's transfer function. */
export function excerptWith(ids: Iterable<string>): SceneData {
  const kept = withDescendants(stage.scene, ids);
  let { scene } = stage;
  for (const widget of stage.itemsOf(volume).filter(({ id, owner }) => !owner && kept.has(id))) {
    const action = functionOn(widget);
    if (!action || action.owner) continue;
    scene = withFields(scene, action.id, { volume: widget.id });
    kept.add(action.id);
  }
  const entries = entriesNamedBy(scene.controls.filter(({ id }) => kept.has(id)));
  return excerptOf(scene, [...kept, ...detachedActions(kept), ...entries]);
}

/** The ids of the styles, borders and coordinate systems that these controls use. */
export function entriesNamedBy(controls: readonly ItemData[]): Set<string> {
  const named = controls.flatMap((control) =>
    Object.entries(stage.kinds.orUnknown('controls', control.type).fields).map(
      ([name, { refersTo }]) => refersTo?.list === 'registry' && control[name],
    ),
  );
  return new Set(named.filter((id) => typeof id === 'string'));
}
