import { create } from 'zustand';
import { sameJson } from '../../../../shared/base/json';
import type { Patch } from '../../../../shared/document/patches';
import { emptyScene, type ItemData } from '../../../../shared/document/scene';
import { createStage } from '../../../../shared/kinds/create-stage';
import { scans, volumeOf } from '../../../../shared/kinds/volumes/scan';
import {
  type FunctionAction,
  functionOn,
  transferFunction,
} from '../../../../shared/kinds/volumes/transfer-function';
import { transferView } from '../../../../shared/kinds/volumes/transfer-view/transfer-view';
import { actionOf, foreignActions } from '../../../../shared/kinds/volumes/transfer-view/view-contents';
import type { Item } from '../../../../shared/stage/item';
import { withLayer } from '../../../../shared/transfer/edits';
import type { Layer } from '../../../../shared/transfer/layer-kinds';
import type { TransferFunction } from '../../../../shared/transfer/transfer-function';
import type { Scan } from '../../../../shared/volume/scan';
import { refreshCommands } from '../../core/commands/command-table';
import { selectedItems, useSelection } from '../../core/scene/selection';
import { change, history, stage } from '../../core/scene/store';

/** The docked view is the same widget as one in a scene, on a stage of its own that counts in pixels. */
export const dockStage = createStage({
  ...emptyScene,
  widgets: [{ id: 'view', type: 'transferView', textSize: 11, width: 400, height: 200 }],
});
export const [dockView] = dockStage.itemsOf(transferView);
dockView.set({ bindings: dockView.props.bindings.filter(({ part }) => part === 'face') });
dockStage.on('view.functionChanged', (fn) => currentAction()?.send('function', fn));

/** Counts the changes to what the dock shows. */
export const useDock = create(() => 0);
dockView.didChange.connect(() => useDock.setState((count) => count + 1, true));

export const currentAction = (): FunctionAction | undefined => actionOf(dockView);

export function currentScan(): Scan | undefined {
  const action = currentAction();
  return scans.of(action && volumeOf(action));
}

export function setFunction(label: string, fn: TransferFunction): void {
  change(label, () => currentAction()?.set({ function: fn }));
}

export function setLayer(label: string, index: number, layer: Layer): void {
  const fn = currentAction()?.props.function;
  if (fn) setFunction(label, withLayer(fn, index, layer));
}

function actionFor(item: Item): FunctionAction | undefined {
  const itself = stage.itemsOf(transferFunction).find((action) => action === item);
  const view = stage.itemsOf(transferView).find((each) => each === item);
  return itself ?? (view ? actionOf(view) : functionOn(item));
}

/** Shows the function that the selection has to do with, or else stays with the one that it has. */
function follow(): void {
  const item = selectedItems().at(0);
  const related = item && actionFor(item);
  const former = currentAction();
  const action = related ?? (former && former.isOnStage ? former : stage.itemsOf(transferFunction).at(0));
  if (action === former) return;
  foreignActions.give(dockView, action);
  dockView.set({ range: undefined, layer: undefined });
}

/** The layer in hand is held by its index, which changes when undo brings back or removes a layer before it. */
function keepLayerInHand(patches: readonly Patch[]): void {
  const action = currentAction();
  const former = patches.find(({ before }) => (before as ItemData | undefined)?.id === action?.id)?.before;
  const before = (former as Partial<FunctionAction['props']> | undefined)?.function?.layers ?? [];
  const [held, after] = [before[dockView.props.layer], action?.props.function.layers ?? []];
  if (!(dockView.props.layer in before) || sameJson(held, after[dockView.props.layer])) return;
  const layer = after.findIndex((each) => sameJson(each, held));
  // In a list as long as before, a layer that is not found again has only been edited.
  if (layer >= 0 || before.length !== after.length) dockView.set({ layer });
}

export function startDock(): void {
  let shown: Scan | undefined;
  useSelection.subscribe(follow);
  history.changed.connect(follow);
  history.moved.connect(keepLayerInHand);
  stage.changed.connect(({ kind }) => {
    if (!dockView.kind.watches?.includes(kind.type)) return;
    dockView.refresh();
    if (shown === currentScan()) return;
    shown = currentScan();
    dockView.set({ range: undefined });
    refreshCommands();
  });
}
