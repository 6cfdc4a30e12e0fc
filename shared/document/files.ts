import { type Contents, type ItemData, noContents, type SceneData } from './scene';
import { mapItems } from './edits';
import { changed } from '../base/json';
import type { KindCatalog } from './kind-catalog';

/** An item that names a file, which is always in a field called `source`. */
export type Sourced = ItemData & { readonly source: string };

/** Changes each item that names a file, those in components too. What does not change stays the same object. */
export function mapSourced(
  scene: SceneData,
  kinds: KindCatalog,
  changesFor: (item: Sourced) => object | undefined,
): SceneData {
  const mapped = <Held extends Contents>(contents: Held): Held =>
    mapItems(contents, (item, list) => {
      const isSourced =
        typeof item.source === 'string' && 'source' in kinds.orUnknown(list, item.type).fields;
      const changes = isSourced ? changesFor(item as Sourced) : undefined;
      return changes ? changed(item, changes) : item;
    });
  const components = scene.components.map((component) => {
    const { widgets } = mapped({ ...noContents, widgets: component.widgets ?? [] });
    return widgets.every((item, i) => item === component.widgets?.[i])
      ? component
      : { ...component, widgets };
  });
  return { ...mapped(scene), components };
}

export function sourcedIn(scene: SceneData, kinds: KindCatalog): Sourced[] {
  const found: Sourced[] = [];
  mapSourced(scene, kinds, (item) => void found.push(item));
  return found;
}
