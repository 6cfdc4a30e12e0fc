import { expect, test } from 'vitest';
import { describeKeys, matchesKeys } from '../../../src-renderer/editor/core/commands/keys';

const press = (key: string, code: string, ...held: string[]) => ({
  key,
  code,
  ctrlKey: held.includes('ctrl'),
  metaKey: held.includes('meta'),
  altKey: held.includes('alt'),
  shiftKey: held.includes('shift'),
});

test('Mod is Command on a Mac and Control elsewhere', () => {
  const onBoth = (held: string) =>
    [true, false].map((mac) => matchesKeys('Mod+Z', press('z', 'KeyZ', held), mac));
  expect(onBoth('meta')).toEqual([true, false]);
  expect(onBoth('ctrl')).toEqual([false, true]);
  expect(describeKeys('Mod+Shift+Z', true)).toBe('⇧⌘Z');
  expect(describeKeys('Mod+Shift+Z', false)).toBe('Ctrl+Shift+Z');
});

test.each([
  ['German Z', 'Mod+Z', press('z', 'KeyY', 'ctrl'), true],
  ['German Y, where Z is in English', 'Mod+Z', press('y', 'KeyZ', 'ctrl'), false],
  ['Russian', 'Mod+Z', press('я', 'KeyZ', 'ctrl'), true],
  ['French digits', '1', press('&', 'Digit1'), true],
  ['a sign that needs Shift', '?', press('?', 'Slash', 'shift'), true],
  ['Caps Lock', 'P', press('P', 'KeyP'), true],
  ['one modifier too many', 'Mod+Z', press('Z', 'KeyZ', 'ctrl', 'shift'), false],
])('keyboards: %s', (_, keys, event, matches) => {
  expect(matchesKeys(keys, event, false)).toBe(matches);
});
