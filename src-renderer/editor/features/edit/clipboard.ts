import { Vector3 } from 'three';
import type { ChosenFile } from '../../../../shared/host/files';
import { InputError } from '../../../../shared/base/input-error';
import { parentIdOf, type SceneData, sceneFormat } from '../../../../shared/document/scene';
import { idsIn, mapItems } from '../../../../shared/document/edits';
import { mapSourced, sourcedIn } from '../../../../shared/document/files';
import { changed, sameJson } from '../../../../shared/base/json';
import { checkedScene } from '../../../../shared/document/read-scene';
import type { Severance } from '../../../../shared/document/cut-links';
import { isEmbedded } from '../../../../shared/base/sources';
import { writeScene } from '../../../../shared/document/write-scene';
import { orientationOf, rotationOf, scaleOf, tripleOf } from '../../../../shared/stage/pose';
import { Widget } from '../../../../shared/stage/widget';
import { host } from '../../../hosts/host';
import { deleteSelection, refuseLocked } from '../../core/scene/arrange';
import { excerptWith, goingWith } from '../../core/scene/belongings';
import { insert } from '../../core/scene/insert';
import { nameOfAll, selectedItems, useSelection } from '../../core/scene/selection';
import { stage } from '../../core/scene/store';
import { visitSignal } from '../../core/scene/visit';

/** What this window last copied. */
interface Copy {
  /** For a browser that refuses the system's clipboard. */
  readonly text: string;
  /** A paste that follows at once must not read the clipboard before this. */
  readonly written: Promise<void>;
  /** The files that it names, by paths that mean something only in the scene that it came from. */
  readonly files: Promise<Map<string, ChosenFile | null>>;
  readonly visit: AbortSignal;
  /** If it was cut. */
  readonly severance?: Severance;
}

let last: Copy | undefined;

async function filesOf(scene: SceneData): Copy['files'] {
  const sources = sourcedIn(scene, stage.kinds).flatMap(({ source }) => (isEmbedded(source) ? [] : source));
  const files = await Promise.all(sources.map((source) => host.resolve(source).catch(() => null)));
  return new Map(sources.map((source, i) => [source, files[i]]));
}

async function withPathsFromHere(excerpt: SceneData, { files }: Copy): Promise<SceneData> {
  const paths = new Map<string, string>();
  for (const [source, file] of await files) if (file) paths.set(source, await host.storedPathOf(file.handle));
  return mapSourced(excerpt, stage.kinds, ({ source }) => ({ source: paths.get(source) ?? source }));
}

export function copySelection(): void {
  last = copy(useSelection.getState());
}

/** The clipboard holds a whole scene, whose outermost widgets stand where they stood in the world. */
function copy(chosen: Iterable<string>): Copy {
  const excerpt = excerptWith(chosen);
  const ids = idsIn(excerpt);
  const freed = mapItems(excerpt, (data) => {
    const [item, parent] = [stage.item(data.id), parentIdOf(data)];
    if (parent === undefined || ids.has(parent)) return data;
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
  });
  const text = writeScene(freed);
  const written = navigator.clipboard.writeText(text).catch(() => undefined);
  return { text, written, files: filesOf(freed), visit: visitSignal() };
}

export function cutSelection(): void {
  refuseLocked();
  const [before, copied] = [stage.scene, copy(goingWith(useSelection.getState()))];
  deleteSelection('Cut');
  last = { ...copied, severance: { before, after: stage.scene } };
}

export async function paste(): Promise<void> {
  await last?.written;
  const text = await navigator.clipboard.readText().catch(() => last?.text ?? '');
  if (!text.includes(sceneFormat)) throw new InputError('The clipboard holds nothing from a Widgetry scene.');
  const excerpt = checkedScene(text, stage.kinds);
  const own = text.replaceAll('\r', '') === last?.text ? last : undefined;
  if (own?.visit.aborted) insert('Paste', await withPathsFromHere(excerpt, own));
  else insert('Paste', excerpt, own?.severance);
}

export function duplicateSelection(): void {
  insert(`Duplicate ${nameOfAll(selectedItems())}`, excerptWith(useSelection.getState()));
}
