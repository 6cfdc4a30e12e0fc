import type { Box3, Matrix4, Vector3 } from 'three';
import type { Triple } from '../../document/scene';
import type { PropsOf } from '../../document/fields';
import type { JointHistogram } from '../../volume/histogram';
import type { Probe } from '../../volume/sampling';
import type { Volume } from '../../volume/volume';
import type { Item } from '../../stage/item';
import { vectorOf } from '../../stage/pose';
import { Widget } from '../../stage/widget';
import { type fitFields, fitted, Loaded } from '../common/loaded';

/** What behaviour needs of a volume that has been read. Places are in the subject's space. */
export interface Scan {
  /** The same for all widgets that show these voxels. */
  readonly key: string;
  readonly volume: Volume;
  readonly bounds: Box3;
  readonly histogram: JointHistogram;
  sample(point: Vector3): Probe | undefined;
}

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
  const volumes = stage.itemsOf(stage.kinds.orUnknown('widgets', 'volume')).filter((item) => Widget.is(item));
  return props.volume === undefined
    ? volumes.at(0)
    : volumes.find((each) => each === action.find(props.volume));
}
