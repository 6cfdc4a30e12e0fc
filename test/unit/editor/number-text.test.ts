import { expect, test } from 'vitest';
import { formatNumber, parseNumber, stepNumber } from '../../../src-renderer/editor/ui/number-text';

test.each([
  ['1,5', 1.5],
  [' -0.25 ', -0.25],
  ['−3', -3],
  [',5', 0.5],
  ['2e-3', 0.002],
  ['45 °', 45],
])('“%s” reads as %d', (text, value) => {
  expect(parseNumber(text, { unit: '°' })).toBe(value);
});

test.each(['abc', '1,000.5', '1.2.3', '0x10', 'Infinity', '1e999', '12 cm', '-'])(
  '“%s” is refused',
  (text) => {
    expect(() => parseNumber(text)).toThrow(`“${text}” is not a number.`);
  },
);

test('a refusal names the limit', () => {
  expect(() => parseNumber('')).toThrow('Type a number.');
  expect(() => parseNumber('-1', { min: 0 })).toThrow('The least allowed is 0.');
  expect(() => parseNumber('1,5', { max: 1 })).toThrow('The most allowed is 1.');
  expect(() => parseNumber('1,5', { integer: true })).toThrow('Type a whole number.');
});

test('numbers are shown without noise, and small ones do not vanish', () => {
  expect([0.1 + 0.2, -1e-16, 0.000123456, 1234.56789].map(formatNumber)).toEqual([
    '0.3',
    '0',
    '0.000123',
    '1234.568',
  ]);
});

test('steps are exact and stop at a limit', () => {
  expect(stepNumber(0.1, 0.2, {})).toBe(0.3);
  expect(stepNumber(0.9, 0.5, { max: 1 })).toBe(1);
});
