import { Matrix4, Vector3 } from 'three';
import { inherits, pixelsPerUnit } from '../../stage/parts';
import type { View } from '../../stage/view';
import type { Widget } from '../../stage/widget';

/** True if a model's file is drawn in place of its parent, and the parent has this setting on. */
export function followsHandle(model: Widget, setting: 'constantSize' | 'onTop'): boolean {
  const { props, parent } = model as Widget<{ handle: boolean; source: string }>;
  return props.handle && props.source !== '' && parent !== undefined && inherits(parent, setting);
}

/**
 * From where a model stands in the world to where it is drawn, if it replaces a handle of constant size. It is
 * scaled about the handle, as the handle's own shape would be.
 */
export function resizingOf(model: Widget, view: View | undefined): Matrix4 | undefined {
  const handle = model.parent;
  if (!view || !handle || !followsHandle(model, 'constantSize')) return undefined;
  const unit = new Vector3().setScalar(pixelsPerUnit * view.pixelSizeAt(handle.position));
  return new Matrix4()
    .compose(handle.position, handle.rotation, unit)
    .multiply(handle.matrix.clone().invert());
}
