import { sameJson } from '../../base/json';
import { dataField, field, type PropsOf } from '../../document/fields';
import type { Item } from '../../stage/item';
import { type Kind, stores } from '../../stage/kind';
import type { Widget } from '../../stage/widget';
import {
  type Brush,
  dropped,
  painted,
  radiusOfSize,
  radiusOfSpread,
  withoutPaint,
} from '../../transfer/brush';
import { longHex } from '../../transfer/color';
import { unusedColor } from '../../transfer/edits';
import { type TransferFunction, transferFunctionSchema } from '../../transfer/transfer-function';
import { viewOf } from '../../transfer/view/axes';
import { defineAction } from '../common/define-action';
import { histogramOf, isBrushLit, mixOf, probeFor, probeMix } from './channels';
import { volumeField, volumeOf } from './scan';

export const functionField = {
  ...dataField<TransferFunction>(
    { layers: [] },
    transferFunctionSchema,
    'The layers of the transfer function, in data units.',
  ),
  outlastsPreview: true,
};

const fields = {
  volume: volumeField,
  function: functionField,
  secondAxis: {
    ...field.reference('widgets', ['volume'], {
      help: "Another channel of the same mix, whose value takes the gradient's place on the upright axis.",
    }),
    outlastsPreview: true,
  },
  brush: field.choice(['spread', 'fixed', 'off'], {
    help: 'What follows the probe: a brush as wide as the voxels around it differ, one of a fixed size, or none.',
  }),
  brushSize: field.number(0.04, {
    min: 0.002,
    max: 0.5,
    step: 0.005,
    help: 'The radius of the fixed brush and of the paint tool, as a share of the value axis.',
  }),
  paintColor: field.optionalColor({
    label: 'Paint colour',
    help: "The colour of the brush and of new strokes. Without one, paint takes its layer's colour.",
  }),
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
  signals: {
    functionChanged: {
      type: 'transfer',
      help: 'The function, after every edit.',
      read: ({ props }) => props.function,
    },
  },
  slots: {
    function: stores('function', 'transfer', 'Replaces the whole function.'),
    paint: {
      type: 'trigger',
      help: 'Adds the brush at the probe to the paint layer.',
      receive: (action) => applyBrush(action, painted),
    },
    drop: {
      type: 'trigger',
      help: 'Turns the brush into an ellipse.',
      receive(action) {
        applyBrush(action, dropped);
        putBrushAway(action);
      },
    },
    clearPaint: {
      type: 'trigger',
      help: 'Removes every layer of paint.',
      receive: (action) => action.set({ function: withoutPaint(action.props.function) }),
    },
    paintColor: stores('paintColor', 'text', 'Sets the colour of new strokes.'),
  },
});

/** The action that colours a volume. One that names it goes before one that names none. */
export function functionOn(volume: Item): FunctionAction | undefined {
  const actions = volume.stage.itemsOf(transferFunction).filter((action) => volumeOf(action) === volume);
  return actions.find(({ props }) => props.volume !== undefined) ?? actions.at(0);
}

/** For each mix, by its base: the function that was last edited or chosen. */
const activeFunctions = new WeakMap<Item, FunctionAction>();

/** In a mix, only one function has the brush. This makes it the given one. */
export function activateFunction(action: FunctionAction): void {
  const volume = volumeOf(action);
  if (!volume || activeFunctionOf(volume) === action) return;
  const mix = mixOf(volume);
  activeFunctions.set(mix[0], action);
  if (mix.length > 1) for (const channel of mix) channel.refresh();
}

/** The function that the brush and its keys work on: that of the base, until another is activated. */
export function activeFunctionOf(volume: Widget): FunctionAction | undefined {
  const mix = mixOf(volume);
  const functions = mix.flatMap((channel) => functionOn(channel) ?? []);
  return functions.find((action) => action === activeFunctions.get(mix[0])) ?? functions.at(0);
}

export function brushOf(action: FunctionAction): Brush | undefined {
  const { brush, brushSize, paintColor, function: fn } = action.props;
  const probe = brush === 'off' ? undefined : probeFor(action);
  const volume = probe && volumeOf(action);
  const histogram = volume && histogramOf(action);
  if (!histogram || (mixOf(volume).length > 1 && activeFunctionOf(volume) !== action)) return undefined;
  const extent = viewOf(histogram);
  return {
    at: [probe.value, probe.gradient],
    radius: brush === 'fixed' ? radiusOfSize(brushSize, extent) : radiusOfSpread(probe, extent),
    ...(paintColor ? { color: longHex(paintColor), isChosen: true } : { color: unusedColor(fn) }),
  };
}

export function putBrushAway(action: FunctionAction): void {
  const volume = volumeOf(action);
  if (volume) probeMix(volume, undefined);
}

const litFunctions = new WeakMap<FunctionAction, TransferFunction>();

/** The function as it is drawn, with the brush in it. It is the same object for as long as it says the same. */
export function litFunction(action: FunctionAction): TransferFunction {
  const brush = brushOf(action);
  const volume = brush && volumeOf(action);
  if (!volume || !isBrushLit(volume)) return action.props.function;
  const lit = dropped(action.props.function, brush);
  const former = litFunctions.get(action);
  if (former && sameJson(lit, former)) return former;
  litFunctions.set(action, lit);
  return lit;
}

/** True if the key is one of the brush's. Escape puts the brush away. */
export function pressKey(action: FunctionAction | undefined, key: string): boolean {
  const slot = slotsByKey.get(key.toLowerCase());
  if (action && key === 'Escape') putBrushAway(action);
  if (slot) action?.send(slot);
  return action !== undefined && slot !== undefined;
}

function applyBrush(
  action: FunctionAction,
  apply: (fn: TransferFunction, brush: Brush) => TransferFunction,
): void {
  activateFunction(action);
  const brush = brushOf(action);
  if (brush) action.set({ function: apply(action.props.function, brush) });
}
