import {
  Brush,
  CircleOff,
  CirclePlus,
  Eraser,
  Maximize,
  MousePointer2,
  Scissors,
  Sparkles,
  SwatchBook,
} from 'lucide-react';
import { idsIn, namer, withFields } from '../../../../shared/document/edits';
import { mixOf } from '../../../../shared/kinds/volumes/channels';
import { baseOf, volumeOf } from '../../../../shared/kinds/volumes/scan';
import { brushOf, putBrushAway } from '../../../../shared/kinds/volumes/transfer-function';
import { faceOfView } from '../../../../shared/kinds/volumes/transfer-view/view-contents';
import { frame } from '../../../../shared/kinds/widgets/frame';
import { longHex } from '../../../../shared/transfer/color';
import { withNewShape } from '../../../../shared/transfer/edits';
import { type ExportFormatName, exportFormats } from '../../../../shared/transfer/formats/export-formats';
import { layerKinds, type LayerType } from '../../../../shared/transfer/layer-kinds';
import { channelFunction, firstFunction } from '../../../../shared/transfer/suggest/first-function';
import { viewAround } from '../../../../shared/transfer/view/axes';
import type { Command } from '../../core/command';
import type { Editor } from '../../core/editor';
import { fittedAround, withContents } from '../../core/scene/add';
import { type Dock, dockOf } from './dock';
import { layerCommands, selectNewestLayer } from './layer-commands';
import { choosePreset, exportPreset } from './preset-files';
import { savePreset } from './saved-presets';

const hasFunction = (editor: Editor): boolean => dockOf(editor).action !== undefined;
const hasLayers = (editor: Editor): boolean => Boolean(dockOf(editor).function?.layers.length);
const hasScan = (editor: Editor): boolean => dockOf(editor).scan !== undefined;

function hasBrush(editor: Editor): boolean {
  const { action } = dockOf(editor);
  return action !== undefined && brushOf(action) !== undefined;
}

function addShape(dock: Dock, type: LayerType): void {
  if (!dock.function) return;
  const fn = withNewShape(dock.function, type, faceOfView(dock.view).view);
  dock.setFunction(`Add a layer: ${layerKinds[type].label}`, fn);
  dock.view.set({ tool: type === 'paint' ? 'paint' : 'shape' });
  selectNewestLayer(dock);
}

function suggestFunction(editor: Editor): void {
  const dock = dockOf(editor);
  const { scan, action } = dock;
  const volume = action && volumeOf(action);
  if (!scan || !volume) return;
  const isChannel = baseOf(volume) !== volume || (volume.props.additive === true && mixOf(volume).length > 1);
  const fn = isChannel ? channelFunction(scan, volume.id, longHex(volume.props.color)) : firstFunction(scan);
  // A suggestion is made for value and gradient.
  editor.change('Suggest a transfer function', () => action.set({ function: fn, secondAxis: undefined }));
}

function removeAllLayers(editor: Editor): void {
  const dock = dockOf(editor);
  dock.setFunction('Remove all layers', { ...dock.function, layers: [] });
}

/** Adds a frame through the volume, wired to a clip plane, and shows the slice. */
function addClippingFrame(editor: Editor): void {
  const { action } = dockOf(editor);
  const shown = action && volumeOf(action);
  const volume = shown && baseOf(shown);
  const name = namer(idsIn(editor.stage.scene));
  const id = name('cutter');
  const clip = name('clip');
  editor.history.edit('Add a clipping frame', (scene) =>
    withContents(volume ? withFields(scene, volume.id, { slice: 0.75 }) : scene, {
      widgets: [{ id, type: 'frame', ...fittedAround(frame, volume) }],
      actions: [{ id: clip, type: 'clipPlane', ...(volume && { target: volume.id }) }],
      connections: [{ from: `${id}.planeChanged`, to: `${clip}.plane` }],
    }),
  );
  editor.selection.set([id]);
}

function trigger(editor: Editor, slot: string, label: string): void {
  editor.change(label, () => dockOf(editor).action?.send(slot));
}

/** Also shows any shape that lies outside the histogram, so that it can be reached. */
function showEverything(editor: Editor): void {
  const { view, function: fn } = dockOf(editor);
  view.set({ range: undefined });
  if (fn) view.set({ range: viewAround(fn, faceOfView(view).view) });
}

const section = 'volume.transfer';

export const transferCommands: Command[] = [
  {
    id: 'volume.clip',
    label: 'Add Clipping Frame',
    icon: Scissors,
    section,
    enabled: hasScan,
    run: addClippingFrame,
  },
  {
    id: 'transfer.suggest',
    label: 'Suggest',
    icon: Sparkles,
    section,
    enabled: hasScan,
    run: suggestFunction,
  },
  { id: 'transfer.clear', label: 'Remove All Layers', section, enabled: hasLayers, run: removeAllLayers },
  ...Object.entries(layerKinds)
    .filter(([type]) => type !== 'label')
    .map(([type, { label }]): Command => ({
      id: `transfer.add.${type}`,
      label,
      section: 'volume.shapes',
      enabled: hasFunction,
      run: (editor) => addShape(dockOf(editor), type as LayerType),
    })),
  ...(
    [
      ['shape', 'Edit Shapes', MousePointer2],
      ['paint', 'Paint', Brush],
      ['erase', 'Erase', Eraser],
    ] as const
  ).map(([tool, label, icon]): Command => ({
    id: `transfer.${tool}`,
    label,
    icon,
    section: 'volume.tools',
    enabled: hasFunction,
    checked: (editor) => dockOf(editor).view.props.tool === tool,
    run: (editor) => dockOf(editor).view.set({ tool }),
  })),
  {
    id: 'transfer.resetView',
    label: 'Show Whole Histogram',
    icon: Maximize,
    section: 'volume.tools',
    enabled: hasFunction,
    run: showEverything,
  },
  {
    id: 'transfer.drop',
    label: 'Drop the Brush as a Shape',
    icon: CirclePlus,
    section: 'volume.brush',
    keys: ['D'],
    enabled: hasBrush,
    run(editor) {
      trigger(editor, 'drop', 'Drop the brush');
      selectNewestLayer(dockOf(editor));
    },
  },
  {
    id: 'transfer.paintBrush',
    label: 'Paint the Brush In',
    section: 'volume.brush',
    keys: ['P'],
    enabled: hasBrush,
    run: (editor) => trigger(editor, 'paint', 'Paint the brush in'),
  },
  {
    id: 'transfer.clearPaint',
    label: 'Clear the Paint',
    icon: CircleOff,
    section: 'volume.brush',
    keys: ['C'],
    enabled: hasLayers,
    run: (editor) => trigger(editor, 'clearPaint', 'Clear the paint'),
  },
  {
    id: 'transfer.putAway',
    label: 'Put the Brush Away',
    section: 'volume.brush',
    keys: ['Escape'],
    enabled: hasBrush,
    run(editor) {
      const { action } = dockOf(editor);
      if (action) putBrushAway(action);
    },
  },
  ...layerCommands,
  {
    id: 'transfer.presets',
    label: 'Presets…',
    icon: SwatchBook,
    section: 'volume.presets',
    enabled: hasFunction,
    run: choosePreset,
  },
  {
    id: 'transfer.save',
    label: 'Save as Preset…',
    section: 'volume.presets',
    enabled: hasLayers,
    run: savePreset,
  },
  ...Object.entries(exportFormats).map(([format, { label }]): Command => ({
    id: `transfer.export.${format}`,
    label: `${label}…`,
    section: 'volume.export',
    enabled: hasLayers,
    run: (editor) => exportPreset(editor, format as ExportFormatName),
  })),
];
