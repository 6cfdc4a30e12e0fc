import type { ItemList } from '../../../../shared/document/scene';
import type { Command, MenuSection } from '../../core/command';
import type { Feature } from '../../core/feature';
import { iconOf } from '../../core/scene/icons';
import { place } from '../../core/scene/place';
import { Palette } from './palette';

const sections = new Map<ItemList, MenuSection>([
  ['widgets', 'add.widget'],
  ['actions', 'add.action'],
  ['controls', 'add.control'],
  ['registry', 'add.registry'],
]);

export const paletteFeature: Feature = {
  panels: [{ id: 'palette', title: 'Palette', area: 'leftTop', content: Palette }],
  commands: ({ stage }) =>
    [...sections].flatMap(([list, section]) =>
      stage.kinds.of(list).map((kind): Command => ({
        id: `add.${list}.${kind.type}`,
        label: kind.label,
        icon: iconOf(kind),
        section,
        run: (editor) => place(editor, kind),
      })),
    ),
};
