import { messageOf } from '../../../../shared/base/input-error';
import { splitPort } from '../../../../shared/document/scene';
import type { Editor } from '../../core/editor';
import { portHelp } from '../../core/scene/port-help';
import { showDialog } from '../../ui/dialog';
import { ComponentDialog } from './component-dialog';
import { applyPlan, type Plan, planComponent } from './component-edits';
import { outerEndsOf } from './crossings';

/** Asks for a component's name and for what it shows on the outside, and then makes or updates it. */
export async function showComponentDialog(editor: Editor, plan: Plan): Promise<void> {
  const { stage, selection } = editor;
  // An update cannot take in more, since the other instances have no such items around them.
  const outerEnds = plan.former ? [] : outerEndsOf(stage, plan.cut, plan.pieces).map(({ id }) => id);
  const answer = await showDialog<'include'>((close) => (
    <ComponentDialog
      title={plan.former ? 'Update Component' : 'Make Component'}
      first={plan.outside}
      offers={plan.offers}
      helpFor={(side, inner) => {
        const [id, name] = splitPort(inner);
        const item = editor.stage.find(id);
        return item && (side === 'properties' ? item.kind.fields[name].help : portHelp(item, side, name));
      }}
      cut={plan.cut}
      outerEnds={outerEnds}
      include={() => close('include')}
      close={() => close()}
      submit={(outside) => {
        try {
          applyPlan(editor, plan, outside);
          close();
          return undefined;
        } catch (error) {
          return messageOf(error);
        }
      }}
    />
  ));
  if (answer !== 'include') return;
  selection.set([...selection.ids, ...outerEnds]);
  await makeComponent(editor, false);
}

/** Makes a component of the selection, or replaces the one that the selected group was detached from. */
export function makeComponent(editor: Editor, isUpdate: boolean): Promise<void> {
  const { roots, items } = editor.selection;
  const actions = items.filter(({ kind }) => kind.list === 'actions');
  return showComponentDialog(editor, planComponent(editor.stage, roots, actions, isUpdate));
}
