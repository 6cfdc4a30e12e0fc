import { MathUtils } from 'three';
import * as z from 'zod/mini';
import { type Color3, rgbOfHex } from '../color';
import {
  type LayerKind,
  type Point,
  boxAround,
  falloff,
  fraction,
  hexColor,
  layerFields,
  positive,
} from '../layer-kind';

const strokeSchema = z.looseObject({
  /** Half the brush's size along value and along gradient. */
  radius: z.tuple([positive, positive]),
  /** Value and gradient in turn. One pair is a dab. */
  path: z
    .array(z.number())
    .check(
      z.refine((path) => path.length > 0 && path.length % 2 === 0, 'expected pairs of value and gradient'),
    ),
  /** The layer's if absent. */
  color: z.optional(hexColor),
  /** 1 if absent. */
  opacity: z.optional(fraction),
  erase: z.optional(z.boolean()),
});

const schema = z.looseObject({ type: z.literal('paint'), ...layerFields, strokes: z.array(strokeSchema) });

export type Stroke = z.infer<typeof strokeSchema>;

/** An eraser is this much harder than a brush, so that it clears the middle of its track whole. */
const eraserHardness = 4;

/** Brush strokes, each laid over those before it. An eraser's stroke removes only this layer's paint. */
export const paint: LayerKind<z.infer<typeof schema>> = {
  label: 'Paint',
  schema,
  create: () => ({ type: 'paint', strokes: [] }),
  handles: () => [],

  stretch: (layer, { scale, offset }) => ({
    ...layer,
    strokes: layer.strokes.map((stroke) => ({
      ...stroke,
      radius: [stroke.radius[0] * scale[0], stroke.radius[1] * scale[1]],
      path: stroke.path.map((x, i) => x * scale[i % 2] + offset[i % 2]),
    })),
  }),

  compile({ strokes }, layerColor) {
    const tracks = strokes.map((stroke) => trackOf(stroke, layerColor));
    const reaches = strokes.filter(({ erase }) => !erase).map(reachOf);
    const least = (axis: number): number =>
      strokes.reduce((x, { radius }) => Math.min(x, radius[axis]), Infinity);
    let lastValue = NaN;
    let near: Track[] = [];
    return {
      support: boxAround(reaches.flat()),
      finest: [least(0), least(1)],
      knots: reaches.flatMap(([low, high]) => [low[0], (low[0] + high[0]) / 2, high[0]]),
      opacityAt(v, g, color) {
        if (v !== lastValue) [lastValue, near] = [v, tracksNear(tracks, v)];
        return layOver(near, v, g, color);
      },
    };
  },
};

/** A stroke's segments as `[x0, y0, x1, y1]`, in brush radii. */
interface Track {
  readonly stroke: Stroke;
  readonly color: Color3;
  readonly segments: readonly (readonly number[])[];
}

function pointsOf({ path }: Stroke): Point[] {
  return Array.from({ length: path.length / 2 }, (_, i) => [path[2 * i], path[2 * i + 1]]);
}

function reachOf(stroke: Stroke): [Point, Point] {
  const { value, gradient } = boxAround(pointsOf(stroke));
  const [width, height] = stroke.radius;
  return [
    [value[0] - width, gradient[0] - height],
    [value[1] + width, gradient[1] + height],
  ];
}

function trackOf(stroke: Stroke, layerColor: Color3): Track {
  const points = pointsOf(stroke).map(([v, g]) => [v / stroke.radius[0], g / stroke.radius[1]]);
  const ends = points.length > 1 ? points.slice(1) : points;
  const segments = ends.map((end, i) => [...points[i], ...end]);
  return { stroke, color: stroke.color ? rgbOfHex(stroke.color) : layerColor, segments };
}

function tracksNear(tracks: readonly Track[], value: number): Track[] {
  return tracks.flatMap((track) => {
    const x = value / track.stroke.radius[0];
    const segments = track.segments.filter(
      (s) => x > Math.min(s[0], s[2]) - 1 && x < Math.max(s[0], s[2]) + 1,
    );
    return segments.length > 0 ? [{ ...track, segments }] : [];
  });
}

function layOver(tracks: readonly Track[], v: number, g: number, out: Color3): number {
  let opacity = 0;
  for (const { stroke, color, segments } of tracks) {
    const cover = falloff(distanceSquared(segments, v / stroke.radius[0], g / stroke.radius[1]));
    if (stroke.erase) {
      opacity *= Math.max(0, 1 - eraserHardness * cover);
      continue;
    }
    const added = cover * (stroke.opacity ?? 1);
    opacity = opacity * (1 - cover) + added;
    if (added > 0) for (let i = 0; i < 3; i++) out[i] += ((color[i] - out[i]) * added) / opacity;
  }
  return opacity;
}

function distanceSquared(segments: Track['segments'], x: number, y: number): number {
  let least = Infinity;
  for (const segment of segments) {
    const dx = segment[2] - segment[0];
    const dy = segment[3] - segment[1];
    const px = x - segment[0];
    const py = y - segment[1];
    const t = MathUtils.clamp((px * dx + py * dy) / (dx * dx + dy * dy || 1), 0, 1);
    least = Math.min(least, (px - t * dx) ** 2 + (py - t * dy) ** 2);
  }
  return least;
}
