import type { Place } from './diagram';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Rect extends Place, Size {}

/** In pixels, between a group's frame and its boxes. The top holds its name. */
export const framePadding = { side: 16, top: 38 };
/** Wide enough for a name and the buttons. */
const minFrameWidth = 200;

export function overlaps(a: Rect, b: Rect): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export function rectOf(node: Partial<Size> & { readonly position: Place }): Rect {
  return { ...node.position, width: node.width ?? 0, height: node.height ?? 0 };
}

export function boundsOf(rects: readonly Rect[]): Rect {
  const x = Math.min(...rects.map((rect) => rect.x));
  const y = Math.min(...rects.map((rect) => rect.y));
  const right = Math.max(...rects.map((rect) => rect.x + rect.width));
  const bottom = Math.max(...rects.map((rect) => rect.y + rect.height));
  return { x, y, width: right - x, height: bottom - y };
}

export function frameAround(rects: readonly Rect[]): Rect {
  const { x, y, width, height } = boundsOf(rects);
  const { side, top } = framePadding;
  return {
    x: x - side,
    y: y - top,
    width: Math.max(minFrameWidth, width + 2 * side),
    height: height + top + side,
  };
}

/** Moves a place as far as it is from `from` to `to`. */
export function shifted<Moved extends Place>(place: Moved, from: Place, to: Place): Moved {
  return { ...place, x: place.x + to.x - from.x, y: place.y + to.y - from.y };
}
