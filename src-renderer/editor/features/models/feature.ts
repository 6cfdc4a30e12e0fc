import { Crosshair } from 'lucide-react';
import type { ChosenFile } from '../../../../shared/host/files';
import { modelOf, shapeOf } from '../../../../shared/kinds/models/loaded-model';
import { model, modelExtensions } from '../../../../shared/kinds/models/model';
import { modelPart } from '../../../../shared/kinds/models/model-part';
import { morph } from '../../../../shared/kinds/models/morph';
import { isPart } from '../../../../shared/kinds/models/part-frames';
import type { Item } from '../../../../shared/stage/item';
import { Widget } from '../../../../shared/stage/widget';
import { readModel } from '../../../runtime/model/read-model';
import type { Editor } from '../../core/editor';
import type { Feature, Opener } from '../../core/feature';
import { chooseAndOpen } from '../../core/files/open-files';
import { idForFile } from '../../core/files/id-for-file';
import { surroundingsOf } from '../../core/files/sources';
import { addItem } from '../../core/scene/add';
import { ModelSections } from './model-section';
import './models.css';
import { pickNode } from './pick-node';
import { beginPivotDrag, pivotModeOf, selectedPart } from './pivot';

async function importModel(editor: Editor, file: ChosenFile): Promise<void> {
  const signal = editor.sceneClosed;
  const source = await editor.host.storedPathOf(file.token);
  await readModel(source, surroundingsOf(editor).locate);
  await editor.waitForDragToEnd(signal);
  addItem(editor, model, undefined, { source, position: undefined }, idForFile(file.name));
}

const opener: Opener = { name: 'Models', extensions: modelExtensions, takesAll: true, open: importModel };

/** The selected model or part, or else the first model. */
function targetIn({ selection, stage }: Editor): Widget | undefined {
  const selected = selection.items
    .filter((item) => Widget.is(item))
    .findLast(({ kind }) => 'surface' in kind);
  return selected ?? stage.itemsOf(model).find(({ owner }) => !owner);
}

/** The outliner and the inspector list a model's nodes, which arrive with its file and not with an edit. */
function refreshListsWithNodes({ stage, sceneStore }: Editor): void {
  const listed = new WeakMap<Item, unknown>();
  stage.changed.connect((item) => {
    const nodes = Widget.is(item) && isPart(item) ? item.props.node : shapeOf(item)?.nodes;
    if (nodes === listed.get(item)) return;
    listed.set(item, nodes);
    sceneStore.setState(({ structure, revision }) => ({
      structure: { ...structure },
      revision: revision + 1,
    }));
  });
}

export const modelsFeature: Feature = {
  openers: [opener],
  start: refreshListsWithNodes,
  stores: (editor) => [pivotModeOf(editor)],
  inspector: { above: ModelSections },
  doubleClick: pickNode,
  kinds: [
    { kind: morph, newFields: (editor) => ({ target: targetIn(editor)?.id }) },
    {
      kind: modelPart,
      add(editor) {
        const parent = modelOf(targetIn(editor))?.id;
        addItem(editor, modelPart, undefined, { parent, position: undefined, scale: undefined });
        return Promise.resolve();
      },
      gizmoMove(editor) {
        const part = pivotModeOf(editor).getState() ? selectedPart(editor) : undefined;
        return part && { label: `Move the pivot of ${part.id}`, begin: () => beginPivotDrag(editor, part) };
      },
    },
  ],
  commands: [
    {
      id: 'file.importModel',
      label: 'Import Model…',
      section: 'file.import',
      run: (editor) => chooseAndOpen(editor, 'Import Model', [opener]),
    },
    {
      id: 'part.movePivot',
      label: 'Move Pivot',
      icon: Crosshair,
      section: 'arrange.tool',
      enabled: (editor) => editor.isDesigning && selectedPart(editor) !== undefined,
      checked: (editor) => pivotModeOf(editor).getState(),
      run(editor) {
        pivotModeOf(editor).setState((isOn) => !isOn, true);
        editor.viewer?.requestFrame();
      },
    },
  ],
};
