import type { Control, Rect } from '../../../shared/stage/controls/control';
import { type choice, chosenIn } from '../../../shared/kinds/controls/choice';
import { label, textOf } from '../../../shared/kinds/controls/label';
import { type sliderControl, thumbRadius } from '../../../shared/kinds/controls/slider';
import { type Placed, polygonOf } from '../../../shared/stage/controls/layout';
import { shareOfRange } from '../../../shared/kinds/common/ranges';
import { drawControlPicture } from './draw-control-picture';
import { type ControlLook, fontFamily, lookOf, platePadding } from './look';
import type { OverlayHost, OverlayRenderer } from './overlay-renderer';

type Context = CanvasRenderingContext2D;
type Made<Kind extends { create(...values: never[]): unknown }> = ReturnType<Kind['create']>;

/** Draws within one control, from its top left. */
interface Pen extends ControlLook, Pick<Rect, 'width' | 'height'> {
  box(color: string, x?: number, y?: number, width?: number, height?: number, radius?: number): void;
  write(text: string, x: number, align?: CanvasTextAlign, color?: string): void;
  picture(): void;
}

/** In CSS pixels from a toggle's left edge. */
const toggleTextStart = 36;

const painters = new Map<string, (pen: Pen, control: never) => void>(
  Object.entries({
    panel: (pen: Pen) => pen.box(pen.background),
    image: (pen: Pen) => pen.picture(),
    label(pen: Pen, control: Made<typeof label>) {
      const { align } = control.props;
      pen.write(textOf(control), { left: 0, center: pen.width / 2, right: pen.width }[align], align);
    },
    button(pen: Pen, { props }: Control) {
      pen.box(pen.fill);
      pen.write(String(props.text), pen.width / 2, 'center');
    },
    toggle(pen: Pen, { props }: Control) {
      pen.box(props.value ? pen.accent : pen.fill, 0, pen.height / 2 - 8, 28, 16, 8);
      pen.box('#fff', props.value ? 14 : 2, pen.height / 2 - 6, 12, 12, 6);
      pen.write(String(props.text), toggleTextStart);
    },
    slider(pen: Pen, { props }: Made<typeof sliderControl>) {
      const x = shareOfRange(props) * (pen.width - 2 * thumbRadius);
      const y = pen.height / 2;
      pen.box(pen.fill, 0, y - 2, pen.width, 4, 2);
      pen.box(pen.accent, 0, y - 2, x + thumbRadius, 4, 2);
      pen.box(pen.accent, x, y - thumbRadius, 2 * thumbRadius, 2 * thumbRadius, thumbRadius);
    },
    choice(pen: Pen, { props }: Made<typeof choice>) {
      const { options } = props;
      const index = chosenIn(props);
      const width = pen.width / options.length;
      pen.box(pen.fill);
      pen.box(pen.accent, index * width, 0, width, pen.height);
      options.forEach((option, i) =>
        pen.write(option, (i + 0.5) * width, 'center', i === index ? '#0e1116' : pen.text),
      );
    },
    textField(pen: Pen, { props }: Control) {
      pen.box(pen.fill);
      pen.write(
        String(props.value || props.text),
        8,
        'left',
        props.value ? pen.text : `color-mix(in srgb, ${pen.text} 60%, transparent)`,
      );
    },
  }),
);

export function drawControls(
  context: Context,
  all: readonly Placed[],
  host: Pick<OverlayHost, 'statesOf' | 'imageOf'>,
): void {
  for (const placed of all) {
    const { control, rect } = placed;
    const look = lookOf(control, host.statesOf(control));
    const outline = new Path2D();
    const corners = polygonOf(placed);
    if (!corners) outline.roundRect(rect.x, rect.y, rect.width, rect.height, look.border.radius);
    for (const corner of corners ?? []) outline.lineTo(...corner);
    outline.closePath();
    context.save();
    Object.assign(context, {
      globalAlpha: look.opacity,
      font: `${look.fontSize}px ${fontFamily}`,
      textBaseline: 'middle',
      fillStyle: look.background,
    });
    if (look.plate) context.fill(look.plate === 'box' ? outline : plateOf(context, placed, look));
    context.clip(outline);
    context.translate(rect.x, rect.y);
    painters.get(control.kind.type)?.(penFor(context, look, rect, host.imageOf(control)), control as never);
    if (control.kind.picture) drawControlPicture(context, control.kind.picture(control, rect), rect);
    context.translate(-rect.x, -rect.y);
    // Half of the stroke falls outside the clip.
    const [width, strokeStyle] = look.isFocused ? [2, look.accent] : [look.border.width, look.border.color];
    if (width > 0) Object.assign(context, { lineWidth: 2 * width, strokeStyle }).stroke(outline);
    context.restore();
  }
}

/** The rounded plate around a label's text, or around a toggle's switch and text. */
function plateOf(context: Context, { control, rect }: Placed, look: ControlLook): Path2D {
  const isLabel = control.is(label);
  const text = isLabel ? textOf(control) : String(control.props.text);
  const width = Math.min(rect.width, context.measureText(text).width + (isLabel ? 0 : toggleTextStart));
  const height = Math.min(rect.height, look.fontSize + 2 * platePadding);
  const share = isLabel ? { left: 0, center: 0.5, right: 1 }[control.props.align] : 0;
  const x = rect.x + share * (rect.width - width) - platePadding;
  const y = rect.y + (rect.height - height) / 2;
  const plate = new Path2D();
  if (width > 0) plate.roundRect(x, y, width + 2 * platePadding, height, look.border.radius);
  return plate;
}

function penFor(context: Context, look: ControlLook, rect: Rect, image: HTMLImageElement | undefined): Pen {
  return {
    ...look,
    ...rect,
    box(color, x = 0, y = 0, width = rect.width, height = rect.height, radius = 0) {
      context.fillStyle = color;
      context.beginPath();
      context.roundRect(x, y, width, height, radius);
      context.fill();
    },
    write(text, x, textAlign = 'left', fillStyle = look.text) {
      Object.assign(context, { textAlign, fillStyle }).fillText(text, x, rect.height / 2 + 0.5);
    },
    picture() {
      if (!image) return;
      const scale = Math.min(rect.width / image.naturalWidth, rect.height / image.naturalHeight);
      const width = scale * image.naturalWidth;
      const height = scale * image.naturalHeight;
      context.drawImage(image, (rect.width - width) / 2, (rect.height - height) / 2, width, height);
    },
  };
}

/** The pointer passes through to the scene's canvas, where the router offers it to the controls first. */
export function canvasOverlay(host: OverlayHost): OverlayRenderer {
  const canvas = host.element.appendChild(document.createElement('canvas'));
  canvas.style.cssText = 'display: block; width: 100%; height: 100%';
  return {
    draw(placed) {
      canvas.width = canvas.clientWidth * devicePixelRatio;
      canvas.height = canvas.clientHeight * devicePixelRatio;
      const context = canvas.getContext('2d') as Context;
      context.scale(devicePixelRatio, devicePixelRatio);
      drawControls(context, placed, host);
    },
    dispose: () => canvas.remove(),
  };
}
