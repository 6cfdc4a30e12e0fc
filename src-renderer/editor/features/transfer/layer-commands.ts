import { ClipboardPaste, Copy, CopyPlus, Scissors, Trash2 } from 'lucide-react';
import { nameOf, unusedColor, withNewLayer } from '../../../../shared/transfer/edits';
import type { Layer } from '../../../../shared/transfer/layer-kinds';
import type { Command } from '../../core/command';
import { focusPanel } from '../../core/window/layout';
import { type Dock, dockOf } from './dock';

/** It outlasts the scene, so that a layer can be pasted on another scan. */
let copied: Layer | undefined;

const selectedLayer = (dock: Dock): Layer | undefined => dock.function?.layers[dock.view.props.layer];

/** Focuses the plot, so that the keys go on working on layers after a layer's row has gone. */
const focusPlot = ({ editor }: Dock): void => focusPanel(editor, 'transfer', '.docked-view');

export function selectLayer(dock: Dock, index: number): void {
  dock.view.set({ layer: index });
  dock.selectAction();
}

export function selectNewestLayer(dock: Dock): void {
  selectLayer(dock, (dock.function?.layers.length ?? 0) - 1);
  focusPlot(dock);
}

/** By default, the selected layer. */
export function removeLayer(dock: Dock, index = dock.view.props.layer): void {
  const fn = dock.function;
  if (!fn || !(index in fn.layers)) return;
  dock.setFunction(`Remove ${nameOf(fn.layers[index])}`, { ...fn, layers: fn.layers.toSpliced(index, 1) });
  dock.view.set({ layer: undefined });
  focusPlot(dock);
}

/** A copy lies exactly on its original, so it gets a colour of its own. */
function addCopy(dock: Dock, verb: string, layer: Layer | undefined): void {
  const fn = dock.function;
  if (!fn || !layer) return;
  const copy = fn.layers.includes(layer) ? { ...layer, color: unusedColor(fn) } : layer;
  dock.setFunction(`${verb} ${nameOf(layer)}`, withNewLayer(fn, copy));
  selectNewestLayer(dock);
}

function copyLayer(dock: Dock): void {
  copied = selectedLayer(dock) ?? copied;
}

function cutLayer(dock: Dock): void {
  copyLayer(dock);
  removeLayer(dock);
}

/** They are never disabled, since their keys would then reach the selected action or volume. */
export const layerCommands = (
  [
    ['Cut', Scissors, ['Mod+X'], cutLayer],
    ['Copy', Copy, ['Mod+C'], copyLayer],
    ['Paste', ClipboardPaste, ['Mod+V'], (dock: Dock) => addCopy(dock, 'Paste', copied)],
    ['Duplicate', CopyPlus, ['Mod+D'], (dock: Dock) => addCopy(dock, 'Duplicate', selectedLayer(dock))],
    ['Remove', Trash2, ['Delete', 'Backspace'], removeLayer],
  ] as const
).map(([verb, icon, keys, run]): Command => ({
  id: `transfer.${verb.toLowerCase()}Layer`,
  label: `${verb} Layer`,
  panel: 'transfer',
  icon,
  keys,
  run: (editor) => run(dockOf(editor)),
}));
