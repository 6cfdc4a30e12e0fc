import { Vector3 } from 'three';
import { tidy } from '../../base/json';
import type { Behavior } from '../../stage/bindings';
import { ballsAt, rodsThrough } from '../../stage/parts';
import { transformedNormal, vectorOf } from '../../stage/pose';
import { defineWidget } from '../common/define-widget';
import { lengthField } from '../common/length-field';
import { jointSize } from '../common/lines';
import { onPlane, steppedFrom } from '../constraints/follow';
import { radiusSlot } from '../common/quantities';
import {
  cornersOfRectangle,
  planeBindings,
  type Rectangle,
  rectangleFields,
  rectangleSignals,
  rectangleSlots,
} from './rectangle';

/** No drag makes a side shorter than this share of what it was. */
const minShare = 0.05;

/** The opposite corner stays where it is. */
export const moveCorner: Behavior<Rectangle> = {
  label: 'Resize',
  begin(widget, press, { step, grid }) {
    const { matrix, scale, props } = widget;
    const corner = vectorOf(cornersOfRectangle(props)[press.index % 4]);
    const normal = transformedNormal(new Vector3(0, 0, 1), matrix);
    const toLocal = matrix.clone().invert();
    const grabbed = press.point.clone().applyMatrix4(toLocal);
    return (pixel, view) => {
      const travel = onPlane(view, press.point, normal, pixel).applyMatrix4(toLocal).sub(grabbed);
      const grown = (size: number, axis: 'x' | 'y'): number => {
        const growth = steppedFrom(size, Math.sign(corner[axis]) * travel[axis], {
          grid,
          step: step && step / Math.abs(scale[axis]),
        });
        return tidy(Math.max(size + growth, size * minShare));
      };
      const width = grown(props.width, 'x');
      const height = grown(props.height, 'y');
      const center = corner
        .clone()
        .multiply(new Vector3(width / props.width - 1, height / props.height - 1, 0));
      widget.stage.batch(() => {
        widget.set({ width, height });
        widget.position = center.applyMatrix4(matrix);
      });
    };
  },
};

export const frame = defineWidget({
  type: 'frame',
  description: 'A rectangle that stands for a plane. Its bars move it and its corners resize it.',
  sizedTo: ([width, height]) => ({ width, height }),
  color: '#5fb0e8',
  fields: {
    ...rectangleFields,
    radius: lengthField(0.03, "Half the thickness of the bars, in the widget's own space."),
  },
  bindings: [...planeBindings, { input: 'left', part: 'corner', behavior: 'moveCorner' }],
  points: cornersOfRectangle,
  hasFixedParts: true,
  parts: ({ props }) => [
    ...rodsThrough(cornersOfRectangle(props), true, { name: 'bar', radius: props.radius }),
    ...ballsAt(cornersOfRectangle(props), { name: 'corner', radius: jointSize * props.radius }),
  ],
  behaviors: { moveCorner },
  signals: rectangleSignals,
  slots: { ...rectangleSlots, radius: radiusSlot },
});
