import { allItems, type SceneData, splitPort } from './scene';
import { idsIn, mapItems } from './edits';
import { changed, sameJson } from '../base/json';
import type { KindCatalog } from './kind-catalog';
import { problemsInScene } from './validate';

/** A scene on either side of a cut, which also removes the wires and the references that led to what it took. */
export interface Severance {
  readonly before: SceneData;
  readonly after: SceneData;
}

/**
 * For a scene into which what was cut has been pasted under its own ids: brings those wires and references back.
 * A field that was edited since stays, and if they no longer fit the scene, it is left as it is.
 */
export function rejoined(scene: SceneData, { before, after }: Severance, kinds: KindCatalog): SceneData {
  const [former, left] = [before, after].map(
    (each) => new Map(allItems(each).map(([, item]) => [item.id, item])),
  );
  const present = idsIn(scene);
  const wires = before.connections.filter(({ from, to }) => {
    const ends = [from, to].map((port) => splitPort(port)[0]);
    return ends.every((id) => present.has(id)) && left.has(ends[0]) !== left.has(ends[1]);
  });
  const mended = mapItems(scene, (item) => {
    const [whole, severed] = [former.get(item.id), left.get(item.id)];
    if (!whole || !severed || whole === severed) return item;
    const untouched = Object.entries(whole).filter(([name]) => sameJson(item[name], severed[name]));
    return changed(item, Object.fromEntries(untouched));
  });
  const next = { ...mended, connections: [...mended.connections, ...wires] };
  return problemsInScene(next, kinds).some(({ severity }) => severity === 'error') ? scene : next;
}
