import { Color, Matrix4, Vector3 } from 'three';
import type { View } from './view';
import type { Triple } from '../document/scene';
import { vectorOf } from './pose';
import type { Solid } from './solid-part';
import type { Widget } from './widget';

interface PartBase {
  /**
   * The name by which bindings refer to it. Parts with one name light up together. Without a name, the pointer
   * passes through.
   */
  readonly name?: string;
  /** Tells apart the parts of one name. */
  readonly index?: number;
  /** @internal True for a mark, such as a tick, that widgets constrained to this one do not follow. */
  readonly isMark?: boolean;
  /** Its colour; by default that of the widget. */
  readonly color?: string;
  /** From 0, which is invisible, to 1, the default. */
  readonly opacity?: number;
  /** @internal Takes a press right on it, even where the parts that are listed after it lie in front. */
  readonly isForemost?: boolean;
}

/** What a quad shows, for the painter of that type in the runtime. */
export interface Picture {
  readonly type: string;
}

/** The look of a label that is a widget of its own. Its letters take the part's colour. */
export interface LabelStyle {
  /** The height of the font, in CSS pixels. */
  readonly size: number;
  /** How far above its point it stands, in CSS pixels. */
  readonly lift: number;
  readonly hasBackground: boolean;
}

/** The look of the labels that widgets show beside their handles. Their letters are white. */
export const captionStyle: LabelStyle = { size: 12, lift: 22, hasBackground: true };

/** A simple shape, with places of type `Place`. A cone runs from the middle of its base to its tip. */
type Shape<Place> = PartBase &
  (
    | {
        /** Which shape it is. */
        readonly shape: 'ball';
        readonly center: Place;
        readonly radius: number;
      }
    | { readonly shape: 'rod' | 'cone'; readonly start: Place; readonly end: Place; readonly radius: number }
    | {
        readonly shape: 'quad';
        readonly center: Place;
        /** From the centre to the middle of two sides. */
        readonly across: Place;
        readonly up: Place;
        readonly opacity: number;
        readonly picture?: Picture;
      }
    | {
        readonly shape: 'label';
        readonly center: Place;
        readonly text: string;
        readonly style?: LabelStyle;
        /** True if it fades while a model lies before its point. */
        readonly fades?: boolean;
      }
  );

/** One of the simple shapes that make up a widget, in the widget's own space. */
export type Part = Shape<Triple> | (PartBase & Solid<Triple>);

/** A part in world space, at the size and in the colour in which it is drawn. */
export type PlacedPart = Shape<Vector3> & { readonly color: string };

export type PlacedSolid = PartBase & Solid<Vector3> & { readonly color: string };

/** Only the built-in skins draw solids, so an application's own skin is never given one. */
export type PlacedShape = PlacedPart | PlacedSolid;

/** With `constantSize`, one unit is this many CSS pixels. */
export const pixelsPerUnit = 100;

/** A look that pieces share with the widget that they make up. */
export function inherits(widget: Widget, name: 'constantSize' | 'onTop'): boolean {
  return widget.props[name] || (widget.owner !== undefined && inherits(widget.owner, name));
}

export function skinOf(widget: Widget): string {
  return widget.owner && !('skin' in widget.data) ? skinOf(widget.owner) : widget.props.skin;
}

/**
 * From the space of a widget's parts to the world. A shape of constant size is never stretched, and is drawn
 * `unit` long for each of its own units.
 */
export function drawnMatrixOf(widget: Widget, unit = 1): Matrix4 {
  return widget.kind.keepsShape && inherits(widget, 'constantSize')
    ? new Matrix4().compose(widget.position, widget.rotation, new Vector3().setScalar(unit))
    : widget.matrix;
}

/** With no view, a widget of constant size is taken at face value. */
export function placedParts(widget: Widget, view?: View, isShown = widget.visible): PlacedShape[] {
  const parts = (isShown && widget.stage.guarded(() => widget.kind.parts?.(widget, view))) || [];
  const unitAt =
    view && inherits(widget, 'constantSize') && ((at: Vector3) => pixelsPerUnit * view.pixelSizeAt(at));
  const wholeUnit = unitAt && widget.kind.keepsShape && unitAt(widget.position);
  const matrix = wholeUnit ? drawnMatrixOf(widget, wholeUnit) : widget.matrix;
  const place = (point: Triple): Vector3 => vectorOf(point).applyMatrix4(matrix);
  const thicknessAt = (at: Vector3): number => wholeUnit || (unitAt ? unitAt(at) : widget.thickness);

  return parts.map((part): PlacedShape => {
    const color = colorOf(widget, part);
    if (!('center' in part)) {
      const start = place(part.start);
      const end = place(part.end);
      return { ...part, color, start, end, radius: part.radius * thicknessAt(start.clone().lerp(end, 0.5)) };
    }
    const center = place(part.center);
    if (part.shape === 'ball') return { ...part, color, center, radius: part.radius * thicknessAt(center) };
    if (part.shape === 'label') return { ...part, color, center };
    const origin = place([0, 0, 0]);
    if (part.shape === 'solid') {
      const axes = part.axes.map((axis) => place(axis).sub(origin));
      // Every form is symmetric in X. Reversing that axis keeps a mirrored solid's faces turned outwards.
      if (matrix.determinant() < 0) axes[0].negate();
      return { ...part, color, center, axes };
    }
    return { ...part, color, center, across: place(part.across).sub(origin), up: place(part.up).sub(origin) };
  });
}

const white = new Color('#fff');

function colorOf(widget: Widget, { name, color = widget.props.color }: Part): string {
  const glow = name !== undefined && name === widget.hoveredPart ? 0.4 : widget.selected ? 0.08 : 0;
  return glow > 0 ? `#${new Color(color).lerp(white, glow).getHexString()}` : color;
}

/** The corners of a quad or of the box around a solid, the ends of a rod or cone, or a centre. */
export function cornersOf(part: PlacedShape): Vector3[] {
  if (part.shape === 'solid') {
    const [across, up, out] = part.axes;
    const face = cornersOf({ ...part, shape: 'quad', across, up }).map((corner) => corner.add(out));
    // As with a quad, each corner is opposite the one that is half the list away.
    return [...face, ...face.map((corner) => corner.clone().lerp(part.center, 2))];
  }
  if (!('center' in part)) return [part.start, part.end];
  if (part.shape !== 'quad') return [part.center];
  return rectangleCorners(2, 2).map(([x, y]) =>
    part.center.clone().addScaledVector(part.across, x).addScaledVector(part.up, y),
  );
}

/** In CSS pixels. The width is that of average letters, because picking also runs where there are no fonts. */
export function labelSizeOf(label: {
  readonly text: string;
  readonly style?: LabelStyle;
}): Record<'width' | 'height' | 'lift', number> {
  const { size, lift } = label.style ?? captionStyle;
  return { width: size * (1 + 0.55 * label.text.length), height: Math.round((size * 5) / 3), lift };
}

/** Anticlockwise from the bottom left, about the origin. */
export function rectangleCorners(width: number, height: number): Triple[] {
  const x = width / 2;
  const y = height / 2;
  return [
    [-x, -y, 0],
    [x, -y, 0],
    [x, y, 0],
    [-x, y, 0],
  ];
}

export function rodsThrough(
  points: readonly Triple[],
  isClosed: boolean,
  rod: PartBase & { radius: number },
): Part[] {
  const ends = [...points.slice(1), ...(isClosed && points.length > 2 ? [points[0]] : [])];
  return ends.map((end, index) => ({ shape: 'rod', start: points[index], end, index, ...rod }));
}

export function ballsAt(points: readonly Triple[], ball: PartBase & { radius: number }): Part[] {
  return points.map((center, index) => ({ shape: 'ball', center, index, ...ball }));
}

/** Points on a circle about the origin, from one angle to another, in the plane of two of the axes. */
export function arc(radius: number, [from, to]: readonly number[], count: number, axes = [0, 1]): Triple[] {
  return Array.from({ length: count + 1 }, (_, i) => {
    const angle = from + ((to - from) * i) / count;
    const point: [number, number, number] = [0, 0, 0];
    [point[axes[0]], point[axes[1]]] = [radius * Math.cos(angle), radius * Math.sin(angle)];
    return point;
  });
}
