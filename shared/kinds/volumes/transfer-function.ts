import { dataField, field, type PropsOf } from '../../document/fields';
import {
  type Brush,
  dropped,
  painted,
  radiusOfSize,
  radiusOfSpread,
  withoutPaint,
} from '../../transfer/brush';
import { unusedColor } from '../../transfer/edits';
import { type TransferFunction, transferFunctionSchema } from '../../transfer/transfer-function';
import { viewOf } from '../../transfer/view/axes';
import type { Item } from '../../stage/item';
import { type Kind, stores } from '../../stage/kind';
import { probeOf, scans, volumeOf } from './scan';
import { defineAction } from '../common/define-action';

export const functionField = {
  ...dataField<TransferFunction>({ layers: [] }, transferFunctionSchema, 'Its layers, in data units.'),
  outlastsPreview: true,
};

const fields = {
  volume: field.reference('widgets', ['volume'], { help: 'By default, the first.' }),
  function: functionField,
  brush: field.choice(['spread', 'fixed', 'off'], {
    help: 'What follows the probe: a brush as wide as the voxels around it differ, one of a fixed size, or none.',
  }),
  brushSize: field.number(0.04, { min: 0.002, max: 0.5, step: 0.005, help: 'As a share of the value axis.' }),
};

export type FunctionAction = Item<PropsOf<typeof fields>>;

const slotsByKey = new Map([
  ['p', 'paint'],
  ['d', 'drop'],
  ['c', 'clearPaint'],
]);

export const transferFunction: Kind<FunctionAction> = defineAction({
  type: 'transferFunction',
  description: 'Gives a volume its colours and opacities.',
  fields,
  signals: { functionChanged: { type: 'transfer', read: ({ props }) => props.function } },
  slots: {
    function: stores('function', 'transfer'),
    paint: {
      type: 'trigger',
      help: 'Paints the brush in.',
      receive: (action) => applyBrush(action, painted),
    },
    drop: {
      type: 'trigger',
      help: 'Turns the brush into an ellipse.',
      receive(action) {
        applyBrush(action, dropped);
        volumeOf(action)?.setInput('probe', undefined);
      },
    },
    clearPaint: {
      type: 'trigger',
      receive: (action) => action.set({ function: withoutPaint(action.props.function) }),
    },
  },
});

export function functionOn(volume: Item): FunctionAction | undefined {
  const actions = volume.stage.itemsOf(transferFunction).filter((action) => volumeOf(action) === volume);
  return actions.find(({ props }) => props.volume !== undefined) ?? actions.at(0);
}

export function brushOf(action: FunctionAction): Brush | undefined {
  const { brush, brushSize, function: fn } = action.props;
  const volume = volumeOf(action);
  const [probe, scan] = [probeOf(volume), scans.of(volume)];
  if (!probe || !scan || brush === 'off') return undefined;
  const extent = viewOf(scan.histogram);
  const radius = brush === 'fixed' ? radiusOfSize(brushSize, extent) : radiusOfSpread(probe, extent);
  return { at: [probe.value, probe.gradient], radius, color: unusedColor(fn) };
}

/** The function as it is drawn, with the brush in it. */
export function litFunction(action: FunctionAction): TransferFunction {
  const brush = brushOf(action);
  return brush ? dropped(action.props.function, brush) : action.props.function;
}

/** True if the key is one of the brush's. Escape puts the brush away. */
export function pressKey(action: FunctionAction | undefined, key: string): boolean {
  const slot = slotsByKey.get(key.toLowerCase());
  if (action && key === 'Escape') volumeOf(action)?.setInput('probe', undefined);
  if (slot) action?.send(slot);
  return action !== undefined && slot !== undefined;
}

function applyBrush(
  action: FunctionAction,
  apply: (fn: TransferFunction, brush: Brush) => TransferFunction,
): void {
  const brush = brushOf(action);
  if (brush) action.set({ function: apply(action.props.function, brush) });
}
