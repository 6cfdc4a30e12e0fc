import { create } from 'zustand';
import { InputError } from '../../../../shared/base/input-error';
import { type ConnectionData, splitPort } from '../../../../shared/document/scene';
import { withConnection, withItem, withoutConnections } from '../../../../shared/document/edits';
import { changed, entryOf } from '../../../../shared/base/json';
import { fits, valueTypes, type ValueType } from '../../../../shared/document/values';
import type { Kind } from '../../../../shared/stage/kind';
import type { Choice } from '../../core/commands/command';
import type { MenuEntry } from '../../core/commands/menu-tree';
import { freshId } from '../../core/scene/arrange';
import { iconOf } from '../../core/scene/icons';
import { history, stage } from '../../core/scene/store';
import { makeWayBetween } from './box-places';

export type End = 'signals' | 'slots';

/** The wire that was last clicked. */
export const useChosenEnds = create<{ readonly ends?: ConnectionData }>(() => ({}));

function typeAt(port: string, end: End): ValueType | undefined {
  const [id, name] = splitPort(port);
  return entryOf<{ type: ValueType }>(stage.find(id)?.kind[end] ?? {}, name)?.type;
}

/** Why these two ports cannot be wired, if they cannot. */
export function refusalOf(from: string, to: string): string | undefined {
  const [carried, taken] = [typeAt(from, 'signals'), typeAt(to, 'slots')];
  if (!carried || !taken) return 'A wire runs from a signal, at the right of a box, to a slot, at the left.';
  if (!fits(carried, taken))
    return `${from} carries ${valueTypes[carried].words}, but ${to} takes ${valueTypes[taken].words}.`;
  return stage.scene.connections.some((wire) => wire.from === from && wire.to === to)
    ? `${from} is wired to ${to} already.`
    : undefined;
}

export function connect(from: string, to: string): void {
  const refusal = refusalOf(from, to);
  if (refusal) throw new InputError(refusal);
  history.edit(`Wire ${from} to ${to}`, (scene) => withConnection(scene, { from, to }));
  makeWayBetween(splitPort(from)[0], splitPort(to)[0]);
}

export function disconnect(wire: ConnectionData): void {
  history.edit(`Remove the wire to ${wire.to}`, (scene) => withoutConnections(scene, [wire]));
}

export function setPriority(wire: ConnectionData, priority: number): void {
  history.edit(`Change the priority of the wire to ${wire.to}`, (scene) =>
    withConnection(scene, changed(wire, { priority: priority || undefined })),
  );
}

/** The names of a kind's ports that fit this port, which is of the other sort. Exact fits come first. */
function fitting(kind: Kind, port: string, end: End): string[] {
  const type = typeAt(port, end) ?? 'any';
  const ports = Object.entries<{ type: ValueType }>(kind[end === 'signals' ? 'slots' : 'signals']);
  return ports
    .filter(([, other]) => (end === 'signals' ? fits(type, other.type) : fits(other.type, type)))
    .sort(([, a], [, b]) => Number(b.type === type) - Number(a.type === type))
    .map(([name]) => name);
}

const wireBetween = (port: string, end: End, other: string): ConnectionData =>
  end === 'signals' ? { from: port, to: other } : { from: other, to: port };

export function offersOn(id: string, port: string, end: End): Choice[] {
  return fitting(stage.item(id).kind, port, end)
    .map((name) => wireBetween(port, end, `${id}.${name}`))
    .filter(({ from, to }) => !refusalOf(from, to))
    .map(({ from, to }) => ({ label: end === 'signals' ? to : from, run: () => connect(from, to) }));
}

/** New actions that a port can be wired to, those that take its very type first. */
export function actionOffers(port: string, end: End, onAdd?: (id: string) => void): MenuEntry[] {
  const offers = stage.kinds.of('actions').flatMap((kind) => {
    const names = fitting(kind, port, end);
    const add = (name: string) => (): void => {
      const id = freshId(kind.type);
      onAdd?.(id);
      history.edit(`Add ${id}`, (scene) =>
        withConnection(
          withItem(scene, 'actions', { id, type: kind.type }),
          wireBetween(port, end, `${id}.${name}`),
        ),
      );
    };
    if (names.length === 0) return [];
    const isExact = kind[end === 'signals' ? 'slots' : 'signals'][names[0]].type === typeAt(port, end);
    const entry: MenuEntry =
      names.length === 1
        ? { label: kind.label, icon: iconOf(kind), run: add(names[0]) }
        : { label: kind.label, items: names.map((label) => ({ label, run: add(label) })) };
    return { entry, isExact };
  });
  const entries = (isExact: boolean): MenuEntry[] =>
    offers.filter((offer) => offer.isExact === isExact).map(({ entry }) => entry);
  return [...entries(true), '-', ...entries(false)];
}
