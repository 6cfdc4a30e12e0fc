import { Misfit } from './mistake';
import { asBoolean, asNumber, type FormulaValue, isVector, partByPart, textOf } from './values';

type Unary = (value: FormulaValue) => FormulaValue;
type Binary = (left: FormulaValue, right: FormulaValue) => FormulaValue;

/** Formulas that feed each other could otherwise double a text until memory runs out. */
const longestText = 10_000;

const arithmetic =
  (calculate: (a: number, b: number) => number): Binary =>
  (a, b) =>
    typeof a === 'number' && typeof b === 'number' ? calculate(a, b) : partByPart([a, b], calculate);

const onNumbers =
  (calculate: (a: number, b: number) => number): Binary =>
  (a, b) =>
    calculate(asNumber(a), asNumber(b));

const comparison =
  (compare: <Value extends number | string>(a: Value, b: Value) => boolean): Binary =>
  (a, b) =>
    typeof a === 'string' && typeof b === 'string' ? compare(a, b) : compare(asNumber(a), asNumber(b));

const areEqual: Binary = (a, b) =>
  isVector(a) && isVector(b) ? a.every((part, i) => part === b[i]) : a === b;
const differ: Binary = (a, b) => areEqual(a, b) === false;
const add = arithmetic((a, b) => a + b);

const addOrJoin: Binary = (a, b) => {
  if (typeof a !== 'string' && typeof b !== 'string') return add(a, b);
  const text = textOf(a) + textOf(b);
  if (text.length > longestText) throw new Misfit(`gives text of more than ${longestText} characters`);
  return text;
};

export const unaryOperators: Readonly<Record<string, Unary>> = {
  '-': (value) => partByPart([value], (part) => -part),
  '+': (value) => partByPart([value], (part) => part),
  '!': (value) => !asBoolean(value),
  '~': (value) => ~asNumber(value),
};

/** All but `&&`, `||` and `??`, which may leave their right side alone. */
export const binaryOperators: Readonly<Record<string, Binary>> = {
  '+': addOrJoin,
  '-': arithmetic((a, b) => a - b),
  '*': arithmetic((a, b) => a * b),
  '/': arithmetic((a, b) => a / b),
  '%': arithmetic((a, b) => a % b),
  '**': arithmetic((a, b) => a ** b),
  '<': comparison((a, b) => a < b),
  '<=': comparison((a, b) => a <= b),
  '>': comparison((a, b) => a > b),
  '>=': comparison((a, b) => a >= b),
  '==': areEqual,
  '===': areEqual,
  '!=': differ,
  '!==': differ,
  '&': onNumbers((a, b) => a & b),
  '|': onNumbers((a, b) => a | b),
  '^': onNumbers((a, b) => a ^ b),
  '<<': onNumbers((a, b) => a << b),
  '>>': onNumbers((a, b) => a >> b),
  '>>>': onNumbers((a, b) => a >>> b),
};
