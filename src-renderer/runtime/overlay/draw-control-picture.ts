import type { Rect } from '../../../shared/stage/controls/control';
import type { Caption, ControlPicture } from '../../../shared/stage/controls/control-picture';
import { fontFamily } from './look';

const images = new WeakMap<object, HTMLCanvasElement>();
/** Between a caption and the control's edge, in CSS pixels. */
const margin = 6;
const dotRadius = 2.5;
const lineHeight = 15;

/** Draws the picture that a control has worked out, from the context's origin. */
export function drawControlPicture(
  context: CanvasRenderingContext2D,
  { pixels, area, lines, dots, labels, captions }: ControlPicture,
  { width, height }: Pick<Rect, 'width' | 'height'>,
): void {
  context.fillStyle = '#000';
  context.fillRect(0, 0, width, height);
  if (pixels) context.drawImage(imageOf(pixels), area.x, area.y, area.width, area.height);
  context.lineWidth = 1;
  for (const { from, to, color, isDashed } of lines) {
    context.setLineDash(isDashed ? [3, 3] : []);
    context.strokeStyle = color;
    context.beginPath();
    context.moveTo(...from);
    context.lineTo(...to);
    context.stroke();
  }
  context.setLineDash([]);
  for (const { at, color } of dots) {
    context.fillStyle = color;
    context.beginPath();
    context.arc(...at, dotRadius, 0, 2 * Math.PI);
    context.fill();
  }
  Object.assign(context, {
    font: `11px ${fontFamily}`,
    lineWidth: 3,
    lineJoin: 'round',
    strokeStyle: '#000c',
  });
  for (const caption of captions) drawCaption(context, caption, width, height);
  Object.assign(context, { textAlign: 'center', textBaseline: 'bottom' });
  for (const { at, text } of labels) {
    if (at[0] < 0 || at[0] > width || at[1] < 0 || at[1] > height) continue;
    const half = context.measureText(text).width / 2 + 4;
    const x = Math.max(half, Math.min(width - half, at[0]));
    const y = Math.max(lineHeight, at[1] - margin);
    context.fillStyle = '#14161ad9';
    context.beginPath();
    context.roundRect(x - half, y - lineHeight, 2 * half, lineHeight, 3);
    context.fill();
    context.fillStyle = '#fff';
    context.fillText(text, x, y - 1);
  }
}

function drawCaption(
  context: CanvasRenderingContext2D,
  { text, anchor, color = '#e8eaef' }: Caption,
  width: number,
  height: number,
): void {
  const textAlign = /left/i.test(anchor) ? 'left' : /right/i.test(anchor) ? 'right' : 'center';
  const textBaseline = anchor.startsWith('top') ? 'top' : anchor.startsWith('bottom') ? 'bottom' : 'middle';
  const x = { left: margin, center: width / 2, right: width - margin }[textAlign];
  const y = { top: margin, middle: height / 2, bottom: height - margin }[textBaseline];
  // A caption in a corner leaves room for the one in the middle of that side.
  const room = textAlign === 'center' ? width : width / 2 - 2.5 * margin;
  Object.assign(context, { textAlign, textBaseline, fillStyle: color });
  context.strokeText(text, x, y, room);
  context.fillText(text, x, y, room);
}

function imageOf(pixels: NonNullable<ControlPicture['pixels']>): HTMLCanvasElement {
  const known = images.get(pixels);
  if (known) return known;
  const { width, height, data } = pixels;
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.putImageData(new ImageData(data, width, height), 0, 0);
  images.set(pixels, canvas);
  return canvas;
}
