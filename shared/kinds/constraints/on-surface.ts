import { Quaternion, Vector3 } from 'three';
import { field } from '../../document/fields';
import { nearestOf, type SurfacePoint, surfacesOn } from '../../stage/surface';
import { carried, defineConstraint } from './define-constraint';

export const onSurface = defineConstraint({
  label: 'On a model',
  description: "On a model's surface, under the pointer.",
  holdsInDesign: true,
  fields: {
    widget: field.reference('widgets', ['model', 'modelPart'], {
      label: 'Model',
      help: 'A model or one of its parts. With none, it is every model.',
    }),
    align: field.choice(['none', 'x', 'y', 'z'], {
      label: 'Turn to normal',
      help: "The widget's own axis that is turned to point out of the surface.",
    }),
    offset: field.number(0, { step: 0.01, help: 'How far above the surface it stays, in world units.' }),
  },
  guide({ widget: id, align, offset }, widget, start) {
    const named = widget.findWidget(id);
    const surfaces = named ? [named.kind.surface?.(named) ?? []].flat() : surfacesOn(widget.stage, widget);
    const startRotation = widget.rotation;
    const nearestTo = (point: Vector3): SurfacePoint | undefined =>
      nearestOf(
        surfaces.map((surface) => surface.nearest(point)),
        point,
      );
    const foot = offset === 0 ? start : (nearestTo(start)?.point ?? start);
    let normal: Vector3 | undefined;
    const settle = (found: SurfacePoint | undefined): Vector3 => {
      normal = found?.normal;
      return found?.point.clone().addScaledVector(found.normal, offset) ?? start.clone();
    };
    return {
      follow(grabbed, pixel, view) {
        const aim = carried(foot, grabbed, pixel, view);
        const ray = view.rayAt(aim);
        const hit = nearestOf(
          surfaces.map((surface) => surface.meet(ray)),
          ray.origin,
        );
        return settle(hit ?? nearestTo(view.pointAt(aim, foot)));
      },
      nearest: (point) => settle(nearestTo(point)),
      lines: () => [],
      rotation() {
        if (align === 'none' || !normal) return undefined;
        const axis = new Vector3().setComponent('xyz'.indexOf(align), 1).applyQuaternion(startRotation);
        return new Quaternion().setFromUnitVectors(axis, normal).multiply(startRotation);
      },
    };
  },
});
