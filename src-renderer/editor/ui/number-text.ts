import { InputError } from '../../../shared/base/input-error';
import { compileFormula } from '../../../shared/kinds/formulas/compile';
import { Mistake } from '../../../shared/kinds/formulas/mistake';

export interface NumberLimits {
  readonly min?: number;
  readonly max?: number;
  readonly integer?: boolean;
  /** Shown after the number, and accepted there when typed. */
  readonly unit?: string;
}

/** Gives a field's next number from its present one. It throws an `InputError` if the result is not allowed. */
export type NumberEdit = (present: number | undefined) => number | undefined;

const decimal = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** A leading + or − without = is a sign. */
const relativeStart = /^([-+*/](?==)|[*/])=?/;

const operations: Readonly<Record<string, (present: number, typed: number) => number>> = {
  '+': (present, typed) => present + typed,
  '-': (present, typed) => present - typed,
  '*': (present, typed) => present * typed,
  '/': (present, typed) => present / typed,
};

/**
 * Reads what was typed into a number field: a number with a decimal point or comma, arithmetic such as `10/4`, or a
 * change to the present value such as `+=2`.
 */
export function readNumberEdit(text: string, limits: NumberLimits = {}): NumberEdit {
  const typed = text.trim();
  if (typed === '') throw new InputError('Type a number.');
  const plain = inFormulaSyntax(typed, limits.unit);
  const [start = '', operator = ''] = relativeStart.exec(plain) ?? [];
  const value = calculate(plain.slice(start.length).trim(), typed);
  if (operator === '') {
    requireAllowed(value, limits);
    return () => value;
  }
  if (operator === '/' && value === 0) throw new InputError('A number cannot be divided by zero.');
  return (present) => {
    if (present === undefined) return undefined;
    const result = withoutNoise(operations[operator](present, value));
    requireAllowed(result, limits);
    return result;
  };
}

/**
 * The texts for all the parts of a vector, if one field has been given them all, as in `1, 2, 3` or `[0.5 0 -1]`.
 * What could be one number or a difference, such as `1,5` or `3 -1`, is not a list.
 */
export function partsOfList(text: string, count: number): string[] | undefined {
  const list = text
    .trim()
    .replace(/^[[(](.*)[\])]$/, '$1')
    .trim()
    .replaceAll('−', '-')
    .replaceAll('°', '');
  if (count < 2 || (count === 2 && /^[^\s,;]+(,\d+|\s+[-+][^\s,;]+)$/.test(list))) return undefined;
  return [/\s*;\s*|,?\s+/, /\s*,\s*/]
    .map((separator) => list.split(separator))
    .find((parts) => parts.length === count && parts.every((part) => decimal.test(part.replace(',', '.'))));
}

function inFormulaSyntax(typed: string, unit: string | undefined): string {
  const bare = unit
    ? typed.split(unit).reduce((before, after) => {
        const isUnit = /[\d.)]\s*$/.test(before) && !/^[\w.(]/.test(after);
        return before + (isUnit ? '' : unit) + after;
      })
    : typed;
  // Where a function is called, commas separate its arguments.
  const withPoints = /[a-z]\d?\s*\(/i.test(bare) ? bare : bare.replaceAll(',', '.');
  return withPoints.replaceAll('−', '-').replaceAll('×', '*').replaceAll('÷', '/').replaceAll('^', '**');
}

function calculate(arithmetic: string, typed: string): number {
  let reason = '';
  try {
    if (decimal.test(arithmetic) && Number.isFinite(Number(arithmetic))) return Number(arithmetic);
    const formula = compileFormula(arithmetic);
    const result = formula.inputs.length === 0 ? formula.evaluate({}) : undefined;
    if (typeof result === 'number') return withoutNoise(result);
  } catch (error) {
    if (!(error instanceof Mistake)) throw error;
    const isArithmetic = /.[-+*/(]|^\(/.test(arithmetic);
    if (isArithmetic) reason = `: ${error.reason.replace(/\.$/, '')}`;
  }
  throw new InputError(`“${typed}” is not a number${reason}${reason.endsWith('?') ? '' : '.'}`);
}

/** So that 0.1 + 0.2 is stored as 0.3. Adding 0 turns −0 into 0. */
const withoutNoise = (value: number): number => Number(value.toPrecision(15)) + 0;

function requireAllowed(value: number, { min, max, integer }: NumberLimits): void {
  if (!Number.isFinite(value)) throw new InputError('The result is too large.');
  if (integer && !Number.isInteger(value)) throw new InputError('Type a whole number.');
  if (min !== undefined && value < min) throw new InputError(`The minimum is ${min}.`);
  if (max !== undefined && value > max) throw new InputError(`The maximum is ${max}.`);
}

/** Gives a lower and an upper limit back, or throws if they are the wrong way round. */
export function requireInOrder<Limits extends readonly (number | undefined)[]>(limits: Limits): Limits {
  const [min = -Infinity, max = Infinity] = limits;
  if (min <= max) return limits;
  throw new InputError(`Min (${formatNumber(min)}) cannot be above Max (${formatNumber(max)}).`);
}

/**
 * A number of up to six decimals, as people type them, is shown in full. Any other is rounded to three decimals, or
 * to three digits if it is small. Rounding noise reads as zero.
 */
export function formatNumber(value: number): string {
  if (Math.abs(value) < 1e-9) return '0';
  if (Number(value.toFixed(6)) === value) return String(value);
  return String(Number(Math.abs(value) < 0.1 ? value.toPrecision(3) : value.toFixed(3)));
}

/** Adds a change to a value, keeps the sum within its limits, and rounds off floating-point error. */
export function stepNumber(value: number, change: number, limits: NumberLimits): number {
  const { min = -Infinity, max = Infinity, integer } = limits;
  const stepped = integer ? Math.round(value + change) : Number((value + change).toFixed(10));
  return Math.min(max, Math.max(min, stepped));
}
