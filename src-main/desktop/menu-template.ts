import type { MenuItemConstructorOptions as Template } from 'electron';
import type { BridgeEvents } from '../../shared/host/bridge';
import type { Menu, MenuItem } from '../../shared/host/menu';

/** The editor's menus as Electron takes them, with the items that the system expects added. */
export function menuTemplate(
  menus: readonly Menu[],
  isMac: boolean,
  onCommand: (...values: BridgeEvents['command']) => void,
): Template[] {
  const templateOf = (item: MenuItem): Template => {
    if (item.type === 'separator') return item;
    // A single ampersand would mark a mnemonic, and a file may have one in its name.
    const label = item.label.replaceAll('&', '&&');
    if (item.type === 'menu') return { label, submenu: item.items.map(templateOf) };
    return {
      id: item.id,
      ...(isMac ? macKeys(label, item.accelerator) : { label, accelerator: item.accelerator }),
      registerAccelerator: false,
      // On macOS, a text field gets its editing keys only through an enabled menu item.
      enabled: (item.enabled ?? true) || (isMac && item.inText !== undefined),
      ...(item.checked !== undefined && { type: 'checkbox', checked: item.checked }),
      click: (_item, _window, { triggeredByAccelerator = false } = {}) =>
        onCommand(item.id, isMac && triggeredByAccelerator, item.inText),
    };
  };
  const template = menus.map(templateOf);
  return isMac ? forMac(template) : withQuit(template);
}

/**
 * macOS ignores `registerAccelerator`, so every accelerator is live there, even in a text field.
 * Keys without Command type or edit text. They are therefore only named in the label.
 */
function macKeys(label: string, accelerator: string | undefined): Template {
  if (accelerator === undefined || accelerator.includes('CmdOrCtrl')) return { label, accelerator };
  return { label: `${label} (${accelerator.replace('Alt+', '⌥').replace('Shift+', '⇧')})` };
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
