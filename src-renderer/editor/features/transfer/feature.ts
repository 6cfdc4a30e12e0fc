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
import { brushOf } from '../../../../shared/kinds/volumes/transfer-function';
import { idsIn, namer, withFields } from '../../../../shared/document/edits';
import { withNewShape } from '../../../../shared/transfer/edits';
import { type ExportFormatName, exportFormats } from '../../../../shared/transfer/formats/export-formats';
import { layerKinds, type LayerType } from '../../../../shared/transfer/layer-kinds';
import { suggest } from '../../../../shared/transfer/suggest/suggest';
import { voxelSize } from '../../../../shared/volume/placement';
import { frame } from '../../../../shared/kinds/widgets/frame';
import { volumeOf } from '../../../../shared/kinds/volumes/scan';
import { faceOfView } from '../../../../shared/kinds/volumes/transfer-view/view-contents';
import type { Feature } from '../../core/feature';
import type { Command } from '../../core/commands/command';
import { refreshCommands } from '../../core/commands/command-table';
import { aroundVolume, withContents } from '../../core/scene/add';
import { select } from '../../core/scene/selection';
import { change, history, stage } from '../../core/scene/store';
import { currentAction, currentScan, dockView, setFunction, startDock } from './dock';
import { layerCommands, takeNewestLayer } from './layer-commands';
import { choosePreset, exportPreset, savePreset } from './preset-files';
import { TransferPanel, TransferTools } from './transfer-panel';

const hasFunction = (): boolean => currentAction() !== undefined;
const hasLayers = (): boolean => Boolean(currentAction()?.props.function.layers.length);

function hasBrush(): boolean {
  const action = currentAction();
  return action !== undefined && brushOf(action) !== undefined;
}

function addShape(type: LayerType): void {
  const action = currentAction();
  if (!action) return;
  const fn = withNewShape(action.props.function, type, faceOfView(dockView).view);
  setFunction(`Add a layer: ${layerKinds[type].label}`, fn);
  dockView.set({ tool: 'shape' });
  takeNewestLayer();
}

function suggestFunction(): void {
  const scan = currentScan();
  if (scan) setFunction('Suggest a transfer function', suggest(scan.histogram, voxelSize(scan.volume)));
}

/** A frame through the volume, wired to a clip plane, with the slice shown. */
function addClippingFrame(): void {
  const [action, name] = [currentAction(), namer(idsIn(stage.scene))];
  const [volume, id, clip] = [action && volumeOf(action), name('cutter'), name('clip')];
  history.edit('Add a clipping frame', (scene) =>
    withContents(volume ? withFields(scene, volume.id, { slice: 0.75 }) : scene, {
      widgets: [{ id, type: 'frame', ...aroundVolume(frame, volume) }],
      actions: [{ id: clip, type: 'clipPlane', ...(volume && { target: volume.id }) }],
      connections: [{ from: `${id}.planeChanged`, to: `${clip}.plane` }],
    }),
  );
  select([id]);
}

const sending = (slot: string, label: string) => (): void => change(label, () => currentAction()?.send(slot));
const section = 'volume.transfer';

const commands: Command[] = [
  {
    id: 'volume.clip',
    label: 'Add Clipping Frame',
    icon: Scissors,
    section,
    enabled: () => currentScan() !== undefined,
    run: addClippingFrame,
  },
  {
    id: 'transfer.suggest',
    label: 'Suggest',
    icon: Sparkles,
    section,
    enabled: () => currentScan() !== undefined,
    run: suggestFunction,
  },
  {
    id: 'transfer.clear',
    label: 'Remove All Layers',
    section,
    enabled: hasLayers,
    run: () => setFunction('Remove all layers', { ...currentAction()?.props.function, layers: [] }),
  },
  ...Object.entries(layerKinds)
    .filter(([type]) => type !== 'paint' && type !== 'label')
    .map(([type, { label }]): Command => ({
      id: `transfer.add.${type}`,
      label,
      section: 'volume.shapes',
      enabled: hasFunction,
      run: () => addShape(type as LayerType),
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
    checked: () => dockView.props.tool === tool,
    run: () => dockView.set({ tool }),
  })),
  {
    id: 'transfer.resetView',
    label: 'Show Whole Histogram',
    icon: Maximize,
    section: 'volume.tools',
    enabled: hasFunction,
    run: () => dockView.set({ range: undefined }),
  },
  {
    id: 'transfer.drop',
    label: 'Drop the Brush as a Shape',
    icon: CirclePlus,
    section: 'volume.brush',
    keys: ['D'],
    enabled: hasBrush,
    run() {
      sending('drop', 'Drop the brush')();
      takeNewestLayer();
    },
  },
  {
    id: 'transfer.paintBrush',
    label: 'Paint the Brush In',
    section: 'volume.brush',
    keys: ['P'],
    enabled: hasBrush,
    run: sending('paint', 'Paint the brush in'),
  },
  {
    id: 'transfer.clearPaint',
    label: 'Clear the Paint',
    icon: CircleOff,
    section: 'volume.brush',
    keys: ['C'],
    enabled: hasLayers,
    run: sending('clearPaint', 'Clear the paint'),
  },
  {
    id: 'transfer.putAway',
    label: 'Put the Brush Away',
    section: 'volume.brush',
    keys: ['Escape'],
    enabled: hasBrush,
    run: () =>
      [currentAction() ?? []].flat().forEach((action) => volumeOf(action)?.setInput('probe', undefined)),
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
    run: () => exportPreset(format as ExportFormatName),
  })),
];

export const transferFeature: Feature = {
  commands,
  panels: [
    {
      id: 'transfer',
      title: 'Transfer function',
      area: 'dock',
      content: TransferPanel,
      tools: TransferTools,
    },
  ],
  start() {
    startDock();
    stage.gestureEnded.connect(refreshCommands);
  },
};
