import { Matrix4, Vector3 } from 'three';
import { field, type PropsOf } from '../../document/fields';
import type { Triple } from '../../document/scene';
import type { Item } from '../../stage/item';
import { tripleOf, vectorOf } from '../../stage/pose';
import { Widget } from '../../stage/widget';
import { indexToSpace, indexToSubject } from '../../volume/placement';
import { type Probe, sampleVolume } from '../../volume/sampling';
import type { Scan } from '../../volume/scan';
import { fitted } from '../common/fitted';
import { type fitFields, Loaded } from '../common/loaded';

/** What each volume widget has read. */
export const scans = new Loaded<Scan>();

export const volumeField = field.reference('widgets', ['volume'], {
  help: "The volume that it applies to. By default, the scene's first.",
});

/** The volume that an item names, or else the scene's first. */
export function volumeOf(item: Item<Readonly<{ volume: string | undefined }>>): Widget | undefined {
  const { stage, props } = item;
  const volumes = stage.itemsWith('showsScan').filter((each) => Widget.is(each));
  return props.volume === undefined
    ? volumes.at(0)
    : volumes.find((each) => each === item.find(props.volume));
}

/** The volume at the end of a chain of `mixWith`, which gives the whole mix its place. A circle mixes nothing. */
export function baseOf(widget: Widget): Widget {
  const passed = new Set<Widget>();
  for (let next = widget; !passed.has(next);) {
    passed.add(next);
    const other = next.findWidget(next.props.mixWith as string | undefined);
    if (!other?.kind.showsScan) return next;
    next = other;
  }
  return widget;
}

/** The length of a channel's unit in the unit of its base. It is 1 unless both files state theirs. */
export function unitScaleOf(widget: Widget): number {
  const own = scans.of(widget)?.volume.metresPerUnit;
  const base = scans.of(baseOf(widget))?.volume.metresPerUnit;
  return own && base ? own / base : 1;
}

/** From the subject space of a volume's scan to the world. A channel lies where its base does. */
export function subjectToWorld(widget: Widget, scan: Scan): Matrix4 {
  const base = baseOf(widget);
  const { bounds } = (base === widget ? scan : scans.of(base)) ?? scan;
  return fitted(bounds, base.props as Widget<PropsOf<typeof fitFields>>['props'])
    .premultiply(base.matrix)
    .scale(new Vector3().setScalar(unitScaleOf(widget)));
}

export function worldToIndex(widget: Widget, scan: Scan): Matrix4 {
  return subjectToWorld(widget, scan).multiply(indexToSubject(scan.volume)).invert();
}

/** The sample of a volume widget at a point of the world. */
export function scanAt(widget: Widget, point: Vector3): Probe | undefined {
  const scan = scans.of(widget);
  if (!scan) return undefined;
  if (widget.props.smooth !== false)
    return scan.sample(point.clone().applyMatrix4(subjectToWorld(widget, scan).invert()));
  const nearest = point.clone().applyMatrix4(worldToIndex(widget, scan)).round();
  return sampleVolume(scan.volume, nearest.toArray()) ?? undefined;
}

/** A point of the world in the coordinates and the unit of a volume's file, such as RAS millimetres. */
export function scanPointAt(widget: Widget | undefined, point: Triple | undefined): Triple | undefined {
  const scan = scans.of(widget);
  if (!widget || !scan || !point) return undefined;
  const toSpace = new Matrix4().multiplyMatrices(indexToSpace(scan.volume), worldToIndex(widget, scan));
  return tripleOf(vectorOf(point).applyMatrix4(toSpace));
}

/** The index of the voxel nearest to a point of the world; undefined outside the scan. */
export function voxelAt(widget: Widget | undefined, point: Triple | undefined): Triple | undefined {
  const scan = scans.of(widget);
  if (!widget || !scan || !point) return undefined;
  const index = tripleOf(vectorOf(point).applyMatrix4(worldToIndex(widget, scan)).round());
  return index.every((at, axis) => at >= 0 && at < scan.volume.dims[axis]) ? index : undefined;
}

/** Where a volume is being probed, in the world. A channel is probed where its base is, unless it has a probe of its own. */
export const probePointOf = (widget: Widget | undefined): Triple | undefined =>
  widget && ((widget.inputs.probe ?? baseOf(widget).inputs.probe) as Triple | undefined);

export function probeOf(widget: Widget | undefined): Probe | undefined {
  const point = probePointOf(widget);
  return widget && point && scanAt(widget, vectorOf(point));
}
