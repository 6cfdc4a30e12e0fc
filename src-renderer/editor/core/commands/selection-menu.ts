import { type Command, type MenuSection, menuSections } from '../command';
import type { Editor } from '../editor';
import { isEnabled } from './command-table';
import { commandsIn, mainMenus, type MenuEntry } from './menu-tree';

/** The context menu of the viewport and of the outliner. */
export function selectionMenu(editor: Editor): MenuEntry[] {
  const section = (name: MenuSection): Command[] => commandsIn(editor, name);
  if (editor.selection.ids.size === 0) {
    const add = mainMenus(editor).filter(({ label }) => label === menuSections['add.widget'][0]);
    return [...add, 'edit.paste', 'edit.selectAll', '-', 'view.frame'];
  }
  return [
    ...section('edit.clipboard'),
    '-',
    ...section('edit.item'),
    '-',
    ...section('arrange.group'),
    ...section('arrange.component').filter((command) => isEnabled(editor, command)),
    { label: 'Align', items: section('arrange.align') },
    { label: 'Distribute', items: section('arrange.distribute') },
    '-',
    'view.frame',
  ];
}
