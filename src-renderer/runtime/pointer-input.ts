import { buttons, type Modifier, modifiers } from '../../shared/stage/bindings';
import type { EventOf, InputEvent } from '../../shared/stage/events';
import { type Pixel, pixelsApart } from '../../shared/stage/view';
import { pixelIn } from './canvas-box';

export interface InputTarget {
  /** True if it used the event. */
  handle(event: InputEvent): boolean;
  readonly isDragging: boolean;
}

const doubleClick = { milliseconds: 450, pixels: 4 };

export function modifiersOf(event: MouseEvent | KeyboardEvent): Modifier[] {
  return modifiers.filter((modifier) => event[`${modifier}Key`]);
}

export interface ListenOptions {
  /** Where a pointer event is, for the target. By default, in the element's own CSS pixels. */
  readonly locate?: (event: PointerEvent) => Pixel;
  /** True for a pointer event that is not the target's. It counts as the pointer leaving. */
  readonly ignores?: (event: PointerEvent) => boolean;
}

/**
 * Offers an element's input to a target before any other listener hears of it. What the target uses goes no
 * further, so that camera controls on the same element stand still and the application hears no click.
 */
export function listenToInput(
  element: HTMLElement,
  target: InputTarget,
  signal: AbortSignal,
  { locate = (event) => pixelIn(element, event), ignores }: ListenOptions = {},
): void {
  let pointer: number | undefined;
  let last = { time: -Infinity, pixel: [0, 0] as Pixel, clicks: 0, isUsed: false };
  const on = <Name extends keyof WindowEventMap>(
    where: EventTarget,
    name: Name,
    listener: (event: WindowEventMap[Name]) => boolean,
  ): void => {
    const listen = (event: Event): void => {
      if (!listener(event as WindowEventMap[Name])) return;
      // Under pointer lock, a drag is made by turning the camera, whose controls must go on hearing the mouse.
      const isLocked = document.pointerLockElement !== null;
      if (isLocked && name === 'pointermove') return;
      if (!isLocked || name !== 'pointerdown') event.preventDefault();
      event.stopImmediatePropagation();
    };
    where.addEventListener(name, listen, { capture: true, passive: false, signal });
  };
  const placeOf = (event: PointerEvent): { x: number; y: number } => {
    const [x, y] = locate(event);
    return { x, y };
  };
  const end = (event: InputEvent): boolean => {
    pointer = undefined;
    return target.handle(event);
  };
  const key = (event: KeyboardEvent): boolean =>
    target.handle({ type: 'key', key: event.key, modifiers: modifiersOf(event) });

  on(element, 'pointerdown', (event) => {
    if (pointer !== undefined) return true;
    last.isUsed = false;
    // If the first finger went to the camera, so does the second.
    if (!event.isPrimary || event.button >= buttons.length || ignores?.(event)) return false;
    const pixel = locate(event);
    const isRepeat =
      event.timeStamp - last.time < doubleClick.milliseconds &&
      pixelsApart(pixel, last.pixel) < doubleClick.pixels;
    const clicks = isRepeat ? (last.clicks % 2) + 1 : 1;
    const kind = event.pointerType as EventOf<'down'>['pointer'];
    const isUsed = target.handle({
      type: 'down',
      ...placeOf(event),
      button: buttons[event.button],
      modifiers: modifiersOf(event),
      clicks,
      pointer: kind,
    });
    last = { time: event.timeStamp, pixel, clicks, isUsed };
    if (!isUsed) return false;
    pointer = event.pointerId;
    try {
      element.setPointerCapture(pointer);
    } catch {
      // A locked pointer cannot be captured and need not be. Nor can one that a script has made up.
    }
    element.focus({ preventScroll: true });
    return true;
  });
  on(element, 'pointermove', (event) => {
    if (event.pointerId !== pointer) {
      if (pointer === undefined && event.buttons === 0)
        target.handle(ignores?.(event) ? { type: 'leave' } : { type: 'move', ...placeOf(event) });
      return false;
    }
    // With no button down, the release has happened where this page could not see it.
    return event.buttons === 0 ? end({ type: 'up' }) : target.handle({ type: 'move', ...placeOf(event) });
  });
  on(element, 'pointerup', (event) => event.pointerId === pointer && end({ type: 'up', ...placeOf(event) }));
  on(element, 'pointercancel', (event) => event.pointerId === pointer && end({ type: 'cancel' }));
  on(element, 'lostpointercapture', (event) => event.pointerId === pointer && end({ type: 'up' }));
  on(
    element,
    'pointerleave',
    (event) => event.target === element && pointer === undefined && target.handle({ type: 'leave' }),
  );
  on(element, 'contextmenu', () => last.isUsed);
  // The window hears of a click before any of the application's elements. A click from the keyboard has no detail.
  for (const name of ['mousedown', 'mouseup', 'click', 'auxclick', 'dblclick'] as const) {
    for (const where of [window, element])
      on(where, name, (event) => last.isUsed && event.detail > 0 && event.composedPath().includes(element));
  }
  on(element, 'wheel', () => target.isDragging);
  on(element, 'keydown', (event) => event.target === element && key(event));
  on(window, 'keydown', (event) => pointer !== undefined && key(event));
  window.addEventListener('blur', () => pointer !== undefined && end({ type: 'blur' }), { signal });
}
