import { MathUtils } from 'three';
import { InputError } from '../../base/input-error';
import type { ColorPoint, OpacityPoint } from '../curve';
import { boxAround, type Point, type Range } from '../layer-kind';
import type { CurvesLayer } from '../layers/curves';
import type { TransferFunction } from '../transfer-function';

/** Phong terms, as Slicer keeps them beside a function. */
export interface Lighting {
  readonly shade: boolean;
  readonly diffuse: number;
  readonly ambient: number;
  readonly specular: number;
  readonly specularPower: number;
}

/** A transfer function from a file, with what is needed to put it on a volume. */
export interface Preset {
  readonly name: string;
  readonly fn: TransferFunction;
  /** The values that it is defined over. */
  readonly range: Range;
  /** Its values only order the colours; it is meant to be stretched over a volume's own range. */
  readonly isRelative?: boolean;
  /** Where gradients are relative too, the one that stands for a volume's steepest. */
  readonly gradientTop?: number;
  readonly lighting?: Lighting;
  /** True if it is the function of a scene's action, whose id is its name. */
  readonly isFromScene?: boolean;
}

/** Reading is put off so that one broken preset does not spoil a file of hundreds. */
export interface PresetEntry {
  readonly name?: string;
  read(): Omit<Preset, 'name'>;
}

export type Curves = Pick<CurvesLayer, 'opacityPoints' | 'colorPoints' | 'gradientPoints' | 'colorSpace'>;

export function curvesPreset(curves: Curves, unitDistance = 1): Pick<Preset, 'fn' | 'range'> {
  const { opacityPoints = [], colorPoints = [], gradientPoints = [], colorSpace = 'rgb' } = curves;
  const knots = [...opacityPoints, ...colorPoints].map(([x]): Point => [x, 0]);
  if (knots.length === 0) throw new InputError('It has no colour or opacity points.');
  const layer: CurvesLayer = {
    type: 'curves',
    ...(opacityPoints.length > 0 && { opacityPoints }),
    ...(colorPoints.length > 0 && { colorPoints }),
    ...(colorSpace !== 'rgb' && { colorSpace }),
    ...(gradientPoints.some(([, factor]) => factor !== 1) && { gradientPoints }),
  };
  return {
    fn: { ...(unitDistance !== 1 && { unitDistance }), layers: [layer] },
    range: boxAround(knots).value,
  };
}

/** The finite numbers in a text, which may hold nothing else. */
export function numbersOf(text: string, what: string): number[] {
  return (text.match(/[^\s|]+/g) ?? []).map((word) => {
    const number = Number(word);
    if (Number.isFinite(number)) return number;
    throw new InputError(`${what} holds ${JSON.stringify(word.slice(0, 24))} where a number should be.`);
  });
}

export function rowsOf(numbers: readonly number[], width: number, what: string): number[][] {
  if (numbers.length % width !== 0) {
    throw new InputError(`${what} has ${numbers.length} numbers, which is not ${width} for each point.`);
  }
  return Array.from({ length: numbers.length / width }, (_, row) =>
    numbers.slice(row * width, (row + 1) * width),
  );
}

/** Editors let a point be dragged a little past the edge; anything further is in other units. */
export function fractionOf(value: number, what: string): number {
  if (value > -0.5 && value < 1.5) return MathUtils.clamp(value, 0, 1);
  throw new InputError(`${what} holds ${value} where a number from 0 to 1 should be.`);
}

export function opacityPointOf([x, opacity, ...easing]: readonly number[], what: string): OpacityPoint {
  return [x, fractionOf(opacity, what), ...easingOf(easing, what)];
}

export function colorPointOf([x, r, g, b, ...easing]: readonly number[], what: string): ColorPoint {
  return [x, fractionOf(r, what), fractionOf(g, what), fractionOf(b, what), ...easingOf(easing, what)];
}

function easingOf([midpoint = 0.5, sharpness = 0]: readonly number[], what: string): [] | [number, number] {
  return midpoint === 0.5 && sharpness === 0 ? [] : [fractionOf(midpoint, what), fractionOf(sharpness, what)];
}
