import { expect, test } from 'vitest';
import {
  formatNumber,
  partsOfList,
  readNumberEdit,
  requireInOrder,
  stepNumber,
} from '../../../src-renderer/editor/ui/number-text';

const parseNumber = (text, limits?, present = 10) => readNumberEdit(text, limits)(present);

test.each([
  ['1,5', 1.5],
  [' -0.25 ', -0.25],
  ['−3', -3],
  [',5', 0.5],
  ['2e-3', 0.002],
  ['45 °', 45],
  ['10/4', 2.5],
  ['0.1 + 0.2', 0.3],
  ['1,5*(2+2)', 6],
  ['90°/4 + 1°', 23.5],
  ['2^3 × 2', 16],
  ['max(1,5)', 5],
  ['sqrt(16) - sin(30)', 3.5],
  ['+2', 2],
  ['-2', -2],
  ['+=2', 12],
  ['-= 2+1', 7],
  ['*=-2', -20],
  ['/=4', 2.5],
  ['*1,5', 15],
])('“%s” reads as %d', (text, value) => {
  expect(parseNumber(text, { unit: '°' })).toBe(value);
});

test.each(['abc', '1,000.5', '1.2.3', '0x10', 'Infinity', '1e999', '12 cm', '-', 'true', '+='])(
  '“%s” is refused',
  (text) => {
    expect(() => parseNumber(text)).toThrow(`“${text}” is not a number.`);
  },
);

test('a refusal names the limit', () => {
  expect(() => parseNumber('')).toThrow('Type a number.');
  expect(() => parseNumber('-1', { min: 0 })).toThrow('The minimum is 0.');
  expect(() => parseNumber('1,5', { max: 1 })).toThrow('The maximum is 1.');
  expect(() => parseNumber('1,5', { integer: true })).toThrow('Type a whole number.');
});

test('arithmetic that has no number as its result says why, and a change is held to the limits', () => {
  expect(() => parseNumber('2*(3')).toThrow('“2*(3” is not a number: this "(" is never closed.');
  expect(() => parseNumber('1/0')).toThrow('dividing by zero');
  expect(() => parseNumber('/=0')).toThrow('divided by zero');
  expect(() => parseNumber('*=1e308')).toThrow('too large');
  expect(() => parseNumber('+=1', { max: 10 })).toThrow('The maximum is 10.');
  expect(() => parseNumber('/=4', { integer: true })).toThrow('Type a whole number.');
  expect(parseNumber('2 s * cos(60)', { unit: 's' })).toBe(1);
  expect([readNumberEdit('+=1')(undefined), readNumberEdit('1')(undefined)]).toEqual([undefined, 1]);
});

test('limits must be in order, unless one is left out', () => {
  expect(() => requireInOrder([5, 2])).toThrow('Min (5) cannot be above Max (2).');
  expect(
    [
      [2, 2],
      [5, undefined],
    ].map(requireInOrder),
  ).toEqual([
    [2, 2],
    [5, undefined],
  ]);
});

test('typed numbers are shown in full, others without noise, and small ones do not vanish', () => {
  expect([0.1 + 0.2, -1e-16, 0.000123456, 1234.56789, 10 / 3].map(formatNumber)).toEqual([
    '0.3',
    '0',
    '0.000123',
    '1234.56789',
    '3.333',
  ]);
});

test('steps are exact and stop at a limit', () => {
  expect(stepNumber(0.1, 0.2, {})).toBe(0.3);
  expect(stepNumber(0.9, 0.5, { max: 1 })).toBe(1);
});

test.each([
  ['1, 2, 3', 3, ['1', '2', '3']],
  ['0,0,0', 3, ['0', '0', '0']],
  ['[0.5 −1 2e3]', 3, ['0.5', '-1', '2e3']],
  ['1,5; 2; 3', 3, ['1,5', '2', '3']],
  ['0°, 90°, 0°', 3, ['0', '90', '0']],
  ['100, 30', 2, ['100', '30']],
  ['1,5', 2, undefined],
  ['3 -1', 2, undefined],
  ['1 + 2', 3, undefined],
  ['1, 2', 3, undefined],
  ['clamp(1, 2, 3)', 3, undefined],
])('%s in one of %i parts is the list %j', (text, count, parts) => {
  expect(partsOfList(text, count)).toEqual(parts);
});
