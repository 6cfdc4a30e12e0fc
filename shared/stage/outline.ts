import type { Pixel, View } from './view';
import { cornersOf, placedParts } from './parts';
import { surfacePointsOf } from './solid-part';
import type { Widget } from './widget';

const sidesOfCircle = 16;

/** The convex hull on the screen of what these widgets draw in front of the camera. */
export function outlineOf(widgets: readonly Widget[], view: View): Pixel[] {
  const pixels: Pixel[] = [];
  for (const part of widgets.flatMap((widget) => placedParts(widget, view))) {
    if (part.shape === 'label') continue;
    const corners = part.shape === 'solid' ? surfacePointsOf(part) : cornersOf(part);
    for (const corner of corners.filter((point) => view.isInFront(point))) {
      const [x, y] = view.toScreen(corner);
      const isTip = part.shape === 'cone' && corner === part.end;
      const radius = !('radius' in part) || isTip ? 0 : part.radius / view.pixelSizeAt(corner);
      // The polygon lies around the circle, not within it.
      const reach = radius / Math.cos(Math.PI / sidesOfCircle);
      for (let side = 0; side < (radius > 0 ? sidesOfCircle : 1); side++) {
        const angle = (2 * Math.PI * (side + 0.5)) / sidesOfCircle;
        pixels.push([x + reach * Math.cos(angle), y + reach * Math.sin(angle)]);
      }
    }
  }
  for (const widget of widgets.filter(({ visible }) => visible)) {
    const corners = widget.kind.extent?.(widget, view).map((corner) => widget.toWorld(corner)) ?? [];
    for (const corner of corners) if (view.isInFront(corner)) pixels.push(view.toScreen(corner));
  }
  pixels.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [...halfHull(pixels), ...halfHull(pixels.reverse())];
}

/** Andrew's monotone chain. */
function halfHull(sorted: readonly Pixel[]): Pixel[] {
  const hull: Pixel[] = [];
  for (const [x, y] of sorted) {
    while (hull.length >= 2) {
      const [[ax, ay], [bx, by]] = hull.slice(-2);
      if ((bx - ax) * (y - ay) > (by - ay) * (x - ax)) break;
      hull.pop();
    }
    hull.push([x, y]);
  }
  return hull.slice(0, -1);
}
