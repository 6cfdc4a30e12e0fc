import { Vector3 } from 'three';
import { Widget } from '../../stage/widget';
import { carried, defineConstraint } from './define-constraint';

export const onScan = defineConstraint({
  label: 'On a scan',
  description:
    'On the first visible surface of a volume or a model, or on a slice, under the pointer. Where there is none, it moves freely.',
  fields: {},
  guide(_props, { stage }, start) {
    const shown = stage.itemsWith('scanSurfaceAlong').filter((item) => Widget.is(item));
    return {
      follow(grabbed, pixel, view) {
        const aim = carried(start, grabbed, pixel, view);
        const ray = view.rayAt(aim);
        const distances = shown.map((each) =>
          each.visible ? each.kind.scanSurfaceAlong?.(each, ray) : undefined,
        );
        const nearest = Math.min(...distances.map((distance) => distance ?? Infinity));
        return Number.isFinite(nearest) ? ray.at(nearest, new Vector3()) : view.pointAt(aim, start);
      },
      nearest: (point) => point,
      lines: () => [],
    };
  },
});
