import { Vector3 } from 'three';
import type { Guide } from '../../../../shared/kinds/constraints/define-constraint';
import { stepped } from '../../../../shared/kinds/constraints/follow';
import type { Stage } from '../../../../shared/stage/stage';
import { type Pixel, pixelsApart, type View } from '../../../../shared/stage/view';
import type { Widget } from '../../../../shared/stage/widget';
import { useSettings } from './settings';

const reachInPixels = 10;

/** Gives where a moved point settles: on another widget's point, on a model's surface or on the grid, as its guide allows. */
export function snapperFor(
  stage: Stage,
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
  const surfaces = others.filter(({ kind }) => 'intersect' in kind && !kind.isSeeThrough);

  const onWidget = (pixel: Pixel, view: View): Vector3 | undefined => {
    let best: Vector3 | undefined;
    let least = reachInPixels;
    for (const point of points) {
      const apart = view.isInFront(point) ? pixelsApart(view.toScreen(point), pixel) : Infinity;
      if (apart >= least) continue;
      best = point;
      least = apart;
    }
    const ray = view.rayAt(pixel);
    const distance = Math.min(...surfaces.map((solid) => solid.kind.intersect?.(solid, ray) ?? Infinity));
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
