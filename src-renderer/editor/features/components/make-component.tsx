import { InputError, messageOf } from '../../../../shared/base/input-error';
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
import type { Widget } from '../../../../shared/stage/widget';
import type { Editor } from '../../core/editor';
import { hasEditor } from '../../core/fields/field-editors';
import { detachedActions } from '../../core/scene/dependants';
import { groupFor, putIntoGroup } from '../../core/scene/grouping';
import { showDialog } from '../../ui/dialog';
import { notify } from '../../ui/notices';
import { ComponentDialog, type Side } from './component-dialog';

/** The definition that a detached group came from, if the scene still has it. */
export function definitionFor(item: Item | undefined): ComponentData | undefined {
  const origin = item?.props.madeFrom;
  return item?.stage.scene.components.find(({ id }) => id === origin);
}

/** Makes a component of the selection, or replaces the one that the selected group was detached from. */
export async function makeComponent(editor: Editor, isUpdate: boolean): Promise<void> {
  const { stage, history, selection } = editor;
  const { roots } = selection;
  const group = roots.length === 1 && roots[0].kind.isContainer ? roots[0] : undefined;
  const former = isUpdate ? definitionFor(group) : undefined;
  const chosen = [...roots, ...selection.items.filter(({ kind }) => kind.list === 'actions')].map(
    ({ id }) => id,
  );
  const pieces = piecesFor(stage.scene, [
    ...chosen,
    ...detachedActions(stage, withDescendants(stage.scene, chosen)),
  ]);
  const offers = offersOf([...pieces].filter((id) => id !== group?.id).map((id) => stage.item(id)));
  const taken = stage.scene.components.map(({ id }) => id);
  const first = {
    id: former?.id ?? namer(taken)('component'),
    ...firstChoice(stage.scene, offers, pieces, former, group),
  };

  const make = (typed: Outside): void => {
    const outside = { ...typed, id: typed.id.trim() };
    if (outside.id !== former?.id && taken.includes(outside.id))
      throw new InputError(`There is already a component "${outside.id}".`);
    checkNames(outside);
    const holder = group?.data ?? groupFor(editor, roots, outside.id);
    const others = stage.scene.connections.filter(({ from, to }) =>
      [from, to].every((port) => !pieces.has(splitPort(port)[0])),
    );
    history.edit(
      `${former ? 'Update' : 'Make'} “${outside.id}”`,
      (scene) => (group ? scene : withItem(scene, 'widgets', holder)),
      () => (group ? undefined : putIntoGroup(roots, stage.widget(holder.id))),
      (scene) => withComponent(scene, holder.id, pieces, outside, stage.kinds),
    );
    selection.set([holder.id]);
    warnOfLostWires(stage.scene, others);
  };
  await showDialog((close) => (
    <ComponentDialog
      title={former ? 'Update Component' : 'Make Component'}
      {...{ first, offers, close }}
      cut={crossingReferences(stage.scene, pieces, stage.kinds, group?.id)}
      submit={(outside) => {
        try {
          make(outside);
          close();
          return undefined;
        } catch (error) {
          return messageOf(error);
        }
      }}
    />
  ));
}

function warnOfLostWires(scene: SceneData, former: readonly ConnectionData[]): void {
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
        name: item.id.replace(/.*\/|\W/g, '') + name.charAt(0).toUpperCase() + name.slice(1),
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
function firstChoice(
  scene: SceneData,
  offers: Record<Side, Exposed[]>,
  pieces: ReadonlySet<string>,
  former: ComponentData | undefined,
  group: Widget | undefined,
): Record<Side, Exposed[]> {
  const innerIds = innerIdsOf(group?.data);
  const isInside = (port: string): boolean => pieces.has(splitPort(port)[0]);
  const crossing = scene.connections.filter(({ from, to }) => isInside(from) !== isInside(to));
  const chosen = (side: Side, wired: readonly string[]): Exposed[] =>
    offers[side].flatMap((offer) => {
      const [id, name] = splitPort(offer.inner);
      const known = former?.[side]?.find(({ inner }) => inner === `${innerIds.get(id) ?? ''}.${name}`);
      return known ? { ...offer, name: known.name } : wired.includes(offer.inner) ? offer : [];
    });
  return {
    properties: chosen('properties', []),
    signals: chosen(
      'signals',
      crossing.map(({ from }) => from),
    ),
    slots: chosen(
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
