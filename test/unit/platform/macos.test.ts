import { readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { menuTemplate } from '../../../src-main/desktop/menu-template';

const itemFor = (accelerator: string, isMac: boolean, onCommand = vi.fn()) => {
  const item = { type: 'command', id: 'do', label: 'Do', accelerator } as const;
  const template = menuTemplate([{ type: 'menu', label: 'Edit', items: [item] }], isMac, onCommand);
  return template.find(({ label }) => label === 'Edit').submenu[0];
};

describe('macOS', { tags: '@platform' }, () => {
  test.each([
    ['H', 'Do (H)'],
    ['1', 'Do (1)'],
    ['Delete', 'Do (Delete)'],
    ['Shift+H', 'Do (⇧H)'],
    ['Alt+3', 'Do (⌥3)'],
  ])('%s, which a text field needs, is named in the menu and is no accelerator', (keys, label) => {
    expect(itemFor(keys, true)).toMatchObject({ label });
    expect(itemFor(keys, true).accelerator).toBeUndefined();
    expect(itemFor(keys, false)).toMatchObject({
      label: 'Do',
      accelerator: keys,
      registerAccelerator: false,
    });
  });

  test('a key with Command stays an accelerator, and the page is told that it was a key', () => {
    const onCommand = vi.fn();
    const item = itemFor('CmdOrCtrl+D', true, onCommand);
    item.click(null, null, { triggeredByAccelerator: true });
    item.click(null, null, { triggeredByAccelerator: false });
    expect(item.accelerator).toBe('CmdOrCtrl+D');
    expect(onCommand.mock.calls.map(([, isByKey]) => isByKey)).toEqual([true, false]);
  });

  test('the package does not encrypt cookies, which would ask for the Keychain', () => {
    expect(readFileSync('electron-builder.yml', 'utf8')).toMatch(/^ +enableCookieEncryption: false$/m);
  });
});
