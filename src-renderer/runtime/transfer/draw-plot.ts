import { formatValue } from '../../../shared/document/values';
import { along } from '../../../shared/transfer/handle';
import { lengthOf, type Point, type Range } from '../../../shared/transfer/layer-kind';
import { opacityMarks } from '../../../shared/transfer/layers/curve-handles';
import { shownLayers } from '../../../shared/transfer/transfer-function';
import { ticksIn } from '../../../shared/transfer/view/axes';
import { functionPixels, histogramPixels, type Pixels } from '../../../shared/transfer/view/pictures';
import { areaOf, placeOf, type Plot } from '../../../shared/transfer/view/plot';
import { countsByValue, gradientAxisOf, type JointHistogram } from '../../../shared/volume/histogram';
import { darkPlot, type PlotColors } from './plot-colors';

type Context = CanvasRenderingContext2D;
type Rectangle = [left: number, top: number, width: number, height: number];

/** The shapes are soft and their outlines are widgets, so a coarse picture of them is enough. */
const functionSize = [360, 144] as const;

const valueHeights = new WeakMap<JointHistogram, Float64Array>();
const histogramImages = new WeakMap<JointHistogram, { ink: string; image: HTMLCanvasElement }>();

/** Fills a canvas with the histogram, the function's colours and the axes. */
export function drawPlot(context: Context, plot: Plot, { colors = darkPlot, hasReadout = true } = {}): void {
  const { width, height } = context.canvas;
  const scale = height / plot.height;
  const pixelOf = (point: Point): Point => {
    const [x, y] = placeOf(plot, point);
    return [width / 2 + (x * width) / plot.width, height / 2 - y * scale];
  };
  const rectangle = ([left, bottom]: Point, [right, top]: Point): Rectangle => {
    const from = pixelOf([left, top]);
    const to = pixelOf([right, bottom]);
    return [...from, to[0] - from[0], to[1] - from[1]];
  };
  const { view, histogram, fn } = plot;
  const area = rectangle([view.value[0], view.gradient[0]], [view.value[1], view.gradient[1]]);

  context.fillStyle = colors.face;
  context.fillRect(0, 0, width, height);
  context.fillStyle = colors.area;
  context.fillRect(...area);
  drawAxes(context, plot, pixelOf, plot.textSize * scale, colors);

  context.save();
  context.beginPath();
  context.rect(...area);
  context.clip();
  context.globalAlpha = 0.52;
  context.drawImage(imageOf(functionPixels(fn, view, ...functionSize)), ...area);
  if (histogram) {
    const image = histogramImageOf(histogram, colors.ink);
    context.globalAlpha = 0.9;
    const [bottom, top] = gradientAxisOf(histogram);
    context.drawImage(image, ...rectangle([histogram.value[0], bottom], [histogram.value[1], top]));
    if (shownLayers(fn).some(({ type }) => type === 'curves'))
      drawValueCounts(context, histogram, pixelOf, area, colors);
  }
  drawOpacityScale(context, plot, area, plot.textSize * scale, colors);
  drawProbe(context, plot, pixelOf, plot.textSize * scale, colors);
  if (hasReadout) drawReadout(context, plot, area, plot.textSize * scale, colors);
  context.restore();
}

/** The ordinary histogram of values, on a logarithmic scale, which is what curves are shaped against. */
function drawValueCounts(
  context: Context,
  histogram: JointHistogram,
  pixelOf: (point: Point) => Point,
  [, top, , height]: Rectangle,
  { counts }: PlotColors,
): void {
  const heights = valueHeights.get(histogram) ?? countsByValue(histogram).map(Math.log1p);
  valueHeights.set(histogram, heights);
  const scale = (0.9 * height) / Math.max(1, ...heights);
  const xOf = (column: number): number =>
    pixelOf([along([...histogram.value], column / heights.length), 0])[0];
  context.beginPath();
  context.moveTo(xOf(0), top + height);
  heights.forEach((each, column) => context.lineTo(xOf(column + 0.5), top + height - scale * each));
  context.lineTo(xOf(heights.length), top + height);
  Object.assign(context, {
    globalAlpha: 1,
    fillStyle: `${counts}26`,
    strokeStyle: `${counts}70`,
    lineWidth: 1,
  });
  context.fill();
  context.stroke();
}

/** The numbers at the probe in words: its value, its gradient and its place. */
export function readoutOf({ probe, view, axisNames, place }: Plot): string[] {
  if (!probe) return [];
  const short = (x: number, axis: Range): string =>
    formatValue(x, Math.min(Math.max(Math.ceil(3 - Math.log10(lengthOf(axis))), 0), 20));
  return [
    `${axisNames[0]} ${short(probe.value, view.value)}`,
    `${axisNames[1]} ${short(probe.gradient, view.gradient)}`,
    ...(place ? [place] : []),
  ];
}

/** Writes the readout at the lower right. */
function drawReadout(
  context: Context,
  plot: Plot,
  [left, top, width, height]: Rectangle,
  em: number,
  colors: PlotColors,
): void {
  if (!plot.probe) return;
  const text = readoutOf(plot).join('   ·   ');
  const length = Math.min(context.measureText(text).width, width - 1.6 * em);
  const right = left + width - 0.3 * em;
  // Curves are drawn over it, and most of them end at the top right or along the bottom.
  const middle = top + 0.84 * height - em;
  Object.assign(context, { globalAlpha: 1, fillStyle: `${colors.face}e0` });
  context.beginPath();
  context.roundRect(right - length - em, middle - 0.85 * em, length + em, 1.7 * em, 0.3 * em);
  context.fill();
  Object.assign(context, { fillStyle: colors.ink, textAlign: 'right', textBaseline: 'middle' });
  context.fillText(text, right - 0.5 * em, middle + 0.05 * em, length);
}

/** An opacity curve has a scale of its own, which is shown while its layer is selected. */
function drawOpacityScale(
  context: Context,
  { fn, layer: index }: Plot,
  [left, top, width, height]: Rectangle,
  em: number,
  { ink }: PlotColors,
): void {
  const layer = shownLayers(fn).find((each) => each === fn.layers[index]);
  if (layer?.type !== 'curves' || !layer.opacityPoints?.length) return;
  Object.assign(context, { fillStyle: ink, textAlign: 'left', textBaseline: 'top' });
  for (const { opacity, share } of opacityMarks) {
    const y = Math.round(top + height * (1 - share));
    context.globalAlpha = 0.25;
    context.fillRect(left, y, width, Math.max(1, Math.round(em / 12)));
    context.globalAlpha = 1;
    context.fillText(opacity === 1 ? 'Opacity 1' : `${opacity}`, left + 0.4 * em, y + 0.25 * em);
  }
}

/** The eight voxels around the probe joined as a cube, warm where the second derivative is positive. */
function drawProbe(
  context: Context,
  { probe, brush }: Plot,
  pixelOf: (point: Point) => Point,
  em: number,
  { ink }: PlotColors,
): void {
  if (!probe) return;
  const corners = probe.corners.map(({ value, gradient }) => pixelOf([value, gradient]));
  const center = pixelOf([probe.value, probe.gradient]);
  const strongest = Math.max(...probe.corners.map(({ second }) => Math.abs(second))) || 1;
  const dot = (at: Point, radius: number, color: string): void => {
    context.fillStyle = color;
    context.beginPath();
    context.arc(...at, radius, 0, 2 * Math.PI);
    context.fill();
  };
  Object.assign(context, { globalAlpha: 1, strokeStyle: `${ink}b0`, lineWidth: em / 12 });
  context.beginPath();
  corners.forEach((corner, bits) => {
    for (const bit of [1, 2, 4].filter((each) => !(bits & each))) {
      context.moveTo(...corner);
      context.lineTo(...corners[bits | bit]);
    }
  });
  if (brush) {
    const [right, top] = pixelOf([brush.at[0] + brush.radius[0], brush.at[1] + brush.radius[1]]);
    context.moveTo(right, center[1]);
    context.ellipse(...center, right - center[0], center[1] - top, 0, 0, 2 * Math.PI);
  }
  context.stroke();
  probe.corners.forEach(({ second }, i) =>
    dot(
      corners[i],
      em / 5,
      `hsl(${second > 0 ? 15 : 215} 100% ${100 - (42 * Math.abs(second)) / strongest}%)`,
    ),
  );
  dot(center, em / 3.5, ink);
}

function drawAxes(
  context: Context,
  plot: Plot,
  pixelOf: (point: Point) => Point,
  em: number,
  colors: PlotColors,
): void {
  const { value, gradient } = plot.view;
  const [across, up] = areaOf(plot).map((range) => lengthOf(range) / plot.textSize);
  const [left, bottom] = pixelOf([value[0], gradient[0]]);
  const [right, top] = pixelOf([value[1], gradient[1]]);
  const line = Math.max(1, Math.round(em / 12));
  const write = (text: string, x: number, y: number, align: CanvasTextAlign, room?: number): void => {
    Object.assign(context, { fillStyle: colors.text, textAlign: align });
    context.fillText(text, x, y, room);
    context.fillStyle = colors.grid;
  };
  context.font = `${em}px 'Inter Variable', system-ui, sans-serif`;
  context.textBaseline = 'middle';

  context.save();
  context.rotate(-Math.PI / 2);
  write(plot.axisNames[1], -top, left - 3.9 * em, 'right', bottom - top);
  context.restore();
  write(plot.axisNames[0], right, bottom + 1.25 * em, 'right');
  const nameStart = right - context.measureText(plot.axisNames[0]).width - 0.8 * em;
  for (const { at, label } of ticksIn(value, across / 6)) {
    const [x] = pixelOf([at, 0]);
    context.fillRect(Math.round(x), top, line, bottom - top);
    if (x + context.measureText(label).width / 2 < nameStart) write(label, x, bottom + 1.25 * em, 'center');
  }
  for (const { at, label } of ticksIn(gradient, up / 2.2)) {
    const [, y] = pixelOf([0, at]);
    context.fillRect(left, Math.round(y), right - left, line);
    write(label, left - 0.5 * em, y, 'right', 2.8 * em);
  }
}

function histogramImageOf(histogram: JointHistogram, ink: string): HTMLCanvasElement {
  const known = histogramImages.get(histogram);
  if (known?.ink === ink) return known.image;
  const image = imageOf(histogramPixels(histogram));
  const context = image.getContext('2d') as Context;
  Object.assign(context, { globalCompositeOperation: 'source-in', fillStyle: ink });
  context.fillRect(0, 0, image.width, image.height);
  histogramImages.set(histogram, { ink, image });
  return image;
}

function imageOf({ width, height, data }: Pixels): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.putImageData(new ImageData(data, width, height), 0, 0);
  return canvas;
}
