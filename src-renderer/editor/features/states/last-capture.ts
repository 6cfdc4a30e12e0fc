import { changed, sameJson } from '../../../../shared/base/json';
import { mapItems } from '../../../../shared/document/edits';
import type { Patch } from '../../../../shared/document/patches';
import type { ItemData, SceneData } from '../../../../shared/document/scene';
import type { State } from '../../../../shared/kinds/logic/states-field';
import type { Editor } from '../../core/editor';

interface ItemChange {
  readonly before?: ItemData;
  readonly after?: ItemData;
}

/** What one undo step did to items. Renaming and reordering are stored as a removal and an addition, which are joined here. */
function changesIn(patches: readonly Patch[]): ItemChange[] {
  const changes: (Patch & ItemChange)[] = [];
  for (const patch of patches as readonly (Patch & ItemChange)[]) {
    if (patch.list === 'components' || patch.list === 'connections') continue;
    const last = changes.at(-1);
    const takesItsPlace = last?.list === patch.list && last.index === patch.index;
    // An item that is added and then placed in one step first appears in that place.
    const added = patch.before
      ? changes.findIndex(({ before, after }) => !before && after?.id === patch.before?.id)
      : -1;
    const removed = patch.before
      ? -1
      : changes.findIndex(({ before, after }) => !after && before?.id === patch.after?.id);
    if (removed >= 0) changes[removed] = { ...changes[removed], after: patch.after };
    else if (takesItsPlace && !last.after && !patch.before && last.before?.type === patch.after?.type)
      changes[changes.length - 1] = { ...last, after: patch.after };
    else if (added >= 0 && patch.after) changes[added] = { ...changes[added], after: patch.after };
    else changes.push(patch);
  }
  return changes;
}

/** True if a change adds a states action, captures something new in it, or does nothing but take a slot out of it. */
function isCapture({ before, after }: ItemChange, isAlone: boolean): boolean {
  const [old, next] = [before, after].map((data) => (data?.states ?? []) as State[]);
  const slotsIn = (states: State[]): number =>
    new Set(states.flatMap(({ values = {} }) => Object.keys(values))).size;
  const gained = slotsIn(next) - slotsIn(old);
  return !before || next.length > old.length || gained > 0 || (gained < 0 && isAlone);
}

const poseOf = ({ position, rotation, scale }: ItemData): object => ({ position, rotation, scale });

/** The document as it was at a states action's last capture. What has been added since is in it as it first was. */
export function sceneAtLastCapture({ stage, history }: Editor, actionId: string): SceneData {
  /** By the id that an item had at the step which is being looked at. */
  const presentIds = new Map<string, string>();
  const presentIdOf = ({ id }: ItemData): string => presentIds.get(id) ?? id;
  const earliest = new Map<string, ItemData>();
  /** A pose from under another parent means nothing now, so these go back only as far as that change. */
  const firstPoses = new Map<string, object>();

  for (const { patches } of history.steps.slice(0, history.position).reverse()) {
    const changes = changesIn(patches);
    const ofAction = changes.filter(({ after }) => after && presentIdOf(after) === actionId);
    if (ofAction.some((change) => isCapture(change, changes.length === 1))) break;
    for (const { before, after } of changes.reverse()) {
      const data = (before ?? after) as ItemData;
      const id = presentIdOf(after ?? data);
      presentIds.set(data.id, id);
      earliest.set(id, data);
      const isMoved = after && after.parent !== data.parent && !sameJson(poseOf(after), poseOf(data));
      if (isMoved && !firstPoses.has(id)) firstPoses.set(id, poseOf(after));
    }
  }
  // Only values are taken back. The items, and what they refer to, are those of the present scene.
  return mapItems(stage.scene, (item) => {
    const former = earliest.get(item.id);
    if (former?.type !== item.type) return item;
    const kept = ['id', 'parent', ...stage.item(item.id).kind.linkFields];
    return changed(former, {
      ...firstPoses.get(item.id),
      ...Object.fromEntries(kept.map((name) => [name, item[name]])),
    });
  });
}
