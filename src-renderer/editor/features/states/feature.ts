import { Aperture } from 'lucide-react';
import { field } from '../../../../shared/document/fields';
import { splitPort } from '../../../../shared/document/scene';
import { setProperty } from '../../../../shared/kinds/actions/set-property';
import { states } from '../../../../shared/kinds/logic/states';
import type { Item } from '../../../../shared/stage/item';
import type { Editor } from '../../core/editor';
import type { Feature, KindSupport } from '../../core/feature';
import { ChangedBanner } from './changed-banner';
import { captureState, keepStateWhenRenamed, statesActionsOf, statesIn } from './state-edits';
import { StateList } from './state-list';
import { StatesSection } from './states-section';

/** In pixels. */
const box = { width: 200, row: 24, frame: 36 };

const support: KindSupport = {
  kind: states,
  newFields: () => ({ duration: 0.4 }),
  slotField(_editor, action, slot) {
    const names = statesIn(action).map(({ name }) => name);
    return slot === 'state' && names.length > 0 ? field.choice(names) : undefined;
  },
  // Otherwise a copy would go on setting the fields of the original widgets.
  copiedWith: (action) =>
    statesIn(action)
      .flatMap(({ values = {} }) => Object.keys(values))
      .flatMap((port) => action.find(splitPort(port)[0]) ?? [])
      .filter(({ kind }) => kind === setProperty)
      .map(({ data }) => data),
  boxBody: {
    content: StateList,
    width: box.width,
    heightFor: (action) => box.frame + box.row * statesIn(action).length,
  },
};

/** The selected states action, or else the last one of the scene. */
function actionInUse(editor: Editor): Item | undefined {
  const all = statesActionsOf(editor);
  return all.find(({ id }) => editor.selection.has(id)) ?? all.at(-1);
}

export const statesFeature: Feature = {
  kinds: [support],
  start: keepStateWhenRenamed,
  inspector: { above: StatesSection },
  viewportBanner: ChangedBanner,
  commands: [
    {
      id: 'states.capture',
      label: 'Capture State',
      icon: Aperture,
      section: 'arrange.wiring',
      keys: ['K'],
      ignoresKeysIn: (editor, panel) => panel === 'viewport' && !editor.isDesigning,
      enabled: (editor) => actionInUse(editor) !== undefined,
      run(editor) {
        const action = actionInUse(editor);
        if (action) captureState(editor, action);
      },
    },
  ],
};
