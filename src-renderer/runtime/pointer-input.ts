import { buttons, type Modifier, modifiers } from '../../shared/stage/bindings';
import type { EventOf, InputEvent } from '../../shared/stage/events';
import { type Pixel, pixelsApart } from '../../shared/stage/view';

export interface InputTarget {
  /** True if it used the event. */
  handle(event: InputEvent): boolean;
  readonly isDragging: boolean;
}

const doubleClick = { milliseconds: 450, pixels: 4 };

export function modifiersOf(event: MouseEvent | KeyboardEvent): Modifier[] {
  return modifiers.filter((modifier) => event[`${modifier}Key`]);
}

/** In the element's own CSS pixels, also where it is scaled by a transform. */
export function pixelIn(
  element: HTMLElement,
  { clientX, clientY }: { clientX: number; clientY: number },
): Pixel {
  const { left, top, width, height } = element.getBoundingClientRect();
  const scaleOf = (shown: number, laidOut: number): number =>
    Math.abs(shown - laidOut) < 1 ? 1 : laidOut / shown;
  return [
    (clientX - left) * scaleOf(width, element.offsetWidth) - element.clientLeft,
    (clientY - top) * scaleOf(height, element.offsetHeight) - element.clientTop,
  ];
}

/**
 * Offers an element's input to a target before any other listener hears of it. What the target uses goes no
 * further, so that camera controls on the same element stand still. Places are relative to `frame`.
 */
export function listenToInput(
  element: HTMLElement,
  target: InputTarget,
  signal: AbortSignal,
  frame = element,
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
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    where.addEventListener(name, listen, { capture: true, passive: false, signal });
  };
  const placeOf = (event: PointerEvent): { x: number; y: number } => {
    const [x, y] = pixelIn(frame, event);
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
    // A second finger belongs to the camera if the first does.
    if (!event.isPrimary || event.button >= buttons.length) return false;
    const pixel = pixelIn(frame, event);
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
    element.setPointerCapture(pointer);
    element.focus({ preventScroll: true });
    return true;
  });
  on(element, 'pointermove', (event) => {
    if (event.pointerId !== pointer) {
      if (pointer === undefined && event.buttons === 0) target.handle({ type: 'move', ...placeOf(event) });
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
  on(element, 'wheel', () => target.isDragging);
  on(element, 'keydown', (event) => event.target === element && key(event));
  on(window, 'keydown', (event) => pointer !== undefined && key(event));
  window.addEventListener('blur', () => pointer !== undefined && end({ type: 'blur' }), { signal });
}
