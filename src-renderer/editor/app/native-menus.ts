import type { Menu, MenuItem, TextAction } from '../../../shared/host/menu';
import { host } from '../../hosts/host';
import { attempt } from '../ui/notices';
import type { Command } from '../core/commands/command';
import { isEnabled, runCommand, useCommandRevision } from '../core/commands/command-table';
import { acceleratorOf } from '../core/commands/keys';
import { mainMenus, type MenuNode, separator, type Submenu } from '../core/commands/menu-tree';

const textActions = new Map<string, TextAction>([
  ['edit.undo', 'undo'],
  ['edit.redo', 'redo'],
  ['edit.cut', 'cut'],
  ['edit.copy', 'copy'],
  ['edit.paste', 'paste'],
  ['edit.selectAll', 'selectAll'],
]);

function nativeMenu({ label, items }: Submenu<MenuNode<Command>>): Menu {
  return { type: 'menu', label, items: items.map(nativeItem) };
}

function nativeItem(node: MenuNode<Command>): MenuItem {
  if (node === separator) return { type: 'separator' };
  if ('items' in node) return nativeMenu(node);
  const keys = node.panel === undefined ? node.keys?.at(0) : undefined;
  return {
    type: 'command',
    id: node.id,
    label: node.label,
    accelerator: keys && acceleratorOf(keys),
    enabled: isEnabled(node),
    checked: node.checked?.(),
    inText: textActions.get(node.id),
  };
}

/** Keeps the system's menus in step with the command table. */
export function followWithNativeMenus(): void {
  let sent = '';
  const send = (): void => {
    const menus = mainMenus().map(nativeMenu);
    const text = JSON.stringify(menus);
    if (text === sent) return;
    sent = text;
    void attempt(() => host.setMenus(menus));
  };
  send();
  useCommandRevision.subscribe(send);
  host.on('command', (id) => {
    // The system ticks a clicked item by itself, whatever the command then does.
    sent = '';
    if (document.querySelector('.backdrop')) send();
    else runCommand(id);
  });
}
