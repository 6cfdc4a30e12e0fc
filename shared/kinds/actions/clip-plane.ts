import { Plane } from 'three';
import { field } from '../../document/fields';
import type { Item } from '../../stage/item';
import { stores } from '../../stage/kind';
import { vectorOf } from '../../stage/pose';
import { defineAction } from '../common/define-action';
import { cuts, cuttingFields } from './cutting';

export const clipPlane = defineAction({
  type: 'clipPlane',
  changesDisplays: true,
  description: "Cuts away what lies on the side that the plane's normal points to.",
  fields: { ...cuttingFields, flip: field.boolean(false, { help: 'Cuts away the other side.' }) },
  inputs: { plane: 'plane' },
  inputHelp: { plane: 'Where to cut. Six planes at most cut one volume.' },
  slots: {
    enabled: stores('enabled', 'boolean', 'Switches the cut on and off.'),
    flip: stores('flip', 'boolean', 'Cuts away the other side.'),
  },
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
