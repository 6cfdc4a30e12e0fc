import { MathUtils } from 'three';
import { hexOfRgb, storedRgb } from '../color';
import { type ColorPoint, type OpacityPoint, colorCurve, inOrder, opacityCurve } from '../curve';
import {
  type Handle,
  along,
  heightOfOpacity,
  opacityOfHeight,
  plus,
  replaced,
  shareOf,
  without,
} from '../handle';
import type { Box, Point, Range } from '../layer-kind';
import type { CurvesLayer } from './curves';

/** Where the three curves lie, as shares of the view: up for the first two, across for the gradient curve. */
const opacityBand: Range = [0.1, 0.96];
const colorRow = 0.04;
const gradientBand: Range = [0.88, 0.985];
/** The cubic scale bends a straight span, so each is drawn in this many pieces at most. */
const piecesPerSpan = 10;
const mostPieces = 120;
/** A curve with more points than this came from a table, and has nodes only once the view is zoomed in. */
const mostNodes = 64;

/** Where the scale of the opacity curve is marked, as shares of the view's height. */
export const opacityMarks = [1, 0.5, 0.1, 0.01].map((opacity) => ({
  opacity,
  share: along(opacityBand, heightOfOpacity(opacity)),
}));

/** How one curve of opacities is laid over the view. */
interface Plot {
  readonly key: 'opacityPoints' | 'gradientPoints';
  readonly label: string;
  /** The axis of its `x`. */
  readonly axis: 0 | 1;
  readonly shown: Range;
  place(x: number, opacity: number): Point;
  opacityAt(point: Point): number;
}

export function curveHandles(layer: CurvesLayer, view: Box): Handle<CurvesLayer>[] {
  return [...plotsOver(view).flatMap((plot) => plotHandles(layer, plot)), ...colorHandles(layer, view)];
}

function plotsOver({ value, gradient }: Box): Plot[] {
  return [
    {
      key: 'opacityPoints',
      label: 'opacity',
      axis: 0,
      shown: value,
      place: (x, opacity) => [x, along(gradient, along(opacityBand, heightOfOpacity(opacity)))],
      opacityAt: ([, g]) => opacityOfHeight(shareOf(opacityBand, shareOf(gradient, g))),
    },
    {
      key: 'gradientPoints',
      label: 'gradient opacity',
      axis: 1,
      shown: gradient,
      place: (x, factor) => [along(value, along(gradientBand, factor)), x],
      opacityAt: ([v]) => Number(MathUtils.clamp(shareOf(gradientBand, shareOf(value, v)), 0, 1).toFixed(3)),
    },
  ];
}

function plotHandles(layer: CurvesLayer, plot: Plot): Handle<CurvesLayer>[] {
  const points = inOrder(layer[plot.key] ?? []);
  if (points.length === 0) return [];
  const withPoints = (next: OpacityPoint[]): CurvesLayer => ({ ...layer, [plot.key]: next });
  const curve = opacityCurve(points);
  const path = samplesOf(points, plot.shown).map((x) => plot.place(x, curve(x)));
  const edges = path.slice(1).map((to, i): Handle<CurvesLayer> => ({
    name: `${plot.key}Line${i}`,
    at: path[i],
    to,
    hint: `Slide the ${plot.label} curve`,
    drag: (by) => withPoints(points.map(([x, ...rest]) => [x + by[plot.axis], ...rest])),
    split: (at) =>
      withPoints(inOrder([...points, [at[plot.axis], Number(curve(at[plot.axis]).toPrecision(3))]])),
  }));
  const nodes = indicesShown(points, plot.shown).map((i): Handle<CurvesLayer> => {
    const [x, opacity, ...easing] = points[i];
    const at = plot.place(x, opacity);
    return {
      name: `${plot.key}${i}`,
      at,
      hint: `Move this ${plot.label} point`,
      drag(by) {
        const moved = by[1 - plot.axis] === 0 ? opacity : plot.opacityAt(plus(at, by));
        return withPoints(
          replaced(points, i, [betweenNeighbours(points, i, x + by[plot.axis]), moved, ...easing]),
        );
      },
      ...(points.length > 1 && { remove: () => withPoints(without(points, i)) }),
    };
  });
  return [...edges, ...nodes];
}

function colorHandles(layer: CurvesLayer, view: Box): Handle<CurvesLayer>[] {
  const points = inOrder(layer.colorPoints ?? []);
  if (points.length === 0) return [];
  const withPoints = (colorPoints: ColorPoint[]): CurvesLayer => ({ ...layer, colorPoints });
  const row = along(view.gradient, colorRow);
  const rail: Handle<CurvesLayer> = {
    name: 'colorRail',
    at: [view.value[0], row],
    to: [view.value[1], row],
    hint: 'Slide the colours',
    drag: ([by]) => withPoints(points.map(([x, ...rest]) => [x + by, ...rest])),
    split([x]) {
      const [r, g, b] = storedRgb(colorCurve(points, layer.colorSpace ?? 'rgb')(x));
      return withPoints(inOrder([...points, [x, r, g, b]]));
    },
  };
  const nodes = indicesShown(points, view.value).map((i): Handle<CurvesLayer> => {
    const [x, ...rest] = points[i];
    return {
      name: `colorPoints${i}`,
      at: [x, row],
      color: hexOfRgb([rest[0], rest[1], rest[2]]),
      hint: 'Move this colour point',
      drag: ([by]) => withPoints(replaced(points, i, [betweenNeighbours(points, i, x + by), ...rest])),
      ...(points.length > 1 && { remove: () => withPoints(without(points, i)) }),
    };
  });
  return [rail, ...nodes];
}

type Points = readonly (OpacityPoint | ColorPoint)[];

function betweenNeighbours(points: Points, i: number, x: number): number {
  return MathUtils.clamp(x, i > 0 ? points[i - 1][0] : -Infinity, points.at(i + 1)?.[0] ?? Infinity);
}

function indicesShown(points: Points, [low, high]: Range): number[] {
  const shown = [...points.keys()].filter((i) => points[i][0] >= low && points[i][0] <= high);
  return shown.length > mostNodes ? [] : shown;
}

/** Where to evaluate a curve to draw it across a range. */
function samplesOf(points: Points, shown: Range): number[] {
  const inside = points.map(([x]) => x).filter((x) => x > shown[0] && x < shown[1]);
  if (inside.length > mostNodes)
    return Array.from({ length: mostPieces + 1 }, (_, i) => along(shown, i / mostPieces));
  const knots = [shown[0], ...inside, shown[1]];
  const pieces = MathUtils.clamp(Math.floor(mostPieces / knots.length), 1, piecesPerSpan);
  const spans = knots
    .slice(1)
    .flatMap((end, i) =>
      Array.from({ length: pieces }, (_, piece) =>
        along([knots[i], end], MathUtils.smoothstep(piece, 0, pieces)),
      ),
    );
  return [...spans, shown[1]];
}
