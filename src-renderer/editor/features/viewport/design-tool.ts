import { Box3, Vector3 } from 'three';
import { grabFor, type Hit, inputOf, type Press } from '../../../../shared/stage/bindings';
import { Control } from '../../../../shared/stage/controls/control';
import type { EventOf, InputEvent } from '../../../../shared/stage/events';
import type { Gesture } from '../../../../shared/stage/gestures';
import { beginGrab, outermost, type WidgetInput } from '../../../../shared/stage/input/widget-input';
import { vectorOf } from '../../../../shared/stage/pose';
import { type Pixel, pixelsApart, type View } from '../../../../shared/stage/view';
import { Widget } from '../../../../shared/stage/widget';
import type { InputTarget } from '../../../runtime/pointer-input';
import type { Viewer } from '../../../runtime/viewer';
import { select, toggleSelected, useSelection } from '../../core/scene/selection';
import { stage } from '../../core/scene/store';
import { controlAt, cursorFor, dragControl, nudgeControls } from './control-tool';
import type { SelectionGizmo, ToolDrag } from './selection-gizmo';
import { useSettings } from './settings';

/** A press that strays less than this many pixels is a click. */
export const clickReach = 3;

/** A press that the tool follows itself, where no widget is held. */
interface Stroke {
  readonly start: Pixel;
  readonly move: (pixel: Pixel) => void;
  readonly gesture?: Gesture;
  hasMoved?: boolean;
}

/**
 * Design mode: a press selects, and a drag moves the selection whatever its bindings say. A widget's own
 * handles, such as a frame's corners, and the other buttons do what they do in Preview.
 */
export class DesignTool implements InputTarget {
  /** What the drag under way has to show. */
  marks: {
    readonly lines?: Pixel[][];
    readonly box?: readonly [Pixel, Pixel];
    readonly text?: string;
    readonly at?: Pixel;
  } = {};
  readonly #widgets: WidgetInput;
  readonly #ownBegin: WidgetInput['begin'];
  #stroke: Stroke | undefined;
  #drag: ToolDrag | undefined;

  constructor(
    private readonly viewer: Viewer,
    private readonly gizmo: SelectionGizmo,
  ) {
    this.#widgets = viewer.presenter.router.widgets;
    this.#ownBegin = this.#widgets.begin;
  }

  get isDragging(): boolean {
    return this.#stroke !== undefined || this.#widgets.isDragging;
  }

  setActive(isActive: boolean): void {
    this.viewer.presenter.tool = isActive ? this : undefined;
    this.viewer.presenter.overlay.element.inert = isActive;
    this.#widgets.begin = isActive ? (press) => (this.#drag = this.#begin(press)) : this.#ownBegin;
    this.#widgets.pickFirst = isActive ? (pixel, view) => this.#pickGizmo(pixel, view) : undefined;
    this.viewer.canvas.parentElement?.style.removeProperty('cursor');
  }

  handle(event: InputEvent): boolean {
    const { view } = this.viewer;
    const wasDragging = this.isDragging;
    const isUsed = this.#stroke ? this.#follow(this.#stroke, event) : this.#offer(event, view);
    if (event.type === 'move' && this.#widgets.isDragging)
      this.marks = { text: this.#drag?.describe?.(), at: [event.x, event.y] };
    if (!this.isDragging) this.marks = {};
    if (wasDragging) this.viewer.requestFrame();
    return isUsed;
  }

  /** A click that neither a widget nor a control has taken selects the volume behind it, or nothing. */
  clickOnNothing(pixel: Pixel, isAdding: boolean): void {
    const ray = this.viewer.view.rayAt(pixel);
    const solid = stage.items
      .filter((item) => Widget.is(item))
      .find((widget) => {
        if (widget.kind.type !== 'volume' || widget.locked || !widget.visible) return false;
        const bounds = new Box3().setFromPoints(widget.kind.extent?.(widget).map(vectorOf) ?? []);
        // Scans rarely fill their corners, where a click is meant for the background.
        bounds.expandByVector(bounds.getSize(new Vector3()).multiplyScalar(-0.15));
        return ray.clone().applyMatrix4(widget.matrix.clone().invert()).intersectsBox(bounds);
      });
    if (solid && isAdding) toggleSelected(solid.id);
    else if (!isAdding) select(solid ? [solid.id] : []);
  }

  #offer(event: InputEvent, view: View): boolean {
    if (this.#widgets.isDragging) return this.#widgets.handle(event, view);
    if (event.type === 'key') return this.#key(event, view);
    const control =
      event.type === 'move' || event.type === 'down' ? controlAt([event.x, event.y]) : undefined;
    this.viewer.canvas.parentElement?.style.setProperty('cursor', control ? cursorFor(control) : '');
    if (event.type !== 'down') return this.#widgets.handle(control ? { type: 'leave' } : event, view);

    const [start, input] = [[event.x, event.y] as Pixel, inputOf(event.button ?? 'left', event.modifiers)];
    if (control) {
      const { id } = control.placed.control;
      if (input === 'shift+left') toggleSelected(id);
      else if (!useSelection.getState().has(id)) select([id]);
      const drag = input === 'left' ? dragControl(control, start, view) : undefined;
      const gesture = stage.gesture(`${control.edges.some(Boolean) ? 'Resize' : 'Move'} ${id}`);
      this.#stroke = { start, gesture, move: (pixel) => (this.marks = { lines: drag?.(pixel) }) };
      return true;
    }
    if (this.#widgets.handle(event, view)) return true;
    if (input !== 'shift+left' && (input !== 'left' || useSettings.getState().tool !== 'select'))
      return false;
    const kept = input === 'left' ? [] : [...useSelection.getState()];
    const places = stage.items
      .filter((item) => Widget.is(item))
      .filter(
        (widget) =>
          widget.visible &&
          !widget.locked &&
          widget.kind.type !== 'group' &&
          !widget.kind.extent &&
          view.isInFront(widget.position),
      )
      .map(({ id, position }) => ({ id, pixel: view.toScreen(position) }));
    const move = (end: Pixel): void => {
      const inside = places.filter(({ pixel }) =>
        pixel.every((x, axis) => (x - start[axis]) * (x - end[axis]) <= 0),
      );
      select([...kept, ...inside.map(({ id }) => id)]);
      this.marks = { box: [start, end] };
    };
    this.#stroke = { start, move };
    return true;
  }

  #follow(stroke: Stroke, event: InputEvent): boolean {
    if (event.type === 'move') {
      stroke.hasMoved ||= pixelsApart(stroke.start, [event.x, event.y]) >= clickReach;
      if (stroke.hasMoved) stroke.move([event.x, event.y]);
    } else if (
      event.type === 'key' ? event.key === 'Escape' : event.type !== 'leave' && event.type !== 'down'
    ) {
      this.#stroke = undefined;
      stroke.gesture?.[event.type === 'key' || event.type === 'cancel' ? 'cancel' : 'finish']();
      if (
        event.type === 'up' &&
        !stroke.hasMoved &&
        !stroke.gesture &&
        useSettings.getState().tool === 'select'
      )
        this.clickOnNothing(stroke.start, false);
    }
    return true;
  }

  /** Arrow keys move the selection. All other keys are the editor's shortcuts. */
  #key(event: EventOf<'key'>, view: View): boolean {
    if (!event.key.startsWith('Arrow')) return false;
    const last = stage.find([...useSelection.getState()].at(-1) ?? '');
    if (Control.is(last)) return nudgeControls(event.key, event.modifiers?.includes('shift') ? 10 : 1);
    const begin = this.#widgets.begin;
    this.#widgets.focus = Widget.is(last)
      ? [last, ...last.descendants].find(({ kind }) => 'parts' in kind)
      : undefined;
    this.#widgets.begin = (press) => this.gizmo.begin(press);
    const isUsed = this.#widgets.handle(event, view);
    this.#widgets.begin = begin;
    return isUsed;
  }

  /** The gizmo's middle gives way to whatever it stands on. */
  #pickGizmo(pixel: Pixel, view: View): Hit | undefined {
    const hit = this.gizmo.pick(pixel, view);
    return hit?.part === 'center' && this.#widgets.picker.pick(pixel, view) ? undefined : hit;
  }

  #begin(press: Press): ToolDrag | undefined {
    if (press.widget.stage !== stage) return press.input === 'left' ? this.gizmo.begin(press) : undefined;
    const widget = outermost(press.widget);
    const selection = useSelection.getState();
    const wasSelected = selection.has(widget.id);
    const grab = grabFor(press);
    if (press.input === 'shift+left' && !(wasSelected && grab && selection.size === 1)) {
      toggleSelected(widget.id);
      return { label: '', widget, drag: () => undefined };
    }
    const isCarried = widget.ancestors.some(({ id }) => selection.has(id)) && press.clicks < 2;
    if (!wasSelected && !isCarried && (press.input !== 'middle' || grab)) select([widget.id]);
    const isHandle =
      grab &&
      (grab.binding.behavior !== 'move' ||
        press.clicks > 1 ||
        (grab.widget.owner && grab.widget.kind.type === 'node' && wasSelected));
    if (press.input !== 'left' || (isHandle && grab.binding.behavior !== 'none'))
      return grab && afterClickReach(beginGrab(grab, press), press);
    // A solid may fill the view, so a drag on one that was not selected goes to the camera.
    const moving = widget.kind.extent && !wasSelected ? undefined : this.gizmo.begin(press);
    return moving && afterClickReach(moving, press);
  }
}

/** A hand that trembles while it clicks to select moves nothing. */
function afterClickReach(dragging: ToolDrag, press: Press): ToolDrag {
  let hasMoved = false;
  return {
    ...dragging,
    drag(pixel, view) {
      hasMoved ||= pixelsApart(pixel, press.pixel) >= clickReach;
      if (hasMoved) dragging.drag(pixel, view);
    },
  };
}
