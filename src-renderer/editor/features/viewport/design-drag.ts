import { constraintKinds } from '../../../../shared/kinds/constraints/constraints';
import { behaviorOf, type Grab, grabFor, type Press } from '../../../../shared/stage/bindings';
import { beginGrab, outermost } from '../../../../shared/stage/input/widget-input';
import { type Pixel, pixelsApart, type View } from '../../../../shared/stage/view';
import type { Editor } from '../../core/editor';
import { clickReach } from './design-tool';
import type { SelectionGizmo, ToolDrag } from './selection-gizmo';

/** What a press on a widget or on the gizmo does in Design mode. Undefined leaves the drag to the camera. */
export function beginDesignDrag(editor: Editor, gizmo: SelectionGizmo, press: Press): ToolDrag | undefined {
  const { stage, selection } = editor;
  if (press.widget.stage !== stage) return press.input.endsWith('left') ? gizmo.begin(press) : undefined;
  const widget = outermost(press.widget);
  const wasSelected = selection.has(widget.id);
  const grab = grabFor(press);
  if (press.input === 'shift+left' && !(wasSelected && grab && selection.ids.size === 1)) {
    selection.toggle(widget.id);
    return { label: '', widget, drag: () => undefined };
  }
  // Selecting a scan that is being probed would put its gizmo in the way of the next click.
  if (grab && behaviorOf(grab).onlyInspects) return ignoringTremble(beginGrab(grab, press), press);
  const isInSelectedParent = widget.ancestors.some(({ id }) => selection.has(id)) && press.clicks < 2;
  if (!wasSelected && !isInSelectedParent && (press.input !== 'middle' || grab)) selection.set([widget.id]);
  if (press.input !== 'left' || (grab && isOwnHandle(grab, press, wasSelected)))
    return grab && ignoringTremble(beginGrab(grab, press), press);
  // A solid may fill the view, so a drag on one that was not selected goes to the camera.
  const moving = widget.kind.extent && !wasSelected ? undefined : gizmo.begin(press);
  return moving && ignoringTremble(moving, press);
}

/** True if the press reshapes the widget, as on a frame's corner or the end of a selected ruler. */
function isOwnHandle({ widget, binding }: Grab, press: Press, wasSelected: boolean): boolean {
  if (binding.behavior === 'none' || behaviorOf({ widget, binding }).operates) return false;
  if (binding.constraint && constraintKinds[binding.constraint.type].holdsInDesign) return true;
  const isPointOfComposedWidget = widget.owner !== undefined && !widget.kind.points;
  return binding.behavior !== 'move' || press.clicks > 1 || (isPointOfComposedWidget && wasSelected);
}

/** The drag starts only once the pointer has left the reach of a click. */
function ignoringTremble(dragging: ToolDrag, press: Press): ToolDrag {
  let hasMoved = false;
  const drag = (pixel: Pixel, view: View): void => {
    hasMoved ||= pixelsApart(pixel, press.pixel) >= clickReach;
    if (hasMoved) dragging.drag(pixel, view);
  };
  return { ...dragging, drag: Object.assign(drag, { end: dragging.drag.end }) };
}
