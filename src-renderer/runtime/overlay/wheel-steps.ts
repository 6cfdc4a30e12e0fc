import type { Lifetime } from '../../../shared/base/lifetime';

/** A touchpad sends many small turns, of which this many pixels make a step. A mouse's notch is always one. */
const pixelsPerStep = 40;

/**
 * Offers the wheel to `turn` before any other listener, in whole steps that are positive away from the user.
 * If that gives true, the page and the camera do not hear of it.
 */
export function listenToWheel(
  elements: readonly HTMLElement[],
  lifetime: Lifetime,
  turn: (event: WheelEvent, steps: number) => boolean,
): void {
  let leftOver = 0;
  const listen = (event: WheelEvent): void => {
    const isNotch = event.deltaMode !== event.DOM_DELTA_PIXEL || Math.abs(event.deltaY) >= pixelsPerStep;
    const turned = isNotch ? -Math.sign(event.deltaY) : leftOver - event.deltaY / pixelsPerStep;
    const steps = Math.trunc(turned) + 0;
    const isUsed = turn(event, steps);
    leftOver = isUsed ? turned - steps : 0;
    if (!isUsed) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  for (const element of elements) {
    element.addEventListener('wheel', listen, { capture: true, passive: false });
    lifetime.add(() => element.removeEventListener('wheel', listen, { capture: true }));
  }
}
