import { expect, test } from 'vitest';
import { functionAround, suggestionsAt } from '../../../src-renderer/editor/features/formulas/completion';
import { setFormula } from '../../../src-renderer/editor/features/formulas/set-formula';
import { item, wires } from '../stage-of';
import { TestEditor } from './test-editor';

function wired() {
  const editor = new TestEditor({
    widgets: [item('dial')('a', { angle: 30 }), item('dial')('b', { angle: 30 })],
    actions: [item('formula')('f')],
    connections: wires('a.angleChanged > f.x', 'f.valueChanged > b.angle'),
  });
  return { editor, type: (text: string) => setFormula(editor, editor.stage.item('f'), text) };
}

test('a wire follows a renamed input, and the result reaches its slot in the same undo step', async () => {
  const { editor, type } = wired();
  type('turn + 5');
  expect([editor.wires[0], editor.stored('b').angle]).toEqual(['a.angleChanged > f.turn', 35]);
  await editor.press('Mod+Z');
  expect([editor.wires[0], editor.stored('b').angle, editor.stage.get('f.valueChanged')]).toEqual([
    'a.angleChanged > f.x',
    30,
    30,
  ]);
});

test('a wire stays when an input is added, and goes with its input', () => {
  const { editor, type } = wired();
  type('y + x');
  expect(editor.wires).toContain('a.angleChanged > f.x');
  type('y');
  expect(editor.wires).toEqual(['f.valueChanged > b.angle']);
});

test('a formula with a mistake is not stored', () => {
  const { editor, type } = wired();
  expect(() => type('x +')).toThrow('column 4');
  expect(editor.steps).toEqual([]);
});

/** The caret is at the bar. */
const at = (marked: string) => [marked.replace('|', ''), marked.indexOf('|')] as const;

test.each([
  ['1 + cl|', ['clamp(']],
  ['le|', ['level', 'length(']],
  ['level|', []],
  ['TR|', ['true']],
  ["'cl|", []],
  ["'it' + cl|", ['clamp(']],
  ['p.m|', []],
  ['cl|amp(x)', []],
  ['2e|', []],
])('%s completes to %j', (marked, texts) => {
  expect(suggestionsAt(...at(marked), ['level']).suggestions.map(({ text }) => text)).toEqual(texts);
});

test.each([
  ['clamp(abs(x), |', 'clamp(x, min, max)'],
  ['clamp((1 + abs(|', 'abs(x)'],
  ["format(')' + (|", 'format(x, decimals?)'],
  ['abs(x) + |', undefined],
])('in %s, the help is for %s', (marked, label) => {
  expect(functionAround(...at(marked))?.label).toBe(label);
});
