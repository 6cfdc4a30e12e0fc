import type { Control, Rect } from '../../../shared/stage/controls/control';
import { pixelIn } from '../canvas-box';
import { listenToInput } from '../pointer-input';
import { drawControlPicture } from './draw-control-picture';
import type { OverlayHost } from './overlay-renderer';

/** Fills the box of a control that works out a picture of its own, and gives the function that redraws it. */
export function buildPicture(
  box: HTMLElement,
  control: Control,
  host: OverlayHost,
  signal: AbortSignal,
): (rect: Rect) => void {
  const canvas = box.appendChild(document.createElement('canvas'));
  canvas.style.cssText = 'width: 100%; height: 100%; outline: none; cursor: crosshair; touch-action: none';
  canvas.role = 'application';
  listenToInput(canvas, { handle: (event) => host.handle(event), isDragging: false }, signal, {
    locate: (event) => pixelIn(host.element, event),
  });
  let drawn = { pixels: undefined as object | undefined, rest: '' };
  return (rect) => {
    const picture = control.kind.picture?.(control, rect);
    const context = canvas.getContext('2d');
    canvas.tabIndex = control.enabled ? 0 : -1;
    if (!picture || !context) return;
    const { pixels, ...marks } = picture;
    const rest = JSON.stringify([marks, rect.width, rect.height, devicePixelRatio]);
    if (pixels === drawn.pixels && rest === drawn.rest) return;
    drawn = { pixels, rest };
    canvas.ariaLabel = picture.name;
    canvas.width = Math.round(rect.width * devicePixelRatio);
    canvas.height = Math.round(rect.height * devicePixelRatio);
    context.scale(devicePixelRatio, devicePixelRatio);
    drawControlPicture(context, picture, rect);
  };
}
