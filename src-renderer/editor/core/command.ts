import type { LucideIcon } from 'lucide-react';
import type { Editor } from './editor';

/** The menus from left to right and top to bottom: each section, and the menu that holds it. */
export const menuSections = {
  'file.new': ['File'],
  'file.open': ['File'],
  'file.recent': ['File', 'Open Recent'],
  'file.recent.clear': ['File', 'Open Recent'],
  'file.examples': ['File', 'Open Example'],
  'file.import': ['File'],
  'file.save': ['File'],
  'file.export': ['File', 'Export'],
  'file.close': ['File'],
  'edit.history': ['Edit'],
  'edit.clipboard': ['Edit'],
  'edit.select': ['Edit'],
  'edit.item': ['Edit'],
  'add.widget': ['Add'],
  'add.solid': ['Add', 'Solid'],
  'add.region': ['Add', 'Region'],
  'add.rig': ['Add', 'Rig'],
  'add.logic': ['Add', 'Logic'],
  'add.action': ['Add', 'Action'],
  'add.control': ['Add', 'Control'],
  'add.registry': ['Add', 'Control'],
  'arrange.group': ['Arrange'],
  'arrange.order': ['Arrange'],
  'arrange.component': ['Arrange'],
  'arrange.tool': ['Arrange'],
  'arrange.snap': ['Arrange'],
  'arrange.align': ['Arrange', 'Align'],
  'arrange.distribute': ['Arrange', 'Distribute'],
  'arrange.wiring': ['Arrange', 'Wiring'],
  'volume.slices': ['Volume'],
  'volume.windows': ['Volume', 'Window'],
  'volume.channels': ['Volume'],
  'volume.transfer': ['Volume'],
  'volume.shapes': ['Volume', 'Add Shape'],
  'volume.tools': ['Volume'],
  'volume.brush': ['Volume'],
  'volume.presets': ['Volume'],
  'volume.export': ['Volume', 'Export Transfer Function'],
  'view.mode': ['View'],
  'view.camera': ['View'],
  'view.saved': ['View', 'Go to Saved View'],
  'view.axis': ['View', 'Look From'],
  'view.show': ['View'],
  'view.layout': ['View'],
  'view.panels': ['View', 'Go to Panel'],
  'view.theme': ['View', 'Theme'],
  help: ['Help'],
} as const satisfies Record<string, readonly [string] | readonly [string, string]>;

export type MenuSection = keyof typeof menuSections;

/** Something that a menu can offer. */
export interface Choice {
  readonly label: string;
  readonly icon?: LucideIcon;
  /** Its tooltip in a menu. */
  readonly help?: string;
  /** Such as `Mod+Shift+S`, where Mod is ⌘ on a Mac and Ctrl elsewhere. The first is the one shown. */
  readonly keys?: readonly string[];
  readonly enabled?: (editor: Editor) => boolean;
  readonly checked?: (editor: Editor) => boolean;
  /** An error that it throws or rejects with is shown in a notice. */
  readonly run: (editor: Editor) => unknown;
}

export interface Command extends Choice {
  readonly id: string;
  /** Without one, the command is in the palette but in no menu. */
  readonly section?: MenuSection;
  /** The id of the panel that must have the focus for the keys to work. There they win over other commands' keys. */
  readonly panel?: string;
  /** True if its keys must be left alone while this panel has the focus. */
  readonly ignoresKeysIn?: (editor: Editor, panel: string | undefined) => boolean;
  /** Lets the keys work in a text field too, and before any control can use them, as those of Save should. */
  readonly whileTyping?: boolean;
}
