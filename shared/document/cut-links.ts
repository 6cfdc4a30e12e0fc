import { allItems, type SceneData, splitPort } from './scene';
import { idsIn, mapItems } from './edits';
import { changed, sameJson } from '../base/json';
import type { KindCatalog } from './kind-catalog';
import { problemsInScene } from './validate';

/** A scene before and after a cut. The cut also removed the wires and references that led to the items it took. */
export interface CutScene {
  readonly before: SceneData;
  readonly after: SceneData;
}

/**
 * Brings those wires and references back, once the items have been pasted under their old ids. A field that was
 * edited since stays as it is. If the result would not be a valid scene, nothing is brought back.
 */
export function rejoined(scene: SceneData, { before, after }: CutScene, kinds: KindCatalog): SceneData {
  const [former, left] = [before, after].map(
    (each) => new Map(allItems(each).map(([, item]) => [item.id, item])),
  );
  const present = idsIn(scene);
  const wires = before.connections.filter(({ from, to }) => {
    const ends = [from, to].map((port) => splitPort(port)[0]);
    return ends.every((id) => present.has(id)) && left.has(ends[0]) !== left.has(ends[1]);
  });
  const mended = mapItems(scene, (item) => {
    const beforeCut = former.get(item.id);
    const afterCut = left.get(item.id);
    if (!beforeCut || !afterCut || beforeCut === afterCut) return item;
    const untouched = Object.entries(beforeCut).filter(([name]) => sameJson(item[name], afterCut[name]));
    return changed(item, Object.fromEntries(untouched));
  });
  const next = { ...mended, connections: [...mended.connections, ...wires] };
  return problemsInScene(next, kinds).some(({ severity }) => severity === 'error') ? scene : next;
}
