import { View } from '../stage/view';
import { type FlatShape, flatShapes } from '../stage/flat-shapes';
import { haloFor } from '../stage/halo';
import type { Stage } from '../stage/stage';
import { escaped } from './markup';
import { withOutlines } from './pale-shapes';

/**
 * Draws a stage's widgets through its camera as SVG text, with no WebGL. Volumes, models and panels are left out.
 *
 * @example
 * await writeFile('knob.svg', svgOf(stage, 1200, 800));
 */
export function svgOf(stage: Stage, width = 800, height = 600): string {
  const shapes = flatShapes(stage.allWidgets(), View.of(stage.camera, width, height));
  const elements = withOutlines(shapes)
    .map(svgElementOf)
    .map(({ tag, attributes, text = '' }) => {
      const written = Object.entries(attributes).map(([name, value]) => {
        return ` ${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}="${escaped(String(value))}"`;
      });
      return `  <${tag}${written.join('')}>${escaped(text)}</${tag}>\n`;
    });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">\n${elements.join('')}</svg>\n`;
}

const short = (length: number): number => Number(length.toFixed(2));

/** Attributes are named as in the DOM's properties. */
export function svgElementOf(shape: FlatShape): {
  tag: string;
  attributes: Record<string, string | number>;
  text?: string;
} {
  const { color } = shape;
  if ('center' in shape) {
    const [x, y] = shape.center.map(short);
    if (shape.type === 'circle')
      return { tag: 'circle', attributes: { cx: x, cy: y, r: short(shape.radius), fill: color } };
    const lettering = {
      fontFamily: 'sans-serif',
      fontSize: shape.size,
      textAnchor: 'middle',
      paintOrder: 'stroke',
    };
    return {
      tag: 'text',
      attributes: {
        x,
        y: short(y + shape.size / 3),
        ...lettering,
        fill: color,
        stroke: haloFor(color),
        strokeWidth: shape.size / (shape.hasBackground ? 4 : 5),
        strokeLinejoin: 'round',
      },
      text: shape.text,
    };
  }
  const points = shape.points.map((point) => point.map(short).join(',')).join(' ');
  return shape.type === 'line'
    ? {
        tag: 'polyline',
        attributes: { points, stroke: color, strokeWidth: short(shape.width), strokeLinecap: 'round' },
      }
    : {
        tag: 'polygon',
        attributes: {
          points,
          fill: shape.picture ? '#1b1d22' : color,
          fillOpacity: shape.opacity,
          ...(shape.isFacet && { stroke: color, strokeWidth: 0.6, strokeLinejoin: 'round' }),
        },
      };
}
