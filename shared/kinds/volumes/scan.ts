import type { Matrix4, Vector3 } from 'three';
import type { PropsOf } from '../../document/fields';
import type { Triple } from '../../document/scene';
import type { Item } from '../../stage/item';
import { vectorOf } from '../../stage/pose';
import { Widget } from '../../stage/widget';
import type { Probe } from '../../volume/sampling';
import type { Scan } from '../../volume/scan';
import { type fitFields, fitted, Loaded } from '../common/loaded';

export const scans = new Loaded<Scan>();

export function subjectToWorld(widget: Widget, { bounds }: Scan): Matrix4 {
  return fitted(bounds, widget.props as Widget<PropsOf<typeof fitFields>>['props']).premultiply(
    widget.matrix,
  );
}

/** The sample of a volume widget at a point of the world. */
export function scanAt(widget: Widget, point: Vector3): Probe | undefined {
  const scan = scans.of(widget);
  return scan?.sample(point.clone().applyMatrix4(subjectToWorld(widget, scan).invert()));
}

export function probeOf(widget: Widget | undefined): Probe | undefined {
  const point = widget?.inputs.probe as Triple | undefined;
  return widget && point && scanAt(widget, vectorOf(point));
}

/** The volume that an action names, or else the scene's first. */
export function volumeOf(action: Item<Readonly<{ volume: string | undefined }>>): Widget | undefined {
  const { stage, props } = action;
  const volumes = stage.itemsWith('showsScan').filter((item) => Widget.is(item));
  return props.volume === undefined
    ? volumes.at(0)
    : volumes.find((each) => each === action.find(props.volume));
}
