import type { LucideIcon } from 'lucide-react';
import { type Choice, type Command, type MenuSection, menuSections } from '../command';
import type { Editor } from '../editor';
import { allCommands, findCommand } from './command-table';

export const separator = '-';

export interface Submenu<Item> {
  readonly label: string;
  readonly icon?: LucideIcon;
  readonly help?: string;
  readonly items: readonly Item[];
}

/** A command's id, a choice of this menu's own, a submenu, or the separator `-`. */
export type MenuEntry = string | Choice | Submenu<MenuEntry>;

export type MenuNode<Leaf = Choice> = typeof separator | Leaf | Submenu<MenuNode<Leaf>>;

/** Drops separators at the ends, and repeated ones. */
function tidy<Leaf>(nodes: readonly MenuNode<Leaf>[]): MenuNode<Leaf>[] {
  const kept = nodes.filter((node, at) => node !== separator || (at > 0 && nodes[at - 1] !== separator));
  return kept.at(-1) === separator ? kept.slice(0, -1) : kept;
}

export function resolveMenu(editor: Editor, entries: readonly MenuEntry[]): MenuNode[] {
  const nodes = entries.flatMap((entry): MenuNode[] => {
    if (entry === separator) return [separator];
    if (typeof entry !== 'string') {
      return ['items' in entry ? { ...entry, items: resolveMenu(editor, entry.items) } : entry];
    }
    const command = findCommand(editor, entry);
    return command ? [command] : [];
  });
  return tidy(nodes);
}

export function commandsIn(editor: Editor, section: MenuSection): Command[] {
  return allCommands(editor).filter((command) => command.section === section);
}

/** The menu bar. A submenu joins the group above it. */
export function mainMenus(editor: Editor): Submenu<MenuNode<Command>>[] {
  const commands = allCommands(editor);
  const menus = new Map<string, MenuNode<Command>[]>();
  const submenus = new Map<string, MenuNode<Command>[]>();

  for (const [section, path] of Object.entries<readonly string[]>(menuSections)) {
    const members = commands.filter((command) => command.section === section);
    if (members.length === 0) continue;
    const menu = menus.get(path[0]) ?? [];
    menus.set(path[0], menu);
    const label = path.at(1);
    const items = label === undefined ? menu : (submenus.get(label) ?? []);
    if (label !== undefined && !submenus.has(label)) {
      submenus.set(label, items);
      menu.push({ label, items });
    }
    if (items.length > 0) items.push(separator);
    items.push(...members);
  }
  return [...menus].map(([label, items]) => ({ label, items }));
}
