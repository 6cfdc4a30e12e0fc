import * as z from 'zod/mini';
import { type FunctionAction, transferFunction } from '../transfer-function';
import { dataField, field, type PropsOf } from '../../../document/fields';
import { type Box, range } from '../../../transfer/layer-kind';
import type { TransferFunction } from '../../../transfer/transfer-function';
import { viewOf } from '../../../transfer/view/axes';
import type { Face } from '../../../transfer/view/plot';
import { lengthField } from '../../common/length-field';
import { Loaded } from '../../common/loaded';
import { histogramOf } from '../channels';
import type { Widget } from '../../../stage/widget';

export const viewFields = {
  width: lengthField(4, 'The width of the whole view, before its scale is applied.'),
  height: lengthField(2, 'The height of the whole view, before its scale is applied.'),
  textSize: lengthField(0.11, 'The height of the lettering. The handles take their size from it too.'),
  tool: field.choice(['shape', 'paint', 'erase'], { help: 'What the left button does on the histogram.' }),
  layer: {
    ...field.number(-1, {
      integer: true,
      min: -1,
      step: 1,
      help: 'The selected layer, from 0; −1 for none.',
    }),
    isShownFor: () => false,
  },
  range: dataField<Box | undefined>(
    undefined,
    z.object({ value: range, gradient: range }),
    'The ranges that the two axes show, in data units. By default, the whole histogram.',
  ),
};

export type TransferView = Widget<PropsOf<typeof viewFields>>;

/** For a view that shows an action of another stage, as the editor's docked one does. */
export const foreignActions = new Loaded<FunctionAction>();

/** The action that a view is wired to is also the one that it shows. */
export function actionOf(view: TransferView): FunctionAction | undefined {
  const wired = view.scope.wiring
    .receiversOf(view, 'functionChanged')
    .find((item) => item.is(transferFunction));
  return foreignActions.of(view) ?? wired;
}

export function functionOf(view: TransferView): TransferFunction {
  return actionOf(view)?.props.function ?? { layers: [] };
}

export function faceOfView(view: TransferView): Face {
  const { width, height, range } = view.props;
  const histogram = histogramOf(actionOf(view));
  // However small it is made, the margins leave room for the plot.
  const textSize = Math.min(view.props.textSize, width / 10, height / 7);
  return {
    width,
    height,
    textSize,
    floor: histogram?.floor,
    view: range ?? (histogram ? viewOf(histogram) : { value: [0, 255], gradient: [0, 128] }),
  };
}
