import { InputError } from '../../../../shared/base/input-error';
import { sameJson } from '../../../../shared/base/json';
import {
  componentOf,
  detached,
  innerIdsOf,
  withComponent,
  withDefinition,
} from '../../../../shared/document/components';
import { withFields } from '../../../../shared/document/edits';
import type { SceneData } from '../../../../shared/document/scene';
import type { Hit } from '../../../../shared/stage/bindings';
import { outermost } from '../../../../shared/stage/input/widget-input';
import type { Item } from '../../../../shared/stage/item';
import { Widget } from '../../../../shared/stage/widget';
import type { Editor } from '../../core/editor';
import { attempt } from '../../ui/notices';
import { applyPlan, definitionFor, type Plan, planComponent, warnOfLostWires } from './component-edits';
import { withInnerNamesUpdated } from './inner-names';
import { showComponentDialog } from './make-component';

/** The instance that is being edited in place. Until the edit ends, it is a group of ordinary items. */
export function editedGroup(editor: Editor): Widget | undefined {
  const group = editor.openGroup;
  return definitionFor(group) && group;
}

/** Opens an instance, and selects one of its pieces if its id in the definition is given. */
export function editInPlace(editor: Editor, instance: Item, piece?: string): void {
  const { stage, history, selection, viewportStore } = editor;
  const { id } = instance;
  const open = editedGroup(editor);
  if (open && !(Widget.is(instance) && instance.ancestors.includes(open))) applyUpdate(editor, open);
  else if (open)
    throw new InputError(
      `Finish editing "${open.id}" first. Then edit an instance of “${instance.kind.label}” outside it.`,
    );
  editor.setMode('design');
  history.edit(`Edit “${instance.kind.label}” in place`, (scene) =>
    detached(scene, stage.item(id).data, stage.kinds),
  );
  viewportStore.setState({ openGroup: id });
  const innerIds = [...innerIdsOf(stage.item(id).data)];
  selection.set([innerIds.find(([, inner]) => inner === piece)?.[0] ?? id]);
}

export const planUpdate = (group: Widget): Plan => planComponent(group.stage, [group], [], true);

function applyUpdate(editor: Editor, group: Widget): void {
  const plan = planUpdate(group);
  applyPlan(editor, plan, plan.outside);
}

/** Makes the group an instance again. If that would clear references, the dialog first says which. */
export async function finishEditing(editor: Editor): Promise<void> {
  const group = editedGroup(editor);
  if (!group) return;
  const plan = planUpdate(group);
  if (plan.cut.length > 0) await showComponentDialog(editor, plan);
  else applyPlan(editor, plan, plan.outside);
}

/** Makes the other instances follow each edit of the open one at once, within that edit's own undo step. */
export function keepInstancesInStep(editor: Editor): void {
  const { stage, history } = editor;
  history.recorded.connect(() => {
    const group = editedGroup(editor);
    if (!group) return;
    const { connections } = stage.scene;
    history.amend((scene) => withEditedDefinition(scene, group));
    warnOfLostWires(stage.scene, connections);
  });
}

function withEditedDefinition(scene: SceneData, group: Widget): SceneData {
  const { kinds } = group.stage;
  const { former, pieces, outside } = planUpdate(group);
  try {
    const named = withInnerNamesUpdated(scene, group.id, kinds);
    const updated = withComponent(named, group.id, pieces, outside, kinds);
    const definition = updated.components.find(({ id }) => id === outside.id);
    if (!definition || sameJson(definition, former)) return scene;
    const overrides = updated.widgets.find(({ id }) => id === group.id)?.overrides;
    return withDefinition(withFields(named, group.id, { overrides }), definition, kinds);
  } catch (error) {
    // The pieces make no valid component just now. Finishing the edit will say why.
    if (error instanceof InputError) return scene;
    throw error;
  }
}

/** A double click opens the instance under the pointer. */
export function openOnDoubleClick(editor: Editor, hit: Hit): boolean {
  const instance = outermost(hit.widget);
  if (!componentOf(editor.stage.scene, instance.data)) return false;
  const piece = [hit.widget, ...hit.widget.ancestors].find(({ owner }) => owner === instance);
  void attempt(() => editInPlace(editor, instance, piece?.id));
  return true;
}
