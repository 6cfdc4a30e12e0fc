import { tidy } from '../../base/json';
import type { Triple } from '../../document/scene';
import { valueTypes } from '../../document/values';
import { Misfit } from './mistake';

export type FormulaValue = number | boolean | string | Triple;

export const isVector = (value: FormulaValue): value is Triple => typeof value === 'object';

export function isFormulaValue(value: unknown): value is FormulaValue {
  return (
    typeof value === 'boolean' ||
    typeof value === 'string' ||
    Number.isFinite(value) ||
    valueTypes.vector.holds(value)
  );
}

function misfit(expected: string, value: FormulaValue): Misfit {
  const found = { number: 'a number', boolean: 'true or false', string: 'text' }[typeof value as string];
  return new Misfit(`takes ${expected}, not ${found ?? 'a vector'}`);
}

export function asNumber(value: FormulaValue): number {
  if (typeof value !== 'number') throw misfit('a number', value);
  return value;
}

export function asBoolean(value: FormulaValue): boolean {
  if (typeof value !== 'boolean') throw misfit('true or false', value);
  return value;
}

export function asVector(value: FormulaValue): Triple {
  if (!isVector(value)) throw misfit('a vector', value);
  return value;
}

/** Applies arithmetic to numbers, or part by part to vectors. A number beside a vector counts for every part. */
export function partByPart(
  values: readonly FormulaValue[],
  calculate: (...parts: number[]) => number,
): number | Triple {
  for (const value of values)
    if (typeof value !== 'number' && !isVector(value)) throw misfit('numbers or vectors', value);
  if (!values.some(isVector)) return calculate(...(values as number[]));
  const partAt = (axis: number): number =>
    calculate(...values.map((value) => (isVector(value) ? value[axis] : (value as number))));
  return [partAt(0), partAt(1), partAt(2)];
}

/** A value as it stands in joined text, where 0.1 + 0.2 reads 0.3. */
export function textOf(value: FormulaValue): string {
  if (isVector(value)) return value.map(textOf).join(', ');
  return String(typeof value === 'number' && !Number.isInteger(value) ? tidy(value) : value);
}
