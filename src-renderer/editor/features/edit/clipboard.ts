import { Vector3 } from 'three';
import { InputError } from '../../../../shared/base/input-error';
import { changed, sameJson } from '../../../../shared/base/json';
import { isEmbedded } from '../../../../shared/base/sources';
import type { CutScene } from '../../../../shared/document/cut-links';
import { idsIn, mapItems, renamedAll } from '../../../../shared/document/edits';
import { mapSourced, sourcedIn } from '../../../../shared/document/files';
import { checkedScene } from '../../../../shared/document/read-scene';
import { type ItemData, parentIdOf, type SceneData, sceneFormat } from '../../../../shared/document/scene';
import { writeScene } from '../../../../shared/document/write-scene';
import type { Item } from '../../../../shared/stage/item';
import { orientationOf, rotationOf, scaleOf, tripleOf } from '../../../../shared/stage/pose';
import { Widget } from '../../../../shared/stage/widget';
import { readClipboard, writeClipboard } from '../../core/clipboard-text';
import type { Editor } from '../../core/editor';
import { deleteSelection, requireUnlocked } from '../../core/scene/arrange';
import { deletedWith, excerptWith } from '../../core/scene/dependants';
import { insert } from '../../core/scene/insert';
import { nameOfAll } from '../../core/selection';
import { notify } from '../../ui/notices';

/** What this window last copied. */
interface Copy {
  readonly text: string;
  /** A paste that follows at once must wait until the host knows of its files. */
  readonly noted: Promise<unknown>;
  /** Stands for the open scene that it came from. */
  readonly sceneClosed: AbortSignal;
  /** The scene before and after, if it was cut. */
  readonly cut?: CutScene;
}

let last: Copy | undefined;

function filePathsIn({ stage }: Editor, scene: SceneData): string[] {
  return sourcedIn(scene, stage.kinds).flatMap(({ source }) => (isEmbedded(source) ? [] : source));
}

/** Rewrites the paths of an excerpt from another scene, so that they lead to the same files from this one. */
async function withLocalPaths(editor: Editor, excerpt: SceneData, text: string): Promise<SceneData> {
  if (filePathsIn(editor, excerpt).length === 0) return excerpt;
  const paths = new Map(await editor.host.pastedPaths(text));
  return mapSourced(excerpt, editor.stage.kinds, ({ source }) => ({ source: paths.get(source) ?? source }));
}

/** An item's data without its parent. A widget gets the pose that it has in the world. */
function withoutParent(item: Item, data: ItemData): ItemData {
  if (!Widget.is(item)) return changed(data, { parent: undefined });
  const { matrix, kind } = item;
  const pose = {
    position: tripleOf(new Vector3().setFromMatrixPosition(matrix)),
    rotation: rotationOf(orientationOf(matrix)),
    scale: tripleOf(scaleOf(matrix)),
  };
  const stored = Object.entries(pose).map(
    ([name, value]) => [name, sameJson(value, kind.fields[name].default) ? undefined : value] as const,
  );
  return changed(data, { parent: undefined, ...Object.fromEntries(stored) });
}

/** The clipboard holds a whole scene. */
function copy(editor: Editor, chosen: Iterable<string>): Copy {
  const excerpt = excerptWith(editor, chosen);
  const ids = idsIn(excerpt);
  const scene = mapItems(excerpt, (data) => {
    const parent = parentIdOf(data);
    return parent === undefined || ids.has(parent) ? data : withoutParent(editor.stage.item(data.id), data);
  });
  const text = writeScene(scene);
  const paths = filePathsIn(editor, scene);
  writeClipboard(text);
  const noted = Promise.allSettled(paths.length > 0 ? [editor.host.noteCopy(text, paths)] : []);
  return { text, noted, sceneClosed: editor.sceneClosed };
}

export function copySelection(editor: Editor): void {
  last = copy(editor, editor.selection.ids);
}

export function cutSelection(editor: Editor): void {
  const { stage, selection } = editor;
  requireUnlocked(editor);
  const before = stage.scene;
  const ids = new Set(deletedWith(stage, selection.ids));
  const copied = copy(editor, ids);
  const removals = editor.features.flatMap(({ stored }) => stored?.cut?.(editor, ids) ?? []);
  deleteSelection(editor, 'Cut');
  for (const remove of removals) remove();
  last = { ...copied, cut: { before, after: stage.scene } };
}

export async function paste(editor: Editor): Promise<void> {
  await last?.noted;
  const text = await readClipboard();
  if (!text.includes(sceneFormat)) throw new InputError('The clipboard holds nothing from a Widgetry scene.');
  const excerpt = checkedScene(text, editor.stage.kinds);
  const cut = text === last?.text && last.sceneClosed === editor.sceneClosed ? last.cut : undefined;
  const local = await withLocalPaths(editor, excerpt, text);
  const missing = missingFor(editor, local).map((id) => `“${id}”`);
  insert(editor, 'Paste', local, { cut, into: editor.openGroup });
  if (missing.length > 0)
    notify({
      message: `The pasted items no longer refer to ${missing.join(', ')}, which this scene does not have.`,
    });
}

/** The ids that an excerpt mentions and that neither it nor the open scene has. */
function missingFor({ stage }: Editor, excerpt: SceneData): string[] {
  const own = idsIn(excerpt);
  const missing = new Set<string>();
  const collect = (id: string): string => {
    if (!own.has(id) && !stage.find(id)) missing.add(id);
    return id;
  };
  renamedAll(excerpt, collect, stage.kinds.withComponents(excerpt.components));
  return [...missing];
}

export function duplicateSelection(editor: Editor, isInPlace = false): void {
  const { selection } = editor;
  insert(editor, `Duplicate ${nameOfAll(selection.items)}`, excerptWith(editor, selection.ids), {
    isInPlace,
  });
}
