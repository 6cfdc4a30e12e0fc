import { MathUtils } from 'three';
import { field, type PropsOf } from '../../document/fields';
import { tidy } from '../../base/json';

export const rangeFields = {
  value: field.number(0.5, { step: 0.01, help: 'The number that it is set to.' }),
  min: field.number(0, { help: 'The value at the start of the track.' }),
  max: field.number(1, { help: 'The value at the end of the track.' }),
  step: field.number(0, { min: 0, help: 'The value moves in steps of this size. 0 for no steps.' }),
};

export type Ranged = PropsOf<typeof rangeFields>;

/** Steps count from `min`, which may be the greater end. */
export function inRange(value: number, { min, max, step }: Omit<Ranged, 'value'>): number {
  const rounded = step > 0 ? min + Math.round((value - min) / step) * step : value;
  return tidy(MathUtils.clamp(rounded, Math.min(min, max), Math.max(min, max)), Math.abs(max - min));
}

export function shareOfRange({ value, min, max }: Ranged): number {
  return MathUtils.clamp(MathUtils.inverseLerp(min, max, value), 0, 1);
}

export function valueAtShare(share: number, range: Ranged): number {
  return inRange(MathUtils.lerp(range.min, range.max, share), range);
}
