import { Plane } from 'three';
import { field } from '../scene/fields';
import type { Item } from '../widgets/item';
import { stores } from '../widgets/kind';
import { vectorOf } from '../widgets/pose';
import { cuts, cuttingFields, defineAction } from './action-kind';

export const clipPlane = defineAction({
  type: 'clipPlane',
  description:
    "Cuts away what lies on the side that the plane's normal points to. Six at most cut one volume.",
  fields: { ...cuttingFields, flip: field.boolean(false, { help: 'Cuts away the other side.' }) },
  inputs: { plane: 'plane' },
  slots: { enabled: stores('enabled', 'boolean'), flip: stores('flip', 'boolean') },
});

/** In world space, as three.js has them: the positive side stays. */
export function clipPlanesOn(widget: Item): Plane[] {
  return widget.stage.itemsOf(clipPlane).flatMap((action) => {
    const { plane } = action.inputs;
    if (!plane || !cuts(action, widget)) return [];
    const normal = vectorOf(plane.normal).setLength(action.props.flip ? 1 : -1);
    return new Plane().setFromNormalAndCoplanarPoint(normal, vectorOf(plane.point));
  });
}
