import { Vector3 } from 'three';
import { stepped } from '../../../../shared/kinds/constraints/follow';
import { type Pixel, pixelsApart, type View } from '../../../../shared/stage/view';
import type { Guide } from '../../../../shared/kinds/constraints/define-constraint';
import type { Widget } from '../../../../shared/stage/widget';
import { stage } from '../../core/scene/store';
import { useSettings } from './settings';

const reachInPixels = 10;

/** Gives where a moved point settles: on another widget's point, on a model's surface or on the grid, as its guide allows. */
export function snapperFor(
  moved: readonly Widget[],
  start: Vector3,
  guide: Guide,
): (point: Vector3, view: View) => Vector3 {
  const { snapsToGrid, snapsToWidgets, gridStep } = useSettings.getState();
  const carried = new Set(snapsToWidgets ? moved.flatMap((widget) => [widget, ...widget.descendants]) : []);
  const others = snapsToWidgets
    ? stage.allWidgets().filter((widget) => widget.visible && !carried.has(widget))
    : [];
  const points = others.flatMap((widget) => [
    widget.position,
    ...(widget.kind.points?.(widget.props) ?? []).map((point) => widget.toWorld(point)),
  ]);
  const models = others.filter(({ kind }) => kind.type === 'model');

  const onWidget = (pixel: Pixel, view: View): Vector3 | undefined => {
    let [best, least] = [undefined as Vector3 | undefined, reachInPixels];
    for (const point of points) {
      const apart = view.isInFront(point) ? pixelsApart(view.toScreen(point), pixel) : Infinity;
      if (apart < least) [best, least] = [point, apart];
    }
    const ray = view.rayAt(pixel);
    const distance = Math.min(...models.map((model) => model.kind.intersect?.(model, ray) ?? Infinity));
    return best?.clone() ?? (distance < Infinity ? ray.at(distance, new Vector3()) : undefined);
  };
  return (point, view) => {
    const target = snapsToWidgets ? onWidget(view.toScreen(point), view) : undefined;
    if (target || !snapsToGrid) return target ? guide.nearest(target) : point;
    // An axis along which it has not moved keeps its value.
    const parts = point
      .toArray()
      .map((part, axis) =>
        Math.abs(part - start.getComponent(axis)) > 1e-9 ? stepped(part, gridStep) : part,
      );
    return guide.nearest(new Vector3(...parts));
  };
}
