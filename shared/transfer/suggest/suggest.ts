import { MathUtils } from 'three';
import { gradientAtRow, type JointHistogram } from '../../volume/histogram';
import { combineLayers, compileLayers } from '../classify';
import { lengthOf, middleOf } from '../layer-kind';
import { type Layer, layerKinds } from '../layer-kinds';
import { roundedTo } from '../rounding';
import type { TransferFunction } from '../transfer-function';
import { type Boundary, findBoundaries } from './boundaries';
import { labelLayers } from './labels';

/** From the lightest boundary to the densest, by how many there are. */
const palettes = [
  ['#f0c9a0'],
  ['#5fb0e8', '#f6dfb8'],
  ['#5fb0e8', '#f08c4a', '#fff3dc'],
  ['#f0564a', '#e9b877', '#cfe6ff', '#4f9be8'],
  ['#f0564a', '#6cc79a', '#e9b877', '#cfe6ff', '#4f9be8'],
];

/** How thick a suggested surface is, in voxels. Any thinner and rays would step over it. */
const thickness = 1.8;
/** The opacity of the largest surface, when there are others within it. */
const veil = 0.12;
/** The most optical depth that a veil may add to the average ray. Foliage is crossed many times over. */
const veilDepth = 0.45;

/** One layer for each label, or for each main boundary between materials. `voxel` is the volume's spacing. */
export function suggest(histogram: JointHistogram, voxel: number): TransferFunction {
  const labels = labelLayers(histogram);
  const layers = labels.length > 0 ? labels : boundaryLayers(histogram, voxel);
  const distance = roundedTo(voxel, voxel / 100);
  return {
    unitDistance: distance,
    emphasisDistance: distance,
    layers: layers.length > 0 ? layers : [ramp(histogram)],
  };
}

function boundaryLayers(histogram: JointHistogram, voxel: number): Layer[] {
  const boundaries = findBoundaries(histogram, voxel);
  return boundaries.map((boundary, i) => {
    const triangle = triangleOver(boundary, boundaries, histogram, voxel);
    return {
      ...triangle,
      name: `Boundary at ${roundedTo(boundary.value, lengthOf([...histogram.value]) / 100)}`,
      color: palettes[boundaries.length - 1][i],
      opacity: opacityOf(boundary, boundaries, depthOf(triangle, histogram)),
      emphasis: 1,
    };
  });
}

function triangleOver(
  boundary: Boundary,
  all: readonly Boundary[],
  histogram: JointHistogram,
  voxel: number,
): Layer {
  const { value, gradient, gradients, lean } = boundary;
  const others = all.filter((other) => other !== boundary);
  const isBeside = (other: Boundary): boolean =>
    other.gradients[0] < gradients[1] && other.gradients[1] > gradients[0];
  const isAbove = (other: Boundary): boolean => other.gradient > gradient * 1.2;
  const room = Math.min(...others.filter(isBeside).map((other) => 1.2 * Math.abs(other.value - value)));
  const height = Math.min(gradients[1] * (others.some(isAbove) ? 1.15 : 1.4), histogram.gradient);
  const center = value + lean * (height - gradient);
  const inView = 2 * Math.min(center - histogram.value[0], histogram.value[1] - center);
  const width = Math.min(Math.min(thickness * voxel, room / gradient) * height, inView);
  const across = lengthOf([...histogram.value]) / 500;
  const up = histogram.gradient / 500;
  return {
    type: 'triangle',
    apex: roundedTo(value - lean * gradient, across),
    center: roundedTo(center, across),
    width: roundedTo(Math.max(width, 4 * across), across),
    height: roundedTo(height, up),
    threshold: roundedTo(gradients[0] * 0.75, up),
  };
}

/** A large surface around denser ones would hide them, so it is made faint: a veil. */
function opacityOf({ value, area }: Boundary, all: readonly Boundary[], depth: number): number {
  const inner = all.filter((other) => other.value > value);
  if (inner.length === 0) return 0.9;
  const largest = Math.max(...all.map((other) => other.area));
  const byArea = MathUtils.clamp((veil * largest) / area, veil, 0.8);
  return roundedTo(MathUtils.clamp(veilDepth / depth, 0.01, byArea), 0.01);
}

/** How many voxels of a layer the average ray crosses, were the volume a cube. */
function depthOf(layer: Layer, histogram: JointHistogram): number {
  return voxelsIn({ layers: [layer] }, histogram, (opacity) => opacity) / voxelCount(histogram) ** (2 / 3);
}

/** For data with no boundaries, such as a smooth field. */
function ramp({ value: [low, high], gradient }: JointHistogram): Layer {
  const from = roundedTo(MathUtils.lerp(low, middleOf([low, high]), 0.3), (high - low) / 500);
  return {
    ...layerKinds.curves.create({ value: [from, high], gradient: [0, gradient] }),
    name: 'Ramp',
    opacity: 0.2,
  };
}

/** False if the function would show next to nothing of this volume, or bury it in fog. */
export function fits(fn: TransferFunction, histogram: JointHistogram): boolean {
  const share = voxelsIn(fn, histogram, (opacity) => Number(opacity > 0.01)) / voxelCount(histogram);
  return share > 0.0005 && share < 0.8;
}

const voxelCount = ({ counts }: JointHistogram): number => counts.reduce((sum, count) => sum + count, 0);

/** Counts the voxels, each weighted by the opacity that the function gives it. */
function voxelsIn(
  fn: TransferFunction,
  histogram: JointHistogram,
  weight: (opacity: number) => number,
): number {
  const layers = compileLayers(fn);
  const { columns, counts } = histogram;
  return counts.reduce((sum, count, bin) => {
    if (count === 0) return sum;
    const value = MathUtils.lerp(...histogram.value, ((bin % columns) + 0.5) / columns);
    const gradient = gradientAtRow(histogram, Math.floor(bin / columns));
    return sum + count * weight(combineLayers(layers, value, gradient)[3]);
  }, 0);
}
