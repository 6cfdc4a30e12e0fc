import {
  behaviorOf,
  type Drag,
  type Grab,
  grabFor,
  type Hit,
  inputOf,
  noConstraint,
  type Press,
} from '../bindings';
import type { EventOf, InputEvent } from '../events';
import type { OpenGesture } from '../gestures';
import type { Stage } from '../stage';
import { type Pixel, pixelsApart, type View } from '../view';
import type { Widget } from '../widget';
import { holdOn } from './key-hold';
import { fingerReach, mouseReach, Picker } from './picker';
import { stepRange } from './range-keys';
import { emitPointerEvent, isPointerHeard, PointerMark, PressReport } from './pointer-reports';

const arrows = new Map<string, Pixel>([
  ['ArrowLeft', [-1, 0]],
  ['ArrowRight', [1, 0]],
  ['ArrowUp', [0, -1]],
  ['ArrowDown', [0, 1]],
]);

/** A drag with its name for the undo history, and the widget whose loss ends it. */
export interface Dragging {
  readonly label: string;
  readonly widget: Widget;
  readonly drag: Drag;
}

export function beginGrab(grab: Grab, press: Press): Dragging {
  const behavior = behaviorOf(grab);
  const label = behavior.describe?.(grab.widget, press) ?? `${behavior.label} ${outermost(grab.widget).id}`;
  const drag = behavior.begin(grab.widget, press, grab.binding.constraint ?? noConstraint);
  return { label, widget: grab.widget, drag };
}

/** The widget of the scene that a piece belongs to. */
export function outermost(widget: Widget): Widget {
  return widget.owner ? outermost(widget.owner) : widget;
}

/** A widget with no binding still takes the left button if anyone listens to what the pointer does to it. */
function pressWithoutBinding({ widget, input }: Press): Dragging | undefined {
  const isTaken = input.endsWith('left') && isPointerHeard(widget);
  return isTaken ? { label: `Click ${outermost(widget).id}`, widget, drag: () => undefined } : undefined;
}

/** A grab stops the transitions of these widgets and of those that they are pieces of. */
function stopTransitions(widgets: readonly (Widget | undefined)[]): void {
  for (const first of widgets)
    for (let widget = first; widget; widget = widget.owner) widget.stage.transitions.stopForGrab(widget);
}

/** The one owner of hover, focus and drags among a stage's widgets. */
export class WidgetInput {
  readonly picker: Picker;
  /** It gets the keys. */
  focus: Widget | undefined;
  /** Lets a tool answer presses in place of the widgets' own bindings. */
  begin = (press: Press): Dragging | undefined => {
    const grab = grabFor(press);
    return grab && beginGrab(grab, press);
  };

  /** Lets a tool put handles of its own in front of the stage's. */
  pickFirst: ((pixel: Pixel, view: View) => Hit | undefined) | undefined;

  readonly #hoverMark: PointerMark;
  readonly #pressMark: PointerMark;
  #hovered: Hit | undefined;
  /** The part that `focusOn` chose. Otherwise keys act on the focused widget's first part. */
  #focusedPart: Hit | undefined;
  #held:
    | (Dragging & {
        readonly gesture: OpenGesture;
        readonly report: PressReport;
        last: Pixel;
        lastView: View;
      })
    | undefined;
  /** After Escape the button is still down, and what it does until it is let go must reach no one. */
  #isSpent = false;

  constructor(private readonly stage: Stage) {
    this.picker = new Picker(stage);
    this.#hoverMark = new PointerMark(stage, 'isHovered');
    this.#pressMark = new PointerMark(stage, 'isPressed');
  }

  get hovered(): Hit | undefined {
    return this.#hovered;
  }

  get isDragging(): boolean {
    return this.#held !== undefined || this.#isSpent;
  }

  /** True if the event was used. */
  handle(event: InputEvent, view: View): boolean {
    if (event.type === 'down') return this.isDragging || this.#press(event, view);
    if (event.type === 'key') return this.#key(event, view);
    const wasDragging = this.isDragging;
    if (event.type === 'move') {
      if (wasDragging) this.#move([event.x, event.y], view);
      else this.#hover(this.#pick([event.x, event.y], view));
    } else if (event.type === 'leave') {
      if (!wasDragging) this.#hover(undefined);
    } else {
      // Letting go moves nothing by itself, even if the camera has drifted since the last move.
      if (event.type === 'up' && event.x !== undefined && event.y !== undefined)
        this.#move([event.x, event.y], this.#held?.lastView ?? view);
      this.#end(event.type === 'cancel' ? 'cancel' : event.type === 'up' ? 'release' : 'finish');
      this.#isSpent = false;
    }
    return wasDragging;
  }

  /** Gives the keys to one part of a widget, and lights that part up. */
  focusOn(hit: Hit | undefined, view: View): void {
    this.focus = hit?.widget;
    this.#focusedPart = hit;
    if (!this.isDragging) this.#hover(hit && holdOn(hit.widget, view, hit));
  }

  dispose(): void {
    this.#end('cancel');
    this.picker.dispose();
  }

  #press({ x, y, button = 'left', modifiers, clicks = 1, pointer }: EventOf<'down'>, view: View): boolean {
    const hit = this.#pick([x, y], view, pointer === 'touch' ? fingerReach : mouseReach);
    this.#hover(hit);
    this.focus = hit?.widget;
    this.#focusedPart = undefined;
    if (!hit) return false;
    this.#start({ ...hit, input: inputOf(button, modifiers), pixel: [x, y], view, clicks }, true);
    if (this.#held) this.#pressMark.moveTo(hit.widget);
    return this.isDragging;
  }

  #pick(pixel: Pixel, view: View, reach?: number): Hit | undefined {
    return this.pickFirst?.(pixel, view) ?? this.picker.pick(pixel, view, reach);
  }

  #start(press: Press, isPointer = false): void {
    // A behaviour may act on the press itself, which Escape must take back too.
    const gesture = this.stage.gestures.begin({
      label: () => dragging?.label ?? '',
      holdsCamera: true,
      isExclusive: true,
    });
    let dragging: Dragging | undefined;
    gesture.act(() => this.stage.guarded(() => (dragging = this.begin(press))));
    if (dragging) gesture.act(() => stopTransitions([press.widget, dragging?.widget]));
    else if (isPointer) dragging = pressWithoutBinding(press);
    const report = new PressReport(press, gesture, isPointer);
    if (dragging) this.#held = { ...dragging, gesture, report, last: press.pixel, lastView: press.view };
    else gesture.cancel();
  }

  #move(pixel: Pixel, view: View): void {
    const held = this.#held;
    if (!held || (pixelsApart(pixel, held.last) === 0 && view.equals(held.lastView))) return;
    held.last = pixel;
    held.lastView = view;
    if (held.widget.lifetime.isOver) this.#end('finish');
    else if (held.report.move(pixel))
      held.gesture.act(() => this.stage.guarded(() => held.drag(pixel, view)));
  }

  #end(how: 'release' | 'finish' | 'cancel'): void {
    const held = this.#held;
    this.#held = undefined;
    held?.drag.end?.();
    this.#pressMark.moveTo(undefined);
    if (how === 'cancel') held?.report.cancel();
    else held?.report.finish(how === 'release');
  }

  #hover(hit: Hit | undefined): void {
    if (this.#hovered && this.#hovered.widget !== hit?.widget) this.#hovered.widget.hoveredPart = undefined;
    if (hit) hit.widget.hoveredPart = hit.part;
    this.#hovered = hit;
    this.#hoverMark.moveTo(hit?.widget);
  }

  #key({ key, modifiers = [] }: EventOf<'key'>, view: View): boolean {
    if (this.isDragging) {
      if (key === 'Escape') this.#end('cancel');
      this.#isSpent ||= key === 'Escape';
      return true;
    }
    if (modifiers.some((modifier) => modifier !== 'shift')) return false;
    if (key === '[' || key === ']') return this.#focusNext(key === ']' ? 1 : -1, view);
    const { focus } = this;
    if (!focus || focus.lifetime.isOver || focus.locked || !focus.visible) return false;
    const arrow = arrows.get(key);
    if (arrow) return this.#nudge(focus, key, arrow, modifiers.includes('shift'), view);

    const gesture = this.stage.gesture(`Press ${key}`);
    const isUsed = [focus, ...focus.ancestors].some((widget) => widget.kind.key?.(widget, key));
    if (!isUsed) for (const widget of new Set([focus, outermost(focus)])) widget.emit('keyPressed', key);
    const isClick = !isUsed && (key === 'Enter' || key === ' ') && isPointerHeard(focus, ['clicked']);
    if (isClick) emitPointerEvent(focus, 'clicked');
    gesture.finish();
    return isUsed || isClick;
  }

  /** A short drag, made longer until it gets past the step of the widget's constraint. */
  #nudge(widget: Widget, key: string, [x, y]: Pixel, isLarge: boolean, view: View): boolean {
    const hit = holdOn(widget, view, this.#focusedPart?.widget === widget ? this.#focusedPart : undefined);
    if (!hit) return false;
    const pixel = view.toScreen(hit.point);
    const press = { ...hit, input: 'left', pixel, view, clicks: 1 };
    const grab = grabFor(press);
    // A press on the middle of a slider's track would make the value jump there.
    if (grab && this.stage.play.mode !== 'design' && behaviorOf(grab).operates)
      return stepRange(grab.widget, key, isLarge);
    this.#start(press);
    const start = this.stage.changes.writes;
    const isUsed = this.isDragging;
    for (let far = isLarge ? 20 : 2; far < 4000 && this.stage.changes.writes === start; far *= 1.5) {
      this.#move([pixel[0] + x * far, pixel[1] + y * far], view);
    }
    this.#end('finish');
    return isUsed;
  }

  #focusNext(by: number, view: View): boolean {
    const all = this.stage.allWidgets().filter((widget) => !widget.locked && holdOn(widget, view));
    const at = this.focus ? all.indexOf(this.focus) : Math.min(0, -by);
    this.focus = all.at((at + by) % all.length);
    this.#hover(this.focus && holdOn(this.focus, view));
    return this.focus !== undefined;
  }
}
