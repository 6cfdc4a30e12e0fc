import type { Pixel } from '../../shared/stage/view';

/** A rectangle in CSS pixels, from the top left. */
export interface Viewport {
  /** The distance of its left edge from the canvas's left edge. */
  readonly x: number;
  /** The distance of its top edge from the canvas's top edge. WebGL's own viewport counts from the bottom. */
  readonly y: number;
  /** Its width in CSS pixels. */
  readonly width: number;
  /** Its height in CSS pixels. */
  readonly height: number;
}

/** The part of an element that lies within its padding, which is where a canvas shows its picture. */
function contentBoxOf(element: HTMLElement): Viewport {
  const style = getComputedStyle(element);
  const [left, top, right, bottom] = [
    style.paddingLeft,
    style.paddingTop,
    style.paddingRight,
    style.paddingBottom,
  ].map((side) => parseFloat(side) || 0);
  return {
    x: left,
    y: top,
    width: element.clientWidth - left - right,
    height: element.clientHeight - top - bottom,
  };
}

/** The part of a canvas that a scene is drawn in: the one that the application names, or else all of it. */
export function viewportOf({
  canvas,
  viewport,
}: {
  canvas: HTMLElement;
  viewport?: () => Viewport;
}): Viewport {
  return viewport?.() ?? { ...contentBoxOf(canvas), x: 0, y: 0 };
}

/** Where a pointer event is in an element's own CSS pixels, from its content's top left, under any CSS transform. */
export function pixelIn(
  element: HTMLElement,
  { clientX, clientY }: { clientX: number; clientY: number },
): Pixel {
  const content = contentBoxOf(element);
  const { left, top } = element.getBoundingClientRect();
  let pixel: Pixel = [clientX - left - element.clientLeft, clientY - top - element.clientTop];
  if (isTransformed(element)) {
    // The browser undoes all transforms for an event's offset, but only for the event's own target.
    const type = 'widgetry-locate';
    const read = (event: Event): void => {
      const { offsetX, offsetY } = event as PointerEvent;
      pixel = [offsetX, offsetY];
    };
    element.addEventListener(type, read, { once: true });
    element.dispatchEvent(new PointerEvent(type, { clientX, clientY, view: window }));
  }
  return [pixel[0] - content.x, pixel[1] - content.y];
}

function isTransformed(element: Element | null | undefined): boolean {
  if (!element) return false;
  const { transform, rotate, scale, zoom } = getComputedStyle(element);
  const parent =
    element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host;
  return (
    [transform, rotate, scale].some((value) => value !== 'none') ||
    Number(zoom) !== 1 ||
    isTransformed(parent)
  );
}

/** The CSS that lays an element beside a canvas exactly over a viewport of it, however CSS has placed the canvas. */
export function styleOver(canvas: HTMLElement, viewport: Viewport): string {
  const { position, zIndex, transform, transformOrigin, translate, rotate, scale } = getComputedStyle(canvas);
  const content = contentBoxOf(canvas);
  const left = canvas.clientLeft + content.x + viewport.x;
  const top = canvas.clientTop + content.y + viewport.y;
  const [originX, originY] = transformOrigin.split(' ').map(parseFloat);
  // A percentage would refer to the size of the covering element.
  const sides = [canvas.offsetWidth, canvas.offsetHeight];
  const shift = (translate.match(/calc\(.*?\)|\S+/g) ?? []).map((part, axis) =>
    part.replace(/([\d.]+)%/g, (_, share) => `${(Number(share) * sides[axis]) / 100}px`),
  );
  return (
    `position:${position === 'fixed' ? position : 'absolute'};z-index:${zIndex};overflow:hidden;pointer-events:none;` +
    `left:${canvas.offsetLeft + left}px;top:${canvas.offsetTop + top}px;` +
    `width:${viewport.width}px;height:${viewport.height}px;` +
    `transform:${transform};transform-origin:${originX - left}px ${originY - top}px;` +
    `translate:${shift.join(' ')};rotate:${rotate};scale:${scale}`
  );
}
