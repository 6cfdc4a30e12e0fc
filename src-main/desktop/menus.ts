import { Menu as NativeMenu, type MenuItemConstructorOptions as Template, type WebContents } from 'electron';
import type { Menu, MenuItem } from '../../shared/host/menu';
import { tell } from './ipc';

const isMac = process.platform === 'darwin';

/** Shows the editor's menus, with the items that the system expects added to them. */
export function showMenus(page: WebContents, menus: readonly Menu[]): void {
  const templateOf = (item: MenuItem): Template => {
    if (item.type === 'separator') return item;
    // A single ampersand would mark a mnemonic, and a file may have one in its name.
    const label = item.label.replaceAll('&', '&&');
    if (item.type === 'menu') return { label, submenu: item.items.map(templateOf) };
    return {
      id: item.id,
      label,
      accelerator: item.accelerator,
      registerAccelerator: false,
      // On macOS, a text field gets its editing keys only through an enabled menu item.
      enabled: (item.enabled ?? true) || (isMac && item.inText !== undefined),
      ...(item.checked !== undefined && { type: 'checkbox', checked: item.checked }),
      click: () => tell(page, 'command', item.id, item.inText),
    };
  };
  const template = menus.map(templateOf);
  NativeMenu.setApplicationMenu(NativeMenu.buildFromTemplate(isMac ? forMac(template) : withQuit(template)));
}

function forMac(menus: Template[]): Template[] {
  const isHelp = (menu: Template): boolean => menu.label === 'Help';
  return [
    { role: 'appMenu' },
    ...menus.filter((menu) => !isHelp(menu)),
    { role: 'windowMenu' },
    ...menus.filter(isHelp).map((menu) => ({ ...menu, role: 'help' as const })),
  ];
}

function withQuit([first = { label: 'File', submenu: [] }, ...others]: Template[]): Template[] {
  const items = first.submenu as Template[];
  const quit: Template = { role: 'quit', label: 'Quit', accelerator: 'Ctrl+Q' };
  return [{ ...first, submenu: [...items, { type: 'separator' }, quit] }, ...others];
}
