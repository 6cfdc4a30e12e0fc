import { rebased, sameJson } from '../base/json';
import { type ItemData, itemLists, type SceneData } from './scene';

const lists = [...itemLists, 'connections', 'components'] as const;

/** One entry of a list that is added (no `before`), removed (no `after`) or replaced. */
export interface Patch {
  readonly list: (typeof lists)[number];
  /** In the list as the patches before this one have left it. */
  readonly index: number;
  readonly before?: object;
  readonly after?: object;
}

const indices = new WeakMap<readonly object[], ReadonlyMap<string, number>>();

/** Where an id stands in a list, or −1. The lookup table outlives edits that only replace entries. */
export function indexOf(list: readonly ItemData[], id: string): number {
  const index = indices.get(list) ?? new Map(list.map((item, at) => [item.id, at]));
  indices.set(list, index);
  return index.get(id) ?? -1;
}

/**
 * The scene may have been changed since the patches were made, as by an application. An entry is then found by
 * its id, and a replacement changes only the fields that it is about.
 */
export function applyPatches(scene: SceneData, patches: readonly Patch[]): SceneData {
  const copies: Partial<Record<Patch['list'], object[]>> = {};
  for (const { list, index, before, after } of patches) {
    const copy = (copies[list] ??= copyOf(scene[list]));
    const at = before ? placeOf(before, copy, index) : index;
    if (at < 0) continue;
    if (before && after) {
      copy[at] = rebased(copy[at], before, after);
      continue;
    }
    indices.delete(copy);
    if (after) copy.splice(at, 0, after);
    else copy.splice(at, 1);
  }
  return patches.length > 0 ? ({ ...scene, ...copies } as SceneData) : scene;
}

/** Where an entry stands in a list, which is most likely at `index`; −1 if it has gone. */
function placeOf(entry: object, list: readonly object[], index: number): number {
  const isIt = (other: object | undefined): boolean =>
    'id' in entry ? (other as ItemData | undefined)?.id === entry.id : sameJson(other, entry);
  return isIt(list.at(index)) ? index : list.findIndex(isIt);
}

function copyOf(list: readonly object[]): object[] {
  const copy = list.slice();
  const index = indices.get(list);
  if (index) indices.set(copy, index);
  return copy;
}

export function invertPatches(patches: readonly Patch[]): Patch[] {
  return patches.map(({ before, after, ...place }) => ({ ...place, before: after, after: before })).reverse();
}

/** The patches that lead from one scene to another. Entries that are the same object count as unchanged. */
export function patchesBetween(from: SceneData, to: SceneData): Patch[] {
  return lists.flatMap((list) => (from[list] === to[list] ? [] : listPatches(list, from[list], to[list])));
}

function listPatches(list: Patch['list'], from: readonly object[], to: readonly object[]): Patch[] {
  const keyOf = (entry?: object): unknown =>
    entry && list !== 'connections' ? (entry as ItemData).id : entry;
  const waiting = new Set(from.map(keyOf));
  const wanted = new Set(to.map(keyOf));
  const patches: Patch[] = [];
  for (let old = 0, index = 0; old < from.length || index < to.length;) {
    const before = from.at(old);
    const after = to.at(index);
    if (keyOf(before) === keyOf(after)) {
      if (before !== after) patches.push({ list, index, before, after });
      old++;
      index++;
    } else if (before && (!after || !wanted.has(keyOf(before)) || waiting.has(keyOf(after)))) {
      patches.push({ list, index, before });
      waiting.delete(keyOf(before));
      old++;
    } else {
      patches.push({ list, index: index++, after });
    }
  }
  return patches;
}
