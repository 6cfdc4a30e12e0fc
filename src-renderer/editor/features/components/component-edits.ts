import { InputError } from '../../../../shared/base/input-error';
import {
  crossingReferences,
  innerIdsOf,
  type Outside,
  piecesFor,
  withComponent,
} from '../../../../shared/document/components';
import { namer, withDescendants, withItem } from '../../../../shared/document/edits';
import {
  type ComponentData,
  type ConnectionData,
  type Exposed,
  type SceneData,
  splitPort,
} from '../../../../shared/document/scene';
import type { Item } from '../../../../shared/stage/item';
import type { Stage } from '../../../../shared/stage/stage';
import type { Widget } from '../../../../shared/stage/widget';
import type { Editor } from '../../core/editor';
import { hasEditor } from '../../core/fields/field-editors';
import { detachedActions } from '../../core/scene/dependants';
import { groupFor, putIntoGroup } from '../../core/scene/grouping';
import { notify } from '../../ui/notices';
import { holdsSlotsFromOutside, outerNameOf, withHeldSlotsExposed } from './crossings';
import { withInnerNamesUpdated } from './inner-names';

export type Side = 'properties' | 'signals' | 'slots';

/** What a component would be made of. */
export interface Plan {
  /** The widgets that it is made from, without their descendants. */
  readonly roots: readonly Widget[];
  /** The group that becomes the instance. Without one, a group is made around the roots. */
  readonly group: Widget | undefined;
  /** The definition that it replaces. */
  readonly former: ComponentData | undefined;
  readonly pieces: ReadonlySet<string>;
  /** All that could be shown on the outside, each with a suggested name. */
  readonly offers: Readonly<Record<Side, readonly Exposed[]>>;
  /** The name, and what is shown on the outside, until the user chooses otherwise. */
  readonly outside: Outside;
  /** The references that lead into or out of it, and would be cleared. */
  readonly cut: readonly string[];
}

/** The definition that a detached group came from, if the scene still has it. */
export function definitionFor(item: Item | undefined): ComponentData | undefined {
  const origin = item?.props.madeFrom;
  return item?.stage.scene.components.find(({ id }) => id === origin);
}

/** With `isUpdate`, the one root is a detached group, whose definition is replaced. */
export function planComponent(
  stage: Stage,
  roots: readonly Widget[],
  actions: readonly Item[],
  isUpdate: boolean,
): Plan {
  const { scene, kinds } = stage;
  const group = roots.length === 1 && roots[0].kind.isContainer ? roots[0] : undefined;
  const former = isUpdate ? definitionFor(group) : undefined;
  const chosen = [...roots, ...actions].map(({ id }) => id);
  const pieces = piecesFor(
    scene,
    [...chosen, ...detachedActions(stage, withDescendants(scene, chosen))],
    kinds,
  );
  const offers = offersOf([...pieces].filter((id) => id !== group?.id).map((id) => stage.item(id)));
  const id = former?.id ?? namer(scene.components.map((each) => each.id))('component');
  const outside = { id, ...shownAtFirst(scene, offers, pieces, former, group) };
  return {
    roots,
    group,
    former,
    pieces,
    offers,
    outside,
    cut: crossingReferences(scene, pieces, kinds, group?.id).filter(
      (reference) => !holdsSlotsFromOutside(stage.item(splitPort(reference)[0]).data, pieces),
    ),
  };
}

/** Turns the planned pieces into an instance, as one undo step. */
export function applyPlan(editor: Editor, { roots, group, former, pieces }: Plan, typed: Outside): void {
  const { stage, history, selection } = editor;
  const outside = { ...typed, id: typed.id.trim() };
  if (outside.id !== former?.id && stage.scene.components.some(({ id }) => id === outside.id))
    throw new InputError(`There is already a component "${outside.id}".`);
  checkNames(outside);
  const holder = group?.data ?? groupFor(editor, roots, outside.id);
  const otherWires = stage.scene.connections.filter(({ from, to }) =>
    [from, to].every((port) => !pieces.has(splitPort(port)[0])),
  );
  history.edit(
    `${former ? 'Update' : 'Make'} “${outside.id}”`,
    (scene) => (group ? scene : withItem(scene, 'widgets', holder)),
    () => (group ? undefined : putIntoGroup(roots, stage.widget(holder.id))),
    (scene) => {
      const named = former ? withInnerNamesUpdated(scene, holder.id, stage.kinds) : scene;
      const exposed = withHeldSlotsExposed(named, holder.id, pieces, outside);
      return withComponent(exposed.scene, holder.id, pieces, exposed.outside, stage.kinds);
    },
  );
  selection.set([holder.id]);
  warnOfLostWires(stage.scene, otherWires);
}

export function warnOfLostWires(scene: SceneData, former: readonly ConnectionData[]): void {
  const kept = new Set(scene.connections);
  const lost = former.filter((wire) => !kept.has(wire));
  if (lost.length > 0)
    notify({
      kind: 'warning',
      message: 'Other instances have lost wires, as their ports are gone.',
      detail: lost
        .slice(0, 6)
        .map(({ from, to }) => `${from} to ${to}`)
        .join('\n'),
    });
}

function offersOf(items: readonly Item[]): Record<Side, Exposed[]> {
  const offers = (namesOf: (item: Item) => string[]): Exposed[] =>
    items.flatMap((item) =>
      namesOf(item).map((name) => ({
        name: outerNameOf(`${item.id}.${name}`),
        inner: `${item.id}.${name}`,
      })),
    );
  return {
    signals: offers(({ kind }) => Object.keys(kind.signals)),
    slots: offers(({ slots }) => Object.keys(slots)),
    properties: offers(({ kind }) =>
      Object.entries(kind.fields).flatMap(([name, field]) =>
        hasEditor(field) && field.type !== 'reference' ? name : [],
      ),
    ),
  };
}

/** What the former definition showed, and whatever is wired to the outside now. */
function shownAtFirst(
  { connections }: SceneData,
  offers: Plan['offers'],
  pieces: ReadonlySet<string>,
  former: ComponentData | undefined,
  group: Widget | undefined,
): Record<Side, Exposed[]> {
  const innerIds = innerIdsOf(group?.data);
  const isInside = (port: string): boolean => pieces.has(splitPort(port)[0]);
  const crossing = connections.filter(({ from, to }) => isInside(from) !== isInside(to));
  const shown = (side: Side, wired: readonly string[]): Exposed[] =>
    offers[side].flatMap((offer) => {
      const [id, name] = splitPort(offer.inner);
      const known = former?.[side]?.find(({ inner }) => inner === `${innerIds.get(id) ?? ''}.${name}`);
      return known ? { ...offer, name: known.name } : wired.includes(offer.inner) ? offer : [];
    });
  return {
    properties: shown('properties', []),
    signals: shown(
      'signals',
      crossing.map(({ from }) => from),
    ),
    slots: shown(
      'slots',
      crossing.map(({ to }) => to),
    ),
  };
}

function checkNames({ properties, signals, slots }: Outside): void {
  for (const names of [properties, signals, slots].map((list) => list.map(({ name }) => name))) {
    const wrong = names.find((name, i) => !/^[^.]+$/.test(name) || names.indexOf(name) !== i);
    if (wrong !== undefined)
      throw new InputError(
        `“${wrong}” cannot be used: each name must be unique, not empty and without a dot.`,
      );
  }
}
