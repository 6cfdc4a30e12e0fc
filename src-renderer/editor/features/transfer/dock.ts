import { createStore, useStore } from 'zustand';
import { sameJson } from '../../../../shared/base/json';
import type { Patch } from '../../../../shared/document/patches';
import { emptyScene, type ItemData } from '../../../../shared/document/scene';
import { createStage } from '../../../../shared/kinds/create-stage';
import { histogramOf, mixOf } from '../../../../shared/kinds/volumes/channels';
import { scans, volumeOf } from '../../../../shared/kinds/volumes/scan';
import {
  type FunctionAction,
  functionOn,
  activateFunction,
  transferFunction,
} from '../../../../shared/kinds/volumes/transfer-function';
import { transferView } from '../../../../shared/kinds/volumes/transfer-view/transfer-view';
import { actionOf, foreignActions } from '../../../../shared/kinds/volumes/transfer-view/view-contents';
import { volume as volumeKind } from '../../../../shared/kinds/volumes/volume';
import type { Item } from '../../../../shared/stage/item';
import { withLayer } from '../../../../shared/transfer/edits';
import type { Layer } from '../../../../shared/transfer/layer-kinds';
import type { TransferFunction } from '../../../../shared/transfer/transfer-function';
import type { JointHistogram } from '../../../../shared/volume/histogram';
import type { Scan } from '../../../../shared/volume/scan';
import type { Editor } from '../../core/editor';
import { useEditor } from '../../core/editor-context';
import { perEditor } from '../../core/per-editor';

/** The transfer function that the dock shows for one editor, and the layer that is selected in it. */
export class Dock {
  /** The docked view is the same widget as one in a scene, on a stage of its own that measures in pixels. */
  readonly stage = createStage({
    ...emptyScene,
    widgets: [{ id: 'view', type: 'transferView', textSize: 11, width: 400, height: 200 }],
  });
  readonly view = this.stage.itemsOf(transferView)[0];
  /** Counts the changes to what the dock shows. */
  readonly revision = createStore(() => 0);
  #shownHistogram: JointHistogram | undefined;

  constructor(readonly editor: Editor) {
    const { view } = this;
    view.set({ bindings: view.props.bindings.filter(({ part }) => part === 'face') });
    view.didChange.connect(this.redraw);
    this.stage.on('view.functionChanged', (fn) => this.action?.send('function', fn));
    editor.lifetime.add(() => this.stage.dispose());
    editor.selection.store.subscribe(() => this.#followSelection());
    editor.history.changed.connect(() => this.#followSelection());
    editor.history.moved.connect((patches) => this.#keepLayerSelected(patches));
    editor.stage.changed.connect((item) => this.#followScene(item));
    editor.stage.removed.connect(() => view.isOnStage && view.refresh());
    editor.stage.gestureEnded.connect(editor.refreshCommands);
  }

  get action(): FunctionAction | undefined {
    return actionOf(this.view);
  }

  get function(): TransferFunction | undefined {
    return this.action?.props.function;
  }

  get scan(): Scan | undefined {
    const { action } = this;
    return scans.of(action && volumeOf(action));
  }

  /** What the shapes lie over: value and gradient, or the values of two channels. */
  get histogram(): JointHistogram | undefined {
    return histogramOf(this.action);
  }

  setFunction(label: string, fn: TransferFunction): void {
    this.editor.change(label, () => this.action?.set({ function: fn }));
  }

  setLayer(label: string, index: number, layer: Layer): void {
    if (this.function) this.setFunction(label, withLayer(this.function, index, layer));
  }

  /** Selects the function's action, so that the inspector shows the selected layer. */
  selectAction(): void {
    this.editor.selection.set([this.action?.id ?? '']);
  }

  readonly redraw = (): void => this.revision.setState((count) => count + 1, true);

  /** Shows the function that belongs to the selection. If there is none, the dock keeps the one that it has. */
  #followSelection(): void {
    const { stage, selection } = this.editor;
    const item = selection.items.at(0);
    const former = this.action;
    const action =
      (item && actionFor(item)) ?? (former?.isOnStage ? former : stage.itemsOf(transferFunction).at(0));
    if (action === former) return;
    foreignActions.give(this.view, action);
    this.view.set({ range: undefined, layer: undefined });
    if (action) activateFunction(action);
    this.#shownHistogram = this.histogram;
  }

  /** The view's sources are on the scene's stage, whose changes do not reach the dock's stage by themselves. */
  #followScene(item: Item): void {
    const { view, action } = this;
    const volume = action && item.kind === volumeKind ? volumeOf(action) : undefined;
    const isChannel = volume !== undefined && mixOf(volume).some((channel) => channel === item);
    if (!view.isOnStage || (item !== action && !isChannel)) return;
    view.refresh();
    if (this.#shownHistogram === this.histogram) return;
    this.#shownHistogram = this.histogram;
    view.set({ range: undefined });
    this.editor.refreshCommands();
  }

  /** The selected layer is known by its index, which shifts when undo restores or removes a layer before it. */
  #keepLayerSelected(patches: readonly Patch[]): void {
    const { action, view } = this;
    const former = patches.find(({ before }) => (before as ItemData | undefined)?.id === action?.id)?.before;
    const before = (former as Partial<FunctionAction['props']> | undefined)?.function?.layers ?? [];
    const after = this.function?.layers ?? [];
    const index = view.props.layer;
    if (!(index in before) || sameJson(before[index], after[index])) return;
    const layer = after.findIndex((each) => sameJson(each, before[index]));
    // If the list is as long as before, a layer that is not found again has only been edited.
    if (layer >= 0 || before.length !== after.length) view.set({ layer });
  }
}

function actionFor(item: Item): FunctionAction | undefined {
  const itself = item.stage.itemsOf(transferFunction).find((action) => action === item);
  const view = item.stage.itemsOf(transferView).find((each) => each === item);
  return itself ?? (view ? actionOf(view) : functionOn(item));
}

export const dockOf = perEditor((editor) => new Dock(editor));

/** The editor's dock. The component renders again whenever what the dock shows has changed. */
export function useDock(): Dock {
  const dock = dockOf(useEditor());
  useStore(dock.revision);
  return dock;
}
