import { page } from '../../../../shared/kinds/controls/page';
import type { Item } from '../../../../shared/stage/item';
import type { Editor } from '../../core/editor';
import type { Feature } from '../../core/feature';
import { Inspector } from './inspector';

/** Making a page active has to make the others inactive. */
function setActive(editor: Editor, item: Item, isActive: unknown): void {
  editor.change(`Edit ${item.id}: Active`, () =>
    isActive ? item.send('show') : item.set({ active: false }),
  );
}

export const inspectorFeature: Feature = {
  panels: [{ id: 'inspector', title: 'Inspector', area: 'rightTop', content: Inspector }],
  kinds: [{ kind: page, setters: { active: setActive } }],
};
