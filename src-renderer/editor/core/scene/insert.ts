import { changed } from '../../../../shared/base/json';
import { rejoined, type Severance } from '../../../../shared/document/cut-links';
import { idsIn, mapItems, namer, withItem } from '../../../../shared/document/edits';
import { withExcerpt } from '../../../../shared/document/excerpts';
import { checkedScene } from '../../../../shared/document/read-scene';
import { allItems, type ItemData, parentIdOf, type SceneData } from '../../../../shared/document/scene';
import { Control } from '../../../../shared/stage/controls/control';
import { activePage } from '../../../../shared/stage/controls/pages';
import { entriesNamedBy } from './belongings';
import { select, selectedItems } from './selection';
import { history, stage } from './store';

/** Adds the items and components of another scene, and selects the outermost. */
export function insert(label: string, excerpt: SceneData, cut?: Severance): void {
  const entries = entriesNamedBy(excerpt.controls);
  // A style, border or coordinate system that this scene has by the same name is shared.
  const registry = excerpt.registry.filter(
    ({ id, type }) => !entries.has(id) || stage.find(id)?.data.type !== type,
  );
  const { scene, ids } = withExcerpt(stage.scene, { ...excerpt, registry }, stage.kinds);
  const [added, page] = [new Set(ids.values()), activePage(stage)?.id ?? namer(idsIn(scene))('page')];
  const homed = mapItems(scene, (item, list) =>
    list === 'controls' && added.has(item.id) && item.type !== 'page' && item.parent === undefined
      ? changed(item, { parent: panelFor(item, ids, cut) ?? page })
      : item,
  );
  const needsPage = !activePage(stage) && homed.controls.some(({ parent }) => parent === page);
  const paged = needsPage ? withItem(homed, 'controls', { id: page, type: 'page' }) : homed;
  const isPutBack = cut && [...ids].every(([wanted, given]) => wanted === given);
  history.edit(label, () => checkedScene(isPutBack ? rejoined(paged, cut, stage.kinds) : paged, stage.kinds));
  const places = allItems(excerpt).filter(
    ([list, { id }]) => !entries.has(id) && (list !== 'actions' || excerpt.widgets.length === 0),
  );
  select(places.flatMap(([, item]) => (ids.has(parentIdOf(item) ?? '') ? [] : (ids.get(item.id) ?? []))));
}

/** On the shown page: the panel of the selection, unless that is being pasted, or else the one that it was cut from. */
function panelFor(
  control: ItemData,
  pasted: ReadonlyMap<string, string>,
  cut?: Severance,
): string | undefined {
  const former = cut?.before.controls.find(({ id }) => id === control.id);
  const near = [...selectedItems(), stage.find((former && parentIdOf(former)) ?? '')].find((item) =>
    Control.is(item),
  );
  const line = near && near.line.at(-1) === activePage(stage) ? near.line : [];
  return line.find(({ id, kind }) => kind.type === 'panel' && !pasted.has(id))?.id;
}
