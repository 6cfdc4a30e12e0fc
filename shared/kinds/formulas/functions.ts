import { MathUtils, type Vector3 } from 'three';
import { isColor } from '../../document/fields';
import { vectorOf } from '../../stage/pose';
import { mixedColor } from '../../stage/time/blend';
import { Misfit } from './mistake';
import { asNumber, asVector, type FormulaValue, isVector, partByPart } from './values';

export interface FormulaFunction {
  /** The names of its arguments. One that ends in `?` may be left out, and `…` stands for any number more. */
  readonly takes: readonly string[];
  readonly help: string;
  readonly call: (...values: FormulaValue[]) => FormulaValue;
}

const mostDecimals = 12;

/** It works on numbers, and part by part on vectors. */
const numeric = (
  takes: string[],
  help: string,
  calculate: (...parts: number[]) => number,
): FormulaFunction => ({
  takes,
  help,
  call: (...values) => partByPart(values, calculate),
});

const geometric = (
  takes: string[],
  help: string,
  calculate: (...vectors: Vector3[]) => number | Vector3,
): FormulaFunction => ({
  takes,
  help,
  call(...values) {
    const result = calculate(...values.map((value) => vectorOf(asVector(value))));
    return typeof result === 'number' ? result : result.toArray();
  },
});

/** Drops the last digit, so that the sine of 30 degrees is 0.5 and that of 180 is 0. */
const exact = (value: number): number => (Math.abs(value) < 1e-15 ? 0 : Number(value.toPrecision(15)));
const sine = (degrees: number): number => exact(Math.sin(MathUtils.degToRad(degrees % 360)));
const cosine = (degrees: number): number => exact(Math.cos(MathUtils.degToRad(degrees % 360)));
const inDegrees = (radians: number): number => exact(MathUtils.radToDeg(radians));

function formatted(value: FormulaValue, decimals: number): string {
  if (isVector(value)) return value.map((part) => formatted(part, decimals)).join(', ');
  return asNumber(value)
    .toFixed(decimals)
    .replace(/^-(?=[0.]+$)/, '');
}

/** The names that stand for a value, and so are no inputs. */
export const formulaConstants: Readonly<Record<string, { readonly value: number; readonly help: string }>> = {
  pi: { value: Math.PI, help: 'The circumference of a circle divided by its diameter.' },
};

export const formulaFunctions: Readonly<Record<string, FormulaFunction>> = {
  abs: numeric(['x'], 'The number without its sign.', Math.abs),
  sign: numeric(['x'], '−1, 0 or 1.', Math.sign),
  min: numeric(['a', '…'], 'The smallest.', Math.min),
  max: numeric(['a', '…'], 'The largest.', Math.max),
  clamp: numeric(['x', 'min', 'max'], 'The nearest value between the limits.', MathUtils.clamp),
  mix: {
    takes: ['a', 'b', 'share'],
    help: 'A number, vector or colour between two others: `a` at 0 and `b` at 1.',
    call: (a, b, share) =>
      isColor(a) && isColor(b) && Number.isFinite(share)
        ? mixedColor(a, b, asNumber(share))
        : partByPart([a, b, share], MathUtils.lerp),
  },
  smoothstep: numeric(
    ['from', 'to', 'x'],
    'Rises gently from 0 to 1 as `x` goes between the two.',
    (from, to, x) => MathUtils.smoothstep(x, from, to),
  ),
  round: numeric(['x'], 'The nearest whole number.', Math.round),
  floor: numeric(['x'], 'The whole number below.', Math.floor),
  ceil: numeric(['x'], 'The whole number above.', Math.ceil),
  mod: numeric(['x', 'y'], 'The remainder, which unlike `%` has the sign of `y`.', MathUtils.euclideanModulo),
  sqrt: numeric(['x'], 'The square root.', Math.sqrt),
  pow: numeric(['x', 'y'], '`x` to the power of `y`.', Math.pow),
  exp: numeric(['x'], 'e to the power of `x`.', Math.exp),
  log: numeric(['x'], 'The natural logarithm.', Math.log),
  sin: numeric(['degrees'], 'The sine.', sine),
  cos: numeric(['degrees'], 'The cosine.', cosine),
  tan: numeric(['degrees'], 'The tangent.', (degrees) =>
    cosine(degrees) === 0 ? Infinity : exact(Math.tan(MathUtils.degToRad(degrees % 180))),
  ),
  asin: numeric(['x'], 'The angle with this sine, in degrees.', (x) => inDegrees(Math.asin(x))),
  acos: numeric(['x'], 'The angle with this cosine, in degrees.', (x) => inDegrees(Math.acos(x))),
  atan: numeric(['x'], 'The angle with this tangent, in degrees.', (x) => inDegrees(Math.atan(x))),
  atan2: numeric(['y', 'x'], 'The angle of the point (x, y), from −180 to 180 degrees.', (y, x) =>
    inDegrees(Math.atan2(y, x)),
  ),
  length: geometric(['v'], 'The length of a vector.', (v) => v.length()),
  distance: geometric(['a', 'b'], 'The distance between two points.', (a, b) => a.distanceTo(b)),
  dot: geometric(['a', 'b'], 'The dot product.', (a, b) => a.dot(b)),
  cross: geometric(['a', 'b'], 'The cross product.', (a, b) => a.cross(b)),
  normalize: geometric(['v'], 'The vector with a length of 1. A zero vector stays as it is.', (v) =>
    v.normalize(),
  ),
  format: {
    takes: ['x', 'decimals?'],
    help: 'A number or vector as text, with exactly this many decimals. Without a count, with none.',
    call(value, decimals = 0) {
      const count = asNumber(decimals);
      if (!Number.isInteger(count) || count < 0 || count > mostDecimals)
        throw new Misfit(`takes a whole number of decimals from 0 to ${mostDecimals}`);
      return formatted(value, count);
    },
  },
};
