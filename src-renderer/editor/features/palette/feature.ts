import type { ItemList } from '../../../../shared/document/scene';
import type { Command, MenuSection } from '../../core/command';
import type { Editor } from '../../core/editor';
import type { Feature } from '../../core/feature';
import { iconOf } from '../../core/scene/icons';
import { place } from '../../core/scene/place';
import { paletteGroups } from './groups';
import { Palette, PaletteTools } from './palette';

const sectionsByList: Readonly<Record<ItemList, MenuSection>> = {
  widgets: 'add.widget',
  actions: 'add.action',
  controls: 'add.control',
  registry: 'add.registry',
};

/** These headings of the palette are submenus of their own, which keeps the Add menu short. */
const sectionsByHeading = new Map<string, MenuSection>([
  ['Solids', 'add.solid'],
  ['Regions', 'add.region'],
  ['Rigs', 'add.rig'],
  ['Logic', 'add.logic'],
]);

function addCommands(editor: Editor): Command[] {
  return paletteGroups(editor).flatMap(([heading, kinds]) =>
    kinds.map((kind): Command => ({
      id: `add.${kind.list}.${kind.type}`,
      label: kind.label,
      icon: iconOf(kind),
      section: sectionsByHeading.get(heading) ?? sectionsByList[kind.list],
      run: () => place(editor, kind),
    })),
  );
}

export const paletteFeature: Feature = {
  panels: [{ id: 'palette', title: 'Palette', area: 'leftTop', content: Palette, tools: PaletteTools }],
  commands: addCommands,
};
