import { Box3, Matrix4, Vector3 } from 'three';
import { noConstraint, ownGrab } from '../../stage/bindings';
import { defineWidget } from '../common/define-widget';
import { cornersOfRectangle, planeBindings, rectangleSignals } from './rectangle';
import { faceOf, surfaceFields, surfaceSlots } from './surface';

export const contentSurface = defineWidget({
  type: 'contentSurface',
  description: 'A surface that keeps its children on it, in coordinates from 0 to 1 from its bottom left.',
  color: '#7f8ca3',
  fields: surfaceFields,
  bindings: planeBindings,
  points: cornersOfRectangle,
  parts: ({ props }) => (props.opacity > 0 ? [faceOf(props)] : []),
  childSpace: ({ props: { width, height } }) =>
    new Matrix4().makeScale(width, height, 1).setPosition(-width / 2, -height / 2, 0),
  childBounds: new Box3(new Vector3(0, 0, 0), new Vector3(1, 1, 0)),
  /** Constrains a child's free move to the surface, so that the child stays under the pointer. */
  takeOver(widget, press) {
    const grab = ownGrab(press);
    const { type, step } = grab?.binding.constraint ?? noConstraint;
    if (grab?.widget.parent !== widget || type !== noConstraint.type) return undefined;
    return { ...grab, binding: { ...grab.binding, constraint: { type: 'plane', space: 'parent', step } } };
  },
  signals: rectangleSignals,
  slots: surfaceSlots,
});
