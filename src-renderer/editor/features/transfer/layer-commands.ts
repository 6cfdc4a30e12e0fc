import { ClipboardPaste, Copy, CopyPlus, Scissors, Trash2 } from 'lucide-react';
import { nameOf, unusedColor, withNewLayer } from '../../../../shared/transfer/edits';
import type { Layer } from '../../../../shared/transfer/layer-kinds';
import { focusPanel } from '../../core/window/layout';
import type { Command } from '../../core/commands/command';
import { select } from '../../core/scene/selection';
import { currentAction, dockView, setFunction } from './dock';

/** It outlasts the scene, so that a layer can be taken to another scan. */
let copied: Layer | undefined;

const layerInHand = (): Layer | undefined => currentAction()?.props.function.layers[dockView.props.layer];

/** The plot keeps the keys with the layers, also when a layer's row has gone. */
const focusPlot = (): void => focusPanel('transfer', '.docked-view');

export function takeLayer(index: number): void {
  dockView.set({ layer: index });
  select([currentAction()?.id ?? '']);
}

export function takeNewestLayer(): void {
  takeLayer((currentAction()?.props.function.layers.length ?? 0) - 1);
  focusPlot();
}

export function removeLayer(index: number): void {
  const fn = currentAction()?.props.function;
  if (!fn || !(index in fn.layers)) return;
  setFunction(`Remove ${nameOf(fn.layers[index])}`, { ...fn, layers: fn.layers.toSpliced(index, 1) });
  dockView.set({ layer: undefined });
  focusPlot();
}

/** A twin lies exactly on its original, so it gets a colour of its own. */
function addCopy(verb: string, layer: Layer | undefined): void {
  const fn = currentAction()?.props.function;
  if (!fn || !layer) return;
  const copy = fn.layers.includes(layer) ? { ...layer, color: unusedColor(fn) } : layer;
  setFunction(`${verb} ${nameOf(layer)}`, withNewLayer(fn, copy));
  takeNewestLayer();
}

function copyLayer(): void {
  copied = layerInHand() ?? copied;
}

function cutLayer(): void {
  copyLayer();
  removeLayer(dockView.props.layer);
}

/** They are never disabled, since their keys would then reach the selected action or volume. */
export const layerCommands = (
  [
    ['Cut', Scissors, ['Mod+X'], cutLayer],
    ['Copy', Copy, ['Mod+C'], copyLayer],
    ['Paste', ClipboardPaste, ['Mod+V'], () => addCopy('Paste', copied)],
    ['Duplicate', CopyPlus, ['Mod+D'], () => addCopy('Duplicate', layerInHand())],
    ['Remove', Trash2, ['Delete', 'Backspace'], () => removeLayer(dockView.props.layer)],
  ] as const
).map(([verb, icon, keys, run]): Command => ({
  id: `transfer.${verb.toLowerCase()}Layer`,
  label: `${verb} Layer`,
  panel: 'transfer',
  ...{ icon, keys, run },
}));
