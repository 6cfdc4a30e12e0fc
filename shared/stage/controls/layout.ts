import type { Stage } from '../stage';
import type { Pixel, View } from '../view';
import { Widget } from '../widget';
import { anchors, type Control, type ControlProps, type Rect } from './control';
import { activePage } from './pages';

export interface Placed {
  readonly control: Control;
  readonly rect: Rect;
  /** What it is anchored to: its parent, or the point of the widget that it follows. */
  readonly base: Rect;
}

/** The shown controls of the active page, parents first. */
export function layOut(stage: Stage, view: View): Placed[] {
  const placed: Placed[] = [];
  const place = (control: Control, parent: Rect): void => {
    const base = baseOf(control, parent, view);
    if (!base || !control.props.visible) return;
    const rect = control.parent ? rectOf(control, base, parent) : base;
    placed.push({ control, rect, base });
    for (const child of control.children) place(child, rect);
  };
  const page = activePage(stage);
  if (page) place(page, { x: 0, y: 0, width: view.width, height: view.height });
  return placed;
}

/** The corners of a control with a polygon for its border. */
export function polygonOf({ control, rect }: Placed): Pixel[] | undefined {
  return control.kind
    .outlineOf(control)
    ?.map(([x, y]) => [rect.x + x * rect.width, rect.y + y * rect.height]);
}

export function holds(placed: Placed, [x, y]: Pixel): boolean {
  const { rect } = placed;
  const corners = polygonOf(placed);
  if (!corners) return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
  const crossed = corners.filter(([ax, ay], i) => {
    const [bx, by] = corners[(i + 1) % corners.length];
    return ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay);
  });
  return crossed.length % 2 === 1;
}

/** The offset and size, in a control's own units, that put it at a rectangle. */
export function placementFor(
  control: Control,
  rect: Rect,
  base: Rect,
  parent: Rect,
): Pick<ControlProps, 'offset' | 'size'> {
  const { unit, origin, anchor, inward } = frameOf(control, parent);
  const rounded = (pixels: number, axis: number): number => Number((pixels / unit[axis]).toFixed(4)) + 0;
  const offset = [
    rect.x - base.x - anchor[0] * (base.width - rect.width),
    rect.y - base.y - anchor[1] * (base.height - rect.height),
  ].map((pixels, axis) => rounded(pixels * inward[axis] - origin[axis] * unit[axis], axis));
  return { offset: [offset[0], offset[1]], size: [rounded(rect.width, 0), rounded(rect.height, 1)] };
}

function baseOf(control: Control, parent: Rect, view: View): Rect | undefined {
  const { follows } = control.props;
  const widget = 'follows' in control.kind.fields ? control.find(follows as string | undefined) : undefined;
  if (!Widget.is(widget)) return parent;
  const [x, y] = view.toScreen(widget.position);
  return widget.visible && view.isInFront(widget.position) ? { x, y, width: 0, height: 0 } : undefined;
}

function rectOf(control: Control, base: Rect, parent: Rect): Rect {
  const { unit, origin, anchor, inward } = frameOf(control, parent);
  const [width, height] = control.props.size.map((length, axis) => length * unit[axis]);
  const [x, y] = control.props.offset.map(
    (length, axis) => (length + origin[axis]) * unit[axis] * inward[axis],
  );
  return {
    x: base.x + anchor[0] * (base.width - width) + x,
    y: base.y + anchor[1] * (base.height - height) + y,
    width,
    height,
  };
}

/** Along X and Y: the pixels in one unit, the origin in units, the anchor from 0 to 1, and which way offsets go. */
function frameOf(
  control: Control,
  parent: Rect,
): Record<'unit' | 'origin' | 'anchor' | 'inward', readonly number[]> {
  const { units, scale, origin } = control.kind.unitsOf(control);
  const at = anchors.indexOf(control.props.anchor);
  const anchor = [(at % 3) / 2, Math.floor(at / 3) / 2];
  const unit = [parent.width, parent.height].map(
    (length, axis) => scale[axis] * (units === 'pixels' ? 1 : length || 1),
  );
  return { unit, origin, anchor, inward: anchor.map((share) => (share === 1 ? -1 : 1)) };
}
