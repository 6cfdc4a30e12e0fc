import type { Press } from '../bindings';
import type { OpenGesture } from '../gestures';
import { type PointerSignal, pointerSignals, type PointerState } from '../pointer-signals';
import type { Stage } from '../stage';
import { type Pixel, pixelsApart } from '../view';
import type { Widget } from '../widget';

/** A release this near to the press, in pixels, is a click. */
const clickReach = 4;

const allSignals = Object.keys(pointerSignals) as PointerSignal[];
const signalOfState = { isHovered: 'hoveredChanged', isPressed: 'pressedChanged' } as const;

/** A widget and its ancestors, nearest first. In the editor's Design, the pointer means nothing to the scene. */
function lineOf(widget: Widget | undefined): Widget[] {
  return widget?.isOnStage && widget.stage.play.mode !== 'design' ? [widget, ...widget.ancestors] : [];
}

/** A kind's own signal of the same name wins, and then the pointer leaves it alone. */
function isHeard(widget: Widget, signal: PointerSignal): boolean {
  return widget.kind.signals[signal] === pointerSignals[signal] && widget.ports.isListenedTo(signal);
}

/** True if anyone listens to one of these signals of a widget or of its ancestors. */
export function isPointerHeard(widget: Widget, signals: readonly PointerSignal[] = allSignals): boolean {
  return lineOf(widget).some((each) => signals.some((signal) => isHeard(each, signal)));
}

/** True if a widget itself has a binding, or a click on it is listened to. */
export const takesPresses = (widget: Widget): boolean =>
  widget.props.bindings.length > 0 || isHeard(widget, 'clicked') || isHeard(widget, 'doubleClicked');

/** Emits a pointer event on a widget and its ancestors, as one change. */
export function emitPointerEvent(widget: Widget, signal: PointerSignal, value?: unknown): void {
  widget.stage.batch(() => {
    for (const each of lineOf(widget)) if (isHeard(each, signal)) each.emit(signal, value);
  });
}

/** Keeps `hoveredChanged` or `pressedChanged` true on one widget and its ancestors. What follows is only played. */
export class PointerMark {
  #marked: Widget[] = [];

  constructor(
    private readonly stage: Stage,
    private readonly state: keyof PointerState,
  ) {}

  moveTo(widget: Widget | undefined): void {
    const { state, stage } = this;
    const line = lineOf(widget);
    const changing = [
      ...this.#marked.filter((each) => each.pointer[state] && !line.includes(each)),
      ...line.filter((each) => !each.pointer[state]),
    ];
    this.#marked = line;
    for (const each of changing) each.pointer = { ...each.pointer, [state]: line.includes(each) };
    const heard = changing.filter((each) => isHeard(each, signalOfState[state]));
    if (heard.length > 0)
      stage.changes.batch(() => heard.forEach((each) => stage.changes.pass.markStale(each)), {
        origin: 'feedback',
      });
  }
}

/** Tells a click from a drag over the course of one press, and emits their events as part of its gesture. */
export class PressReport {
  #isDrag = false;
  #last: Pixel;

  constructor(
    private readonly press: Press,
    private readonly gesture: OpenGesture,
    /** False for the short drag that an arrow key makes. */
    private readonly isPointer: boolean,
  ) {
    this.#last = press.pixel;
  }

  /** True if the move drags. Where clicks are listened to, a drag begins only once it is too far for one. */
  move(pixel: Pixel): boolean {
    this.#last = pixel;
    if (this.#isDrag) return true;
    const { widget } = this.press;
    if (this.#isClick() && isPointerHeard(widget, ['clicked', 'doubleClicked'])) return false;
    this.#isDrag = true;
    this.gesture.act(() => emitPointerEvent(widget, 'dragStarted'));
    return true;
  }

  /** Ends the gesture and keeps it. Only the release of the button can be a click. */
  finish(isRelease: boolean): void {
    const { widget, clicks } = this.press;
    this.gesture.act(() => {
      if (this.#isDrag) emitPointerEvent(widget, 'dragEnded');
      if (!isRelease || !this.#isClick()) return;
      emitPointerEvent(widget, 'clicked');
      if (clicks === 2) emitPointerEvent(widget, 'doubleClicked');
    });
    this.gesture.finish();
  }

  /** Takes the gesture back. Listeners hear `dragEnded`, and wires do not, as all is as it was before the drag. */
  cancel(): void {
    const { widget } = this.press;
    this.gesture.cancel();
    if (this.#isDrag) widget.stage.changes.restore(() => emitPointerEvent(widget, 'dragEnded'));
  }

  #isClick(): boolean {
    return (
      this.isPointer &&
      this.press.input.endsWith('left') &&
      pixelsApart(this.#last, this.press.pixel) <= clickReach
    );
  }
}
