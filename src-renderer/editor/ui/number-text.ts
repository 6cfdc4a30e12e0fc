import { InputError } from '../../../shared/base/input-error';

export interface NumberLimits {
  readonly min?: number;
  readonly max?: number;
  readonly integer?: boolean;
  /** Shown after the number, and accepted there when typed. */
  readonly unit?: string;
}

const decimal = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Reads a number as people type it, with a decimal point or a decimal comma. */
export function parseNumber(text: string, { min, max, integer, unit }: NumberLimits = {}): number {
  const typed = text.trim();
  const bare = unit && typed.endsWith(unit) ? typed.slice(0, -unit.length).trim() : typed;
  const plain = bare.replace(',', '.').replace('−', '-');
  const value = Number(plain);
  if (typed === '') throw new InputError('Type a number.');
  if (!decimal.test(plain) || !Number.isFinite(value)) throw new InputError(`“${typed}” is not a number.`);
  if (integer && !Number.isInteger(value)) throw new InputError('Type a whole number.');
  if (min !== undefined && value < min) throw new InputError(`The least allowed is ${min}.`);
  if (max !== undefined && value > max) throw new InputError(`The most allowed is ${max}.`);
  return value;
}

/** Three decimals, or three digits of a small number. Rounding noise reads as zero. */
export function formatNumber(value: number): string {
  if (Math.abs(value) < 1e-9) return '0';
  return String(Number(Math.abs(value) < 0.1 ? value.toPrecision(3) : value.toFixed(3)));
}

/** Adds a change to a value, keeps the sum within its limits, and rounds off floating-point error. */
export function stepNumber(value: number, change: number, limits: NumberLimits): number {
  const { min = -Infinity, max = Infinity, integer } = limits;
  const stepped = integer ? Math.round(value + change) : Number((value + change).toFixed(10));
  return Math.min(max, Math.max(min, stepped));
}
