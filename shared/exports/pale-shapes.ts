import { Color, SRGBColorSpace } from 'three';
import type { FlatShape } from '../stage/flat-shapes';

/** A grey that shows on white and on black. */
const outlineColor = '#6b7280';
/** In pixels. */
const outlineWidth = 0.75;

function isPale(color: string): boolean {
  const { r, g, b } = new Color(color).getRGB({ r: 0, g: 0, b: 0 }, SRGBColorSpace);
  return 0.3 * r + 0.59 * g + 0.11 * b > 0.88;
}

/** Puts a slightly larger grey shape under each pale circle and line, which would vanish on a white page. */
export function withOutlines(shapes: readonly FlatShape[]): FlatShape[] {
  return shapes.flatMap((shape) => {
    if (shape.type === 'circle' && isPale(shape.color))
      return [{ ...shape, color: outlineColor, radius: shape.radius + outlineWidth }, shape];
    if (shape.type === 'line' && isPale(shape.color))
      return [{ ...shape, color: outlineColor, width: shape.width + 2 * outlineWidth }, shape];
    return [shape];
  });
}
