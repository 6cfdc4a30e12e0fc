import fc from 'fast-check';
import { expect, test } from 'vitest';
import { validateScene } from '../../../shared/core';
import { typesOf } from '../../../shared/exports/types';
import { outcomeOf, readFormula } from '../../../shared/kinds/formulas/formula';
import { formulaFunctions } from '../../../shared/kinds/formulas/functions';
import { item, node, sceneOf, stageOf, wires } from '../stage-of';

const inputs = { n: 3, p: [3, 4, 0], hot: true, word: 'mm' };

test.each([
  ["n > 0.8 ? '#ff0000' : hot ? '#ffffff' : '#888888'", '#ff0000'],
  ['1 + 2 * 3 ** 2 - 7 % 4', 16],
  ['2 ** 3 ** 2', 512],
  ['(-2) ** 2 + 2 ** -1', 4.5],
  ['!hot || n >= 3 && n != 4', true],
  ['hot ? .5 : 1e3', 0.5],
  ['[n, p.y, 0] * 2 - p', [3, 4, 0]],
  ['-p / [1, 2, 1]', [-3, -2, 0]],
  ['(p + p).x', 6],
  ['p == [3, 4, 0] && n !== "3"', true],
  ['0.1 + 0.2 + " " + word', '0.3 mm'],
  ["'at ' + p + ' ' + hot", 'at 3, 4, 0 true'],
  ['[length(p), distance(p, [0, 4, 4]), dot(p, p)]', [5, 5, 25]],
  ['cross([1, 0, 0], [0, 1, 0]) + normalize([0, 5, 0])', [0, 1, 1]],
  ['[sin(30), cos(90), tan(45)]', [0.5, 0, 1]],
  ['[asin(1), acos(0.5), atan2(1, -1)]', [90, 60, 135]],
  ['[min(4, n, 5), max(4, n), clamp(9, 0, n)]', [3, 4, 3]],
  ['[round(2.5), floor(-0.5), ceil(-0.5)]', [3, -1, 0]],
  ['[sqrt(16), pow(2, n), mod(-1, n)]', [4, 8, 2]],
  ['abs(mix(p, [-5, 0, 0], 0.5))', [1, 2, 0]],
  ["mix('#000', '#ffffff', 0.5)", '#808080'],
  ["format(pi, 2) + ' ' + format(-0.001, 1) + ' ' + format(p)", '3.14 0.0 3, 4, 0'],
  ['n > 5 ? 1 / 0 : n', 3],
])('%s', (text, value) => {
  expect(outcomeOf(text, inputs)).toEqual({ value });
});

test.each([
  ['', 1, 'a value is missing'],
  ['n +', 4, 'a value is missing after "+"'],
  ['n n', 3, '"n" does not belong here'],
  ['max(1 2)', 7, '"2" does not belong here'],
  ['2 * (n + 1', 5, 'this "(" is never closed'],
  ['n = 3', 3, 'to compare, write "=="'],
  ['2n', 2, 'to multiply, write "*"'],
  ['hot ? 1', 8, 'needs a ":"'],
  ['1 + sqr(2)', 5, 'Did you mean "sqrt"?'],
  ['clamp(1, 2)', 1, 'clamp(x, min, max)'],
  ['[1, 2]', 1, 'a vector has three numbers, not 2'],
  ['-n ** 2', 4, 'put brackets'],
  ['(n + 1) + hot', 9, '"+" takes numbers or vectors, not true or false'],
  ["n * '2'", 3, 'not text'],
  ['1 + (n ? 1 : 2)', 6, 'takes true or false, not a number'],
  ['hot && n', 5, '"&&" takes true or false'],
  ["n < '4'", 3, 'takes a number, not text'],
  ['n.x', 1, '".x" takes a vector'],
  [' 1 / 0', 2, 'not a finite number'],
  ['word.length', 1, 'only .x, .y and .z'],
  ["p['constructor']", 1, 'only .x, .y and .z'],
  ['p.__proto__', 1, 'only .x, .y and .z'],
  ['constructor(1)', 1, 'there is no function "constructor"'],
  ['abs(1)(2)', 1, 'only a function can be called'],
  ['this', 1, 'no "this"'],
  ['1; 2', 2, 'does not belong here'],
  [`${'('.repeat(900)}1`, 51, 'nested more than 50 deep'],
  ['1+'.repeat(1001), 2001, 'at most 2000 characters'],
])('mistake %#: %.20s', (text, column, reason) => {
  const { message } = outcomeOf(text, inputs).mistake;
  expect(message).toContain(`column ${column}: `);
  expect(message).toContain(reason);
});

test('the longest chains that fit are evaluated', () => {
  expect(outcomeOf(`${'1+'.repeat(999)}1`, {})).toEqual({ value: 1000 });
  expect(outcomeOf(`${'b?0:'.repeat(499)}1`, { b: false })).toEqual({ value: 1 });
});

test('every free name is an input, be it that of a function, a global or a property', () => {
  const text = 'length(p) + length + window + constructor + __proto__ + pi';
  expect(readFormula(text).inputs).toEqual(['p', 'length', 'window', 'constructor', '__proto__']);
  const { stage } = stageOf({ actions: [item('formula')('f', { formula: text })] });
  for (const name of ['length', 'window', 'constructor', '__proto__']) {
    expect(stage.get('f.valueChanged')).toBeUndefined();
    stage.set(`f.${name}`, 1);
  }
  stage.set('f.p', [0, 0, 2]);
  expect(stage.get('f.valueChanged')).toBe(6 + Math.PI);
});

test('on numbers and conditions, random formulas agree with JavaScript', () => {
  const infix = (operand, operators) =>
    fc.tuple(operand, fc.constantFrom(...operators), operand).map((parts) => parts.join(' '));
  const deep = { maxDepth: 4 };
  const { number } = fc.letrec((tie) => ({
    number: fc.oneof(
      deep,
      fc.constantFrom('a', 'b', '2', '0.5', '7', '(-3)'),
      infix(tie('number'), ['+', '-', '*', '/', '%', '**']),
      infix(tie('number'), ['+', '&', '|', '^', '<<', '>>']).map((text) => `(${text})`),
      fc
        .tuple(tie('condition'), tie('number'), tie('number'))
        .map(([test, yes, no]) => `(${test} ? ${yes} : ${test} ? ${no} : 1)`),
    ),
    condition: fc.oneof(
      deep,
      fc.constantFrom('true', 'a < b', 'a == 1'),
      infix(tie('number'), ['<', '>=', '===', '!=']),
      infix(tie('condition'), ['&&', '||']),
      tie('condition').map((text) => `!(${text})`),
    ),
  }));
  fc.assert(
    fc.property(number, fc.integer({ min: -4, max: 4 }), fc.integer({ min: -4, max: 4 }), (text, a, b) => {
      const expected = new Function('a', 'b', `return ${text}`)(a, b);
      const { value, mistake } = outcomeOf(text, { a, b });
      expect(value ?? mistake.reason).toEqual(
        Number.isFinite(expected) ? expected + 0 : expect.stringContaining('not a finite number'),
      );
    }),
    { numRuns: 2000 },
  );
});

test('any jumble of tokens gives a value, or a mistake with a place in the text', () => {
  const signs = [...'()[],.?:+-*/%!<>=&|~^\'"\\;{}`# ', '**', '&&', '?.', '??', '=>', '\n', 'é', '😀'];
  const words = [
    ...Object.keys(inputs),
    ...Object.keys(formulaFunctions).map((name) => `${name}(`),
    'x',
    '0',
    '1e308',
    '.x',
    "'#fff'",
    'null',
    '__proto__',
    'toString',
  ];
  const token = fc.oneof(
    fc.constantFrom(...signs),
    fc.constantFrom(...words),
    fc.constantFrom('n', 'p', ')', ',', '+'),
  );
  const seen = new Set();
  fc.assert(
    fc.property(fc.array(token, { maxLength: 9 }), (tokens) => {
      const text = tokens.join('');
      const outcome = outcomeOf(text, inputs);
      seen.add(Object.keys(outcome)[0]);
      if (outcome.mistake)
        expect(outcome.mistake.span.start).toSatisfy((start) => start >= 0 && start <= text.length);
      else if (!outcome.missing) expect(JSON.parse(JSON.stringify(outcome.value))).toEqual(outcome.value);
    }),
    { numRuns: 20_000 },
  );
  expect([...seen].sort()).toEqual(['missing', 'mistake', 'value']);
});

const tinted = {
  widgets: [node('n'), item('slider')('s', { position: [0, -2, 0] })],
  actions: [item('formula')('tint', { formula: "level > 0.8 ? '#ff0000' : hot ? '#ffffff' : '#888888'" })],
  connections: wires(
    's.valueChanged > tint.level',
    'n.hoveredChanged > tint.hot',
    'tint.valueChanged > n.color',
  ),
};

test('a knob brightens under the pointer and turns red above a threshold', () => {
  const { stage, moveTo, record } = stageOf(tinted);
  const heard = record('tint.valueChanged');
  moveTo('n');
  moveTo([5, 5]);
  stage.set('s.value', 0.9);
  expect([heard, stage.item('n').props.color]).toEqual([['#ffffff', '#888888', '#ff0000'], '#ff0000']);
  expect(typesOf(stage)).toContain('"tint.level": unknown;');
});

test('a wire to an input that an edit removes waits, and works again when the name comes back', () => {
  const { stage } = stageOf(tinted);
  stage.item('tint').set({ formula: "hot ? '#111111' : '#222222'" });
  stage.set('s.value', 1);
  expect(validateScene(stage.toJSON())).toMatchObject([{ severity: 'warning', path: 'connections[0].to' }]);
  stage.item('tint').set({ formula: "mix('#000000', '#0000ff', level)" });
  expect(stage.get('tint.valueChanged')).toBe('#0000ff');
});

test('a mistake in a file is refused with its column, and one that a value brings is reported once', () => {
  expect(validateScene(sceneOf({ actions: [item('formula')('f', { formula: 'a + * b' })] }))).toEqual([
    { path: 'actions[0].formula', message: 'column 5: a value is missing after "+".', severity: 'error' },
  ]);
  const { stage, problems } = stageOf({ actions: [item('formula')('f', { formula: 'sqrt(x)' })] });
  for (const x of [4, -1, -2]) stage.set('f.x', x);
  expect(problems.splice(0)).toEqual([expect.stringContaining('The formula "f" has no value; column 1')]);
});
