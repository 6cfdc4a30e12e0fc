import type { JointHistogram } from '../../volume/histogram';
import type { Probe } from '../../volume/sampling';
import type { Brush } from '../brush';
import { along, shareOf } from '../handle';
import type { Box, Point, Range } from '../layer-kind';
import type { TransferFunction } from '../transfer-function';

/** The face of a transfer-function view, centred on its origin with Y up. Lengths are in the view's own units. */
export interface Face {
  readonly width: number;
  readonly height: number;
  /** The height of the lettering, from which the margins and the handles take their size. */
  readonly textSize: number;
  /** What the axes span. */
  readonly view: Box;
  /** The least that the upright axis may show, where it is a channel's value. Gradients start at zero. */
  readonly floor?: number;
}

/** All that the picture behind the shapes shows. */
export interface Plot extends Face {
  readonly fn: TransferFunction;
  /** The index of the selected layer, or −1. */
  readonly layer: number;
  readonly histogram?: JointHistogram;
  readonly probe?: Probe;
  readonly brush?: Brush;
  /** What the axes are called, across and up. */
  readonly axisNames: readonly [string, string];
  /** Where the probe is in the scan's own coordinates, in words. */
  readonly place?: string;
}

/** The part of the face inside the axes. */
export function areaOf({ width, height, textSize }: Face): [across: Range, up: Range] {
  return [
    [-width / 2 + 4.8 * textSize, width / 2 - textSize],
    [-height / 2 + 2.3 * textSize, height / 2 - textSize],
  ];
}

export function placeOf(face: Face, [value, gradient]: Point): [x: number, y: number] {
  const [across, up] = areaOf(face);
  return [along(across, shareOf(face.view.value, value)), along(up, shareOf(face.view.gradient, gradient))];
}

export function pointAt(face: Face, x: number, y: number): Point {
  const [across, up] = areaOf(face);
  return [along(face.view.value, shareOf(across, x)), along(face.view.gradient, shareOf(up, y))];
}
