import { mapItems, withDescendants } from '../../../../shared/document/edits';
import { excerptOf } from '../../../../shared/document/excerpts';
import type { ItemData, SceneData } from '../../../../shared/document/scene';
import { group } from '../../../../shared/kinds/widgets/group';
import type { Stage } from '../../../../shared/stage/stage';
import type { Editor } from '../editor';
import { supportFor } from '../feature';
import { settersOfStates, withHeldValuesStored } from './held-values';

/** The actions of the detached components among these items. Actions have no parent, so they are found by name. */
export function detachedActions(stage: Stage, ids: ReadonlySet<string>): string[] {
  const groups = stage.itemsOf(group).filter(({ id, owner }) => !owner && ids.has(id));
  return groups
    .flatMap(({ props }) => Object.values(props.pieces))
    .filter((id) => stage.find(id)?.kind.list === 'actions');
}

/**
 * These items, their descendants, and the actions that are deleted with them. Those are the actions that work on
 * one sort of widget: a clip plane that lost its volume would cut all the other volumes. So are those
 * through which states hold a field of one of the items.
 */
export function deletedWith(stage: Stage, ids: Iterable<string>): string[] {
  const gone = withDescendants(stage.scene, ids);
  const bound = stage.items.filter(
    ({ kind, props }) =>
      kind.list === 'actions' &&
      Object.entries(kind.fields).some(
        ([name, { refersTo }]) =>
          refersTo?.list === 'widgets' && refersTo.types && gone.has(props[name] as string),
      ),
  );
  const setters = settersOfStates(stage.scene).filter(({ target }) => gone.has(target as string));
  return [...gone, ...detachedActions(stage, gone), ...[...bound, ...setters].map(({ id }) => id)];
}

/** A scene of these items as their states show them, plus the actions and styles that they depend on. */
export function excerptWith(editor: Editor, ids: Iterable<string>): SceneData {
  const { stage } = editor;
  const kept = withDescendants(stage.scene, ids);
  const needed = new Map(
    [...kept]
      .flatMap((id) => stage.find(id) ?? [])
      .flatMap((item) => supportFor(editor, item.kind).copiedWith?.(item) ?? [])
      .map((data) => [data.id, data]),
  );
  const shown = withHeldValuesStored(editor, stage.scene);
  const scene = needed.size > 0 ? mapItems(shown, (data) => needed.get(data.id) ?? data) : shown;
  const entries = registryEntriesUsedBy(
    stage,
    scene.controls.filter(({ id }) => kept.has(id)),
  );
  const excerpt = excerptOf(scene, [...kept, ...needed.keys(), ...detachedActions(stage, kept), ...entries]);
  return editor.features.reduce((all, { stored }) => stored?.copy?.(editor, all) ?? all, excerpt);
}

/** The ids of the styles, borders and coordinate systems that these controls use. */
export function registryEntriesUsedBy(stage: Stage, controls: readonly ItemData[]): Set<string> {
  const named = controls.flatMap((control) =>
    Object.entries(stage.kinds.orUnknown('controls', control.type).fields).map(
      ([name, { refersTo }]) => refersTo?.list === 'registry' && control[name],
    ),
  );
  return new Set(named.filter((id) => typeof id === 'string'));
}
