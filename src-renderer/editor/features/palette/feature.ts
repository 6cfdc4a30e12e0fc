import type { ItemList } from '../../../../shared/document/scene';
import type { Feature } from '../../core/feature';
import type { Command, MenuSection } from '../../core/commands/command';
import { iconOf } from '../../core/scene/icons';
import { stage } from '../../core/scene/store';
import { Palette } from './palette';
import { place } from './place';

const sections = new Map<ItemList, MenuSection>([
  ['widgets', 'add.widget'],
  ['actions', 'add.action'],
  ['controls', 'add.control'],
  ['registry', 'add.registry'],
]);

export const paletteFeature: Feature = {
  panels: [{ id: 'palette', title: 'Palette', area: 'leftTop', content: Palette }],
  commands: () =>
    [...sections].flatMap(([list, section]) =>
      stage.kinds.of(list).map((kind): Command => ({
        id: `add.${list}.${kind.type}`,
        label: kind.label,
        icon: iconOf(kind),
        section,
        run: () => place(kind),
      })),
    ),
};
