import { field } from '../../document/fields';
import type { Item } from '../../stage/item';
import { Widget } from '../../stage/widget';
import { defineWidget } from '../common/define-widget';
import { finishFields, finishSlots } from './finish';
import { jointSignals, jointSlots } from './joints';
import { modelOf, shapeOf } from './loaded-model';
import { extentOfPart, intersectOwn, surfaceOf } from './model-surface';
import { carrierOf, originWithin, restingPlaceOf } from './part-frames';
import { namesIn } from './shape/node-names';

/** The node that each part named when it was last settled. */
const settledNodes = new WeakMap<Widget, string>();

export const modelPart = defineWidget({
  type: 'modelPart',
  description: 'One node of the model that it lies within, to move, hinge, hide, colour or click.',
  fields: {
    node: {
      ...field.text('', { help: 'The name of the node. Where names repeat, a path such as "Left/Wheel".' }),
      optionsFor(part: Item) {
        const shape = Widget.is(part) ? shapeOf(modelOf(part)) : undefined;
        return shape ? namesIn(shape).all.map((named) => namesIn(shape).pathTo(named)) : [];
      },
    },
    pivot: field.vector([0, 0, 0], { help: "The point that it turns about, in the node's own coordinates." }),
    ...finishFields,
  },
  bindings: [],
  isModelPart: true,
  signals: jointSignals,
  slots: { ...jointSlots, ...finishSlots },
  restingPlace: restingPlaceOf,
  childSpace: originWithin,
  sources: (part) => [carrierOf(part)],
  settle(part) {
    // Another node means that other parts may now be carried by this one.
    if (settledNodes.get(part) !== part.props.node) part.stage.changes.dependencies.noteStructure();
    settledNodes.set(part, part.props.node);
  },
  extent: extentOfPart,
  intersect: intersectOwn,
  surface: surfaceOf,
});
