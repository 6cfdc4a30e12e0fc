import { constraintKinds } from '../../../../shared/kinds/constraints/constraints';
import { behaviorOf, type Grab, grabFor, type Press } from '../../../../shared/stage/bindings';
import { beginGrab, outermost } from '../../../../shared/stage/input/widget-input';
import { type Pixel, pixelsApart, type View } from '../../../../shared/stage/view';
import type { Editor } from '../../core/editor';
import { duplicateInGesture } from '../../core/scene/insert';
import { nameOfAll } from '../../core/selection';
import { clickReach } from './design-tool';
import type { SelectionGizmo, ToolDrag } from './selection-gizmo';

/** Ctrl+click, or ⌘-click on a Mac. There a Ctrl+click has been made a right click before it gets here. */
export const extendsSelection = (input: string): boolean => input === 'ctrl+left' || input === 'meta+left';

/** What a press on a widget or on the gizmo does in Design mode. Undefined leaves the drag to the camera. */
export function beginDesignDrag(editor: Editor, gizmo: SelectionGizmo, press: Press): ToolDrag | undefined {
  const { stage, selection } = editor;
  if (press.widget.stage !== stage) {
    if (press.input === 'alt+left' && !gizmo.otherMove) return dragCopies(editor, gizmo, press);
    return press.input.endsWith('left') ? gizmo.begin(press) : undefined;
  }
  const widget = outermost(press.widget);
  const wasSelected = selection.has(widget.id);
  const grab = grabFor(press);
  if (extendsSelection(press.input)) return toggleOrDrag(editor, press, grab);
  if (press.input === 'shift+left' && !(wasSelected && grab && selection.ids.size === 1)) {
    selection.toggle(widget.id);
    return { label: '', widget, drag: () => undefined };
  }
  const isCopying = press.input === 'alt+left' && !grab?.binding.input.includes('alt');
  // Selecting a scan that is being probed would put its gizmo in the way of the next click.
  if (grab && behaviorOf(grab).onlyInspects) return ignoringTremble(beginGrab(grab, press), press);
  const isInSelectedParent = widget.ancestors.some(({ id }) => selection.has(id)) && press.clicks < 2;
  if (!wasSelected && !isInSelectedParent && (press.input !== 'middle' || grab)) selection.set([widget.id]);
  if (!isCopying && (press.input !== 'left' || (grab && isOwnHandle(grab, press, wasSelected))))
    return grab && ignoringTremble(beginGrab(grab, press), press);
  // A solid may fill the view, so a drag on one that was not selected goes to the camera.
  if (widget.kind.extent && !wasSelected) return undefined;
  if (isCopying) return dragCopies(editor, gizmo, press);
  const moving = gizmo.begin(press);
  return moving && ignoringTremble(moving, press);
}

/** A click adds the widget to the selection or takes it out. A drag does what the widget's binding says, if it has one. */
function toggleOrDrag({ selection }: Editor, press: Press, grab: Grab | undefined): ToolDrag {
  const widget = outermost(press.widget);
  const former = selection.ids;
  selection.toggle(widget.id);
  return beginningOnMove({ label: '', widget }, press, () => {
    if (!grab) return undefined;
    selection.set(former.has(widget.id) ? former : [widget.id]);
    return beginGrab(grab, press);
  });
}

/** Drags copies of the selection, and leaves the originals where they are. A click copies nothing. */
function dragCopies(editor: Editor, gizmo: SelectionGizmo, press: Press): ToolDrag {
  const label = `Duplicate ${nameOfAll(editor.selection.items)}`;
  return beginningOnMove({ label, widget: press.widget }, press, () => {
    duplicateInGesture(editor);
    const moving = gizmo.begin(press);
    return moving && { ...moving, label };
  });
}

/** A drag that is begun only once the pointer has left the reach of a click. */
function beginningOnMove(
  { label, widget }: Omit<ToolDrag, 'drag'>,
  press: Press,
  begin: () => ToolDrag | undefined,
): ToolDrag {
  let hasMoved = false;
  let begun: ToolDrag | undefined;
  const drag = (pixel: Pixel, view: View): void => {
    if (!hasMoved && pixelsApart(pixel, press.pixel) >= clickReach) {
      hasMoved = true;
      begun = begin();
    }
    begun?.drag(pixel, view);
  };
  return {
    get label() {
      return begun?.label ?? label;
    },
    widget,
    drag: Object.assign(drag, { end: () => begun?.drag.end?.() }),
    describe: () => begun?.describe?.() ?? '',
  };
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
