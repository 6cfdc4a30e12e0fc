import { changed } from '../../../../shared/base/json';
import { rejoined, type CutScene } from '../../../../shared/document/cut-links';
import { idsIn, mapItems, namer, withItem } from '../../../../shared/document/edits';
import { withExcerpt } from '../../../../shared/document/excerpts';
import { checkedScene } from '../../../../shared/document/read-scene';
import { allItems, type ItemData, parentIdOf, type SceneData } from '../../../../shared/document/scene';
import { Control } from '../../../../shared/stage/controls/control';
import { activePage } from '../../../../shared/stage/controls/pages';
import type { Editor } from '../editor';
import { isPage, isPanel } from './controls';
import { registryEntriesUsedBy } from './dependants';

/** Adds the items and components of another scene, and selects the outermost. `cut` restores the links that a cut broke. */
export function insert(editor: Editor, label: string, excerpt: SceneData, cut?: CutScene): void {
  const { stage, history, selection } = editor;
  const entries = registryEntriesUsedBy(stage, excerpt.controls);
  // A style, border or coordinate system that this scene has by the same name is shared.
  const registry = excerpt.registry.filter(
    ({ id, type }) => !entries.has(id) || stage.find(id)?.data.type !== type,
  );
  const { scene, ids } = withExcerpt(stage.scene, { ...excerpt, registry }, stage.kinds);
  const added = new Set(ids.values());
  const page = activePage(stage)?.id ?? namer(idsIn(scene))('page');
  const needsParent = ({ id, type, parent }: ItemData): boolean =>
    added.has(id) && parent === undefined && !isPage(stage.kinds.orUnknown('controls', type));
  const parented = mapItems(scene, (item, list) =>
    list === 'controls' && needsParent(item)
      ? changed(item, { parent: panelFor(editor, item, ids, cut) ?? page })
      : item,
  );
  const needsPage = !activePage(stage) && parented.controls.some(({ parent }) => parent === page);
  const paged = needsPage ? withItem(parented, 'controls', { id: page, type: 'page' }) : parented;
  const isPutBack = cut && [...ids].every(([wanted, given]) => wanted === given);
  history.edit(label, () => checkedScene(isPutBack ? rejoined(paged, cut, stage.kinds) : paged, stage.kinds));
  const selectable = allItems(excerpt).filter(
    ([list, { id }]) => !entries.has(id) && (list !== 'actions' || excerpt.widgets.length === 0),
  );
  selection.set(
    selectable.flatMap(([, item]) => (ids.has(parentIdOf(item) ?? '') ? [] : (ids.get(item.id) ?? []))),
  );
}

/** The panel on the shown page that a pasted control goes into: that of the selection, or the one it was cut from. */
function panelFor(
  { stage, selection }: Editor,
  control: ItemData,
  pasted: ReadonlyMap<string, string>,
  cut?: CutScene,
): string | undefined {
  const former = cut?.before.controls.find(({ id }) => id === control.id);
  const near = [...selection.items, stage.find((former && parentIdOf(former)) ?? '')].find((item) =>
    Control.is(item),
  );
  const line = near && near.line.at(-1) === activePage(stage) ? near.line : [];
  return line.find(({ id, kind }) => isPanel(kind) && !pasted.has(id))?.id;
}
