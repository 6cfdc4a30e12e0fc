import { changed } from '../../../../shared/base/json';
import { rejoined, type CutScene } from '../../../../shared/document/cut-links';
import { idsIn, mapItems, namer, withItem } from '../../../../shared/document/edits';
import { withExcerpt } from '../../../../shared/document/excerpts';
import { checkedScene } from '../../../../shared/document/read-scene';
import { allItems, type ItemData, parentIdOf, type SceneData } from '../../../../shared/document/scene';
import { Control } from '../../../../shared/stage/controls/control';
import { activePage } from '../../../../shared/stage/controls/pages';
import { Widget } from '../../../../shared/stage/widget';
import type { Editor } from '../editor';
import { isPage, isPanel } from './controls';
import { excerptWith, registryEntriesUsedBy } from './dependants';
import { setParent } from './set-parent';
import { stepAside } from './step-aside';

interface InsertOptions {
  /** Restores the links that this cut broke. */
  readonly cut?: CutScene;
  /** Leaves the new items where they are, even on others. */
  readonly isInPlace?: boolean;
  /** The group that the new widgets go into, unless they are in it already. */
  readonly into?: Widget;
}

/** The scene with the items of an excerpt added. */
interface Insertion {
  readonly scene: SceneData;
  /** The ids that the new items got, by those that they have in the excerpt. */
  readonly ids: ReadonlyMap<string, string>;
  /** The ids of the new items to select. */
  readonly outermost: readonly string[];
  /** True if they are what was cut, under the same names. */
  readonly isPutBack: boolean;
}

/** Adds the items and components of another scene, beside any that would hide them, and selects the outermost. */
export function insert(
  editor: Editor,
  label: string,
  excerpt: SceneData,
  { cut, isInPlace, into }: InsertOptions = {},
): void {
  const { stage, history, selection } = editor;
  const { scene, ids, outermost, isPutBack } = insertionOf(editor, excerpt, cut);
  const uncover = (): undefined => {
    if (!isPutBack && !isInPlace)
      stepAside(editor, new Set([...ids.values()].flatMap((id) => stage.find(id) ?? [])));
  };
  const join = (): undefined => {
    for (const item of outermost.map((id) => stage.item(id)))
      if (into?.isOnStage && Widget.is(item) && !item.ancestors.includes(into)) setParent(item, into);
  };
  history.edit(label, () => scene, uncover, join);
  selection.set(outermost);
  for (const { stored } of editor.features) stored?.paste?.(editor, excerpt, ids, label);
}

/**
 * Copies the selection in place and selects the copies, as the first part of the open gesture. If that is cancelled,
 * the originals are selected again. Gives the ids of the copies by those of the originals.
 */
export function duplicateInGesture(editor: Editor): ReadonlyMap<string, string> {
  const { stage, history, selection } = editor;
  const originals = selection.ids;
  const { scene, ids, outermost } = insertionOf(editor, excerptWith(editor, originals));
  history.editInGesture(() => scene);
  selection.set(outermost);
  const disconnect = stage.gestureEnded.connect((_label, isKept) => {
    disconnect();
    if (!isKept) selection.set(originals);
  });
  return ids;
}

function insertionOf(editor: Editor, excerpt: SceneData, cut?: CutScene): Insertion {
  const { stage } = editor;
  const entries = registryEntriesUsedBy(stage, excerpt.controls);
  // A style, border or coordinate system that this scene has by the same name is shared.
  const registry = excerpt.registry.filter(
    ({ id, type }) => !entries.has(id) || stage.find(id)?.data.type !== type,
  );
  const { scene, ids } = withExcerpt(stage.document.latest, { ...excerpt, registry }, stage.kinds);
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
  const isPutBack = cut !== undefined && [...ids].every(([wanted, given]) => wanted === given);
  const selectable = allItems(excerpt).filter(
    ([list, { id }]) => !entries.has(id) && (list !== 'actions' || excerpt.widgets.length === 0),
  );
  return {
    scene: checkedScene(
      isPutBack ? rejoined(withFormerParents(paged, cut), cut, stage.kinds) : paged,
      stage.kinds,
    ),
    ids,
    outermost: selectable.flatMap(([, item]) =>
      ids.has(parentIdOf(item) ?? '') ? [] : (ids.get(item.id) ?? []),
    ),
    isPutBack,
  };
}

/** Puts the widgets that were cut back into the parents that they had, where those are still there. */
function withFormerParents(scene: SceneData, { before, after }: CutScene): SceneData {
  const left = new Set(after.widgets.map(({ id }) => id));
  const present = new Set(scene.widgets.map(({ id }) => id));
  const cutFromParent = before.widgets.filter((widget) => {
    const parent = parentIdOf(widget) ?? '';
    return !left.has(widget.id) && left.has(parent) && present.has(parent);
  });
  const places = new Map(
    cutFromParent.map(({ id, parent, position, rotation, scale }) => [
      id,
      { parent, position, rotation, scale },
    ]),
  );
  return mapItems(scene, (item) => {
    const place = places.get(item.id);
    return place ? changed(item, place) : item;
  });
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
