import { Vector3 } from 'three';
import { InputError } from '../../../../shared/base/input-error';
import { changed, sameJson } from '../../../../shared/base/json';
import { isEmbedded } from '../../../../shared/base/sources';
import type { Severance } from '../../../../shared/document/cut-links';
import { idsIn, mapItems } from '../../../../shared/document/edits';
import { mapSourced, sourcedIn } from '../../../../shared/document/files';
import { checkedScene } from '../../../../shared/document/read-scene';
import { type ItemData, parentIdOf, type SceneData, sceneFormat } from '../../../../shared/document/scene';
import { writeScene } from '../../../../shared/document/write-scene';
import type { ChosenFile } from '../../../../shared/host/files';
import type { Item } from '../../../../shared/stage/item';
import { orientationOf, rotationOf, scaleOf, tripleOf } from '../../../../shared/stage/pose';
import { Widget } from '../../../../shared/stage/widget';
import type { Editor } from '../../core/editor';
import { deleteSelection, requireUnlocked } from '../../core/scene/arrange';
import { deletedWith, excerptWith } from '../../core/scene/dependants';
import { insert } from '../../core/scene/insert';
import { nameOfAll } from '../../core/selection';

/** What this window last copied. */
interface Copy {
  /** Used if the browser refuses access to the system's clipboard. */
  readonly text: string;
  /** A paste that follows at once must not read the clipboard before this. */
  readonly written: Promise<void>;
  /** The files that it names, by their paths in the scene that it came from. */
  readonly files: Promise<Map<string, ChosenFile | null>>;
  /** Stands for the open scene that it came from. */
  readonly sceneClosed: AbortSignal;
  /** The scene before and after, if it was cut. */
  readonly cut?: Severance;
}

let last: Copy | undefined;

async function filesOf({ stage, host }: Editor, scene: SceneData): Copy['files'] {
  const sources = sourcedIn(scene, stage.kinds).flatMap(({ source }) => (isEmbedded(source) ? [] : source));
  const files = await Promise.all(sources.map((source) => host.resolve(source).catch(() => null)));
  return new Map(sources.map((source, i) => [source, files[i]]));
}

/** Rewrites the paths of an excerpt from another scene, so that they lead to the same files from this one. */
async function withLocalPaths(
  { stage, host }: Editor,
  excerpt: SceneData,
  { files }: Copy,
): Promise<SceneData> {
  const paths = new Map<string, string>();
  for (const [source, file] of await files) if (file) paths.set(source, await host.storedPathOf(file.token));
  return mapSourced(excerpt, stage.kinds, ({ source }) => ({ source: paths.get(source) ?? source }));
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
  const written = navigator.clipboard.writeText(text).catch(() => undefined);
  return { text, written, files: filesOf(editor, scene), sceneClosed: editor.sceneClosed };
}

export function copySelection(editor: Editor): void {
  last = copy(editor, editor.selection.ids);
}

export function cutSelection(editor: Editor): void {
  const { stage, selection } = editor;
  requireUnlocked(editor);
  const before = stage.scene;
  const copied = copy(editor, deletedWith(stage, selection.ids));
  deleteSelection(editor, 'Cut');
  last = { ...copied, cut: { before, after: stage.scene } };
}

export async function paste(editor: Editor): Promise<void> {
  await last?.written;
  const text = await navigator.clipboard.readText().catch(() => last?.text ?? '');
  if (!text.includes(sceneFormat)) throw new InputError('The clipboard holds nothing from a Widgetry scene.');
  const excerpt = checkedScene(text, editor.stage.kinds);
  const own = text.replaceAll('\r', '') === last?.text ? last : undefined;
  const isFromAnotherScene = own && own.sceneClosed !== editor.sceneClosed;
  if (isFromAnotherScene) insert(editor, 'Paste', await withLocalPaths(editor, excerpt, own));
  else insert(editor, 'Paste', excerpt, own?.cut);
}

export function duplicateSelection(editor: Editor): void {
  const { selection } = editor;
  insert(editor, `Duplicate ${nameOfAll(selection.items)}`, excerptWith(editor, selection.ids));
}
