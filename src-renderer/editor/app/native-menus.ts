import type { Menu, MenuItem, TextAction } from '../../../shared/host/menu';
import type { Command } from '../core/command';
import { findCommand, isEnabled, runCommand } from '../core/commands/command-table';
import { acceleratorOf } from '../core/commands/keys';
import { mainMenus, type MenuNode, separator, type Submenu } from '../core/commands/menu-tree';
import { panelOf } from '../core/commands/shortcuts';
import type { Editor } from '../core/editor';
import { attempt } from '../ui/notices';

const textActions = new Map<string, TextAction>([
  ['edit.undo', 'undo'],
  ['edit.redo', 'redo'],
  ['edit.cut', 'cut'],
  ['edit.copy', 'copy'],
  ['edit.paste', 'paste'],
  ['edit.selectAll', 'selectAll'],
]);

function nativeMenu(editor: Editor, { label, items }: Submenu<MenuNode<Command>>): Menu {
  return { type: 'menu', label, items: items.map((item) => nativeItem(editor, item)) };
}

function nativeItem(editor: Editor, node: MenuNode<Command>): MenuItem {
  if (node === separator) return { type: 'separator' };
  if ('items' in node) return nativeMenu(editor, node);
  const keys = node.panel === undefined ? node.keys?.at(0) : undefined;
  return {
    type: 'command',
    id: node.id,
    label: node.label,
    accelerator: keys && acceleratorOf(keys),
    enabled: isEnabled(editor, node),
    checked: node.checked?.(editor),
    inText: textActions.get(node.id),
  };
}

/** On macOS, a key that the page leaves unused still reaches its menu item. True if the page left it on purpose. */
function ignoresKeyNow(editor: Editor, id: string): boolean {
  const command = findCommand(editor, id);
  const focused = document.activeElement ?? document.body;
  if (focused.matches(':read-write') && !command?.whileTyping) return true;
  return (
    focused.closest('[role=menu]') !== null || (command?.ignoresKeysIn?.(editor, panelOf(focused)) ?? false)
  );
}

/** Keeps the system's menus in step with the command table. */
export function followWithNativeMenus(editor: Editor): void {
  const { host } = editor;
  let sent = '';
  const send = (): void => {
    const menus = mainMenus(editor).map((menu) => nativeMenu(editor, menu));
    const text = JSON.stringify(menus);
    if (text === sent) return;
    sent = text;
    void attempt(() => host.setMenus(menus));
  };
  send();
  editor.commandRevision.subscribe(send);
  host.on('command', (id, isByKey) => {
    // The system ticks a clicked item by itself, whatever the command then does.
    sent = '';
    if (document.querySelector('.backdrop') || (isByKey && ignoresKeyNow(editor, id))) send();
    else void runCommand(editor, id);
  });
}
