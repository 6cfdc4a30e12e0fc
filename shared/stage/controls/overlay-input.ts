import { inputOf } from '../bindings';
import type { EventOf, InputEvent } from '../events';
import type { OpenGesture } from '../gestures';
import type { Stage } from '../stage';
import type { Pixel, View } from '../view';
import type { Control, ControlState } from './control';
import { holds, layOut, type Placed } from './layout';

const takesFocus = ({ kind, enabled }: Control): boolean =>
  enabled && ('drag' in kind || 'click' in kind || 'grab' in kind);

/** The one owner of hover, focus and presses among a stage's controls. */
export class OverlayInput {
  #focus: Control | undefined;
  #hovered: Control | undefined;
  /** Without a gesture, the press is only kept from the scene. */
  #held:
    | { readonly placed: Placed; gesture?: OpenGesture; last: Pixel; follow?: (pixel: Pixel) => void }
    | undefined;

  constructor(private readonly stage: Stage) {}

  get isDragging(): boolean {
    return this.#held !== undefined;
  }

  get focus(): Control | undefined {
    return this.#focus;
  }

  set focus(control: Control | undefined) {
    const former = this.#focus;
    this.#focus = control;
    this.#redraw(former, control);
  }

  /** The later of these states goes over the earlier. */
  statesOf(control: Control): ControlState[] {
    if (!control.enabled) return ['disabled'];
    const states = {
      focused: control === this.#focus,
      hover: control === this.#hovered,
      pressed: control === this.#held?.placed.control && this.#held.gesture !== undefined,
    };
    return (['focused', 'hover', 'pressed'] as const).filter((state) => states[state]);
  }

  /** True if the event was used. */
  handle(event: InputEvent, view: View): boolean {
    if (event.type === 'key') return this.#key(event, view);
    if (event.type === 'down') return this.isDragging || this.#press(event, view);
    const wasDragging = this.isDragging;
    if ('x' in event && event.x !== undefined && event.y !== undefined) this.#move([event.x, event.y]);
    if (event.type === 'move')
      return wasDragging || this.#hover(this.#under([event.x, event.y], view)?.control);
    if (event.type === 'leave') this.#hover(undefined);
    else if (event.type !== 'wait') this.#release(event.type);
    return wasDragging;
  }

  /** True if the control under the pointer takes the wheel. Turns that follow each other are undone as one. */
  wheel(pixel: Pixel, steps: number, view: View): boolean {
    const control = this.#under(pixel, view)?.control;
    if (!control?.kind.wheel || !control.enabled) return false;
    if (steps === 0 || this.stage.isInGesture) return true;
    const gesture = this.stage.gestures.begin({ label: `Scroll ${control.id}`, mergeKey: control });
    this.stage.guarded(() => control.kind.wheel?.(control, steps));
    gesture.finish();
    return true;
  }

  #under(pixel: Pixel, view: View): Placed | undefined {
    return layOut(this.stage, view).findLast(
      (placed) => !placed.control.kind.isHollow && holds(placed, pixel),
    );
  }

  #press({ x, y, button = 'left', modifiers }: EventOf<'down'>, view: View): boolean {
    const placed = this.#under([x, y], view);
    const control = placed && takesFocus(placed.control) ? placed.control : undefined;
    const follow =
      placed &&
      control?.kind.grab?.(control, { pixel: [x, y], rect: placed.rect, input: inputOf(button, modifiers) });
    const gesture =
      control && (button === 'left' || follow)
        ? this.stage.gestures.begin({ label: `Use ${control.id}`, isExclusive: true })
        : undefined;
    this.#held = placed && { placed, gesture, last: [NaN, NaN], follow };
    this.focus = control;
    this.#redraw(control);
    this.#move([x, y]);
    return this.isDragging;
  }

  #move(pixel: Pixel): void {
    const held = this.#held;
    if (!held?.gesture || held.placed.control.lifetime.isOver) return;
    held.last = pixel;
    const { control, rect } = held.placed;
    held.gesture.act(() => (held.follow ? held.follow(pixel) : control.kind.drag?.(control, pixel, rect)));
  }

  #release(how: 'up' | 'cancel' | 'blur'): void {
    const held = this.#held;
    this.#held = undefined;
    if (!held?.gesture) return;
    const { control, rect } = held.placed;
    if (how === 'up' && holds(held.placed, held.last) && !control.lifetime.isOver)
      held.gesture.act(() => control.kind.click?.(control, held.last, rect));
    held.gesture[how === 'cancel' ? 'cancel' : 'finish']();
    this.#redraw(control);
  }

  #hover(control: Control | undefined): boolean {
    const former = this.#hovered;
    this.#hovered = control;
    this.#redraw(former, control);
    return control !== undefined;
  }

  /** To the focused control, then to its parents, then to the defaults: Tab and Escape. */
  #key({ key, modifiers = [] }: EventOf<'key'>, view: View): boolean {
    if (this.#held) {
      if (key !== 'Escape') return true;
      this.#held.gesture?.cancel();
      this.#held.gesture = undefined;
      return true;
    }
    if (modifiers.some((modifier) => modifier !== 'shift')) return false;
    const shown = layOut(this.stage, view).map(({ control }) => control);
    const open = shown.filter(takesFocus);
    const focus = open.find((control) => control === this.#focus);
    const line = focus?.line ?? shown.slice(0, 1);
    if (line.length === 0) return false;
    const gesture = this.stage.gesture(`Use ${line[0].id}`);
    const isUsed = line.some((control) => control.kind.key?.(control, key));
    gesture.finish();
    if (isUsed || !focus || (key !== 'Tab' && key !== 'Escape')) return isUsed;
    const next = open.indexOf(focus) + (modifiers.includes('shift') ? -1 : 1);
    this.focus = key === 'Tab' ? open.at(next % open.length) : undefined;
    return true;
  }

  #redraw(first: Control | undefined, second?: Control): void {
    if (first === second) return;
    for (const control of [first, second])
      if (control && !control.lifetime.isOver) this.stage.noteLook(control);
  }
}
