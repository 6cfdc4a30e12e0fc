import { sameJson } from '../../../../shared/base/json';
import { idsIn, namer } from '../../../../shared/document/edits';
import { type ItemData, splitPort } from '../../../../shared/document/scene';
import { setProperty } from '../../../../shared/kinds/actions/set-property';
import { isLocalSlot } from '../../../../shared/kinds/common/quantities';
import type { Item } from '../../../../shared/stage/item';
import type { Stage } from '../../../../shared/stage/stage';
import { Widget } from '../../../../shared/stage/widget';
import type { Editor } from '../../core/editor';
import { quietCopyOf } from '../../core/scene/quiet-copy';
import { localSlots } from '../../core/scene/set-parent';
import { presentValueOf, valueTypeOf } from '../../core/scene/slot-values';
import { sceneAtLastCapture } from './last-capture';

/** What has changed in the scene since the last capture, by `id.slot`. */
export interface Differences {
  readonly before: Record<string, unknown>;
  readonly after: Record<string, unknown>;
  /** New Set Property actions, through which states hold the changed fields of widgets that have no slot. */
  readonly setters: ItemData[];
  /** The `id.field` of each other changed field that no slot sets, and so no state can hold. */
  readonly unreachable: string[];
}

/** A child's pose is held relative to its parent, so that it goes along with that. A slot that is held already stays. */
function poseSlotsOf(item: Item, held: object): string[] {
  const isChild = Widget.is(item) && item.parent !== undefined;
  return Object.entries(localSlots).map(([world, local]) =>
    `${item.id}.${local}` in held || (isChild && !(`${item.id}.${world}` in held)) ? local : world,
  );
}

/** An item's slots that hold a value, with the plainest first, since several may describe the same change. */
function settableSlots(item: Item, held: object): string[] {
  const poseSlots = poseSlotsOf(item, held);
  const otherPoseSlots = Object.entries(localSlots)
    .flat()
    .filter((name) => !poseSlots.includes(name));
  const rank = (name: string): number =>
    poseSlots.includes(name)
      ? poseSlots.indexOf(name)
      : isLocalSlot(name)
        ? 3
        : name in item.kind.fields
          ? 4
          : 5;
  return Object.entries(item.slots)
    .filter(
      ([, { type, live, isTimingSensitive }]) =>
        !live && !isTimingSensitive && type !== 'trigger' && type !== 'any',
    )
    .map(([name]) => name)
    .filter((name) => !Widget.is(item) || !otherPoseSlots.includes(name))
    .sort((a, b) => rank(a) - rank(b));
}

/** Parents come before their children, and whatever a wire or a rig drives comes after all that is free. */
function inOrderOfCause({ stage }: Editor, items: readonly Item[], action: Item): Item[] {
  const driven = new Set([
    ...stage.scene.connections
      .filter(({ from }) => stage.get(from) !== undefined)
      .map(({ to }) => stage.find(splitPort(to)[0])),
    ...stage.items.flatMap((item) => (item.kind === action.kind ? [] : (item.kind.drives?.(item) ?? []))),
  ]);
  const depthOf = (item: Item): number => (Widget.is(item) ? item.ancestors.length : 0);
  return items.toSorted((a, b) => Number(driven.has(a)) - Number(driven.has(b)) || depthOf(a) - depthOf(b));
}

/**
 * Finds the fewest slots that lead from the scene at an action's last capture to the scene as it is shown now. It
 * replays each difference on a copy of the former, so that what merely follows from another is left out. `held` has
 * the present values of the slots that states hold already.
 */
export function differencesSince(
  editor: Editor,
  action: Item,
  held: Readonly<Record<string, unknown>>,
): Differences {
  const { stage } = editor;
  const scene = { ...sceneAtLastCapture(editor, action.id), camera: stage.camera };
  const former = quietCopyOf(stage, scene);
  const replay = quietCopyOf(stage, scene);
  const valueIn = (where: Stage, id: string, name: string): unknown => {
    const slot = where.find(id)?.ports.find('slots', name);
    return slot && presentValueOf(slot);
  };
  const differences: Differences = { before: {}, after: {}, setters: [], unreachable: [] };
  const freeId = namer(idsIn(stage.scene));

  const edited = stage.items.filter(
    (item) => item.pieces ?? !sameJson(item.props, former.item(item.id).props),
  );
  for (const [port, value] of Object.entries(held)) replay.guarded(() => replay.set(port, value));
  for (const item of inOrderOfCause(editor, edited, action)) {
    for (const name of settableSlots(item, held)) {
      const port = `${item.id}.${name}`;
      const [before, replayed, after] = [former, replay, stage].map((where) => valueIn(where, item.id, name));
      if (port in held || before === undefined || after === undefined || sameJson(replayed, after, 1e-7))
        continue;
      differences.before[port] = before;
      differences.after[port] = after;
      replay.guarded(() => replay.set(port, after));
    }
    const isLeft = (name: string): boolean =>
      !(name in item.slots) &&
      [former, replay].every((copy) => !sameJson(copy.item(item.id).props[name], item.props[name], 1e-7));
    const fields = Object.entries(item.kind.fields).filter(
      ([name, field]) => valueTypeOf(field) && isLeft(name),
    );
    for (const [name] of item === action ? [] : fields) {
      const [before, after] = [former.item(item.id), item].map(({ props }) => props[name]);
      const setter = stage
        .itemsOf(setProperty)
        .find(({ owner, props }) => !owner && props.target === item.id && props.property === name);
      if (!Widget.is(item) || before === undefined || after === undefined) {
        differences.unreachable.push(`${item.id}.${name}`);
        continue;
      }
      // A field that a wire sets through such an action only follows that wire.
      if (setter && stage.scene.connections.some(({ to }) => to === `${setter.id}.value`)) continue;
      const id = setter?.id ?? freeId(`${item.id}${name.charAt(0).toUpperCase()}${name.slice(1)}`);
      if (!setter) differences.setters.push({ id, type: setProperty.type, target: item.id, property: name });
      differences.before[`${id}.value`] = before;
      differences.after[`${id}.value`] = after;
    }
  }
  for (const copy of [former, replay]) copy.dispose();
  return differences;
}
