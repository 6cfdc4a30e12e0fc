import { createStore } from 'zustand';
import { InputError } from '../../../../shared/base/input-error';
import { changed, entryOf } from '../../../../shared/base/json';
import { withConnection, withItem, withoutConnections } from '../../../../shared/document/edits';
import { type ConnectionData, splitPort } from '../../../../shared/document/scene';
import { fits, type ValueType, valueTypes } from '../../../../shared/document/values';
import type { Kind } from '../../../../shared/stage/kind';
import { loopWarningFor } from '../../../../shared/stage/loop-warning';
import type { Stage } from '../../../../shared/stage/stage';
import type { Choice } from '../../core/command';
import type { MenuEntry } from '../../core/commands/menu-tree';
import type { Editor } from '../../core/editor';
import { perEditor } from '../../core/per-editor';
import { freshId } from '../../core/scene/arrange';
import { iconOf } from '../../core/scene/icons';
import { notify } from '../../ui/notices';
import { makeWayBetween } from './box-places';

export type End = 'signals' | 'slots';

/** The ends of the wire that was last clicked. */
export const selectedWireOf = perEditor(() => createStore<{ readonly ends?: ConnectionData }>(() => ({})));

export function selectedWire(editor: Editor): ConnectionData | undefined {
  const { ends } = selectedWireOf(editor).getState();
  return editor.stage.scene.connections.find(({ from, to }) => from === ends?.from && to === ends.to);
}

function typeAt(stage: Stage, port: string, end: End): ValueType | undefined {
  const [id, name] = splitPort(port);
  return entryOf<{ type: ValueType }>(stage.find(id)?.kind[end] ?? {}, name)?.type;
}

/** Why these two ports cannot be wired, if they cannot. */
export function refusalOf({ stage }: Editor, from: string, to: string): string | undefined {
  const carried = typeAt(stage, from, 'signals');
  const taken = typeAt(stage, to, 'slots');
  if (!carried || !taken) return 'A wire runs from a signal, at the right of a box, to a slot, at the left.';
  if (!fits(carried, taken))
    return `${from} carries ${valueTypes[carried].words}, but ${to} takes ${valueTypes[taken].words}.`;
  return stage.scene.connections.some((wire) => wire.from === from && wire.to === to)
    ? `${from} is wired to ${to} already.`
    : undefined;
}

export function connect(editor: Editor, from: string, to: string): void {
  const refusal = refusalOf(editor, from, to);
  if (refusal) throw new InputError(refusal);
  const warning = loopWarningFor(editor.stage, { from, to });
  if (warning) notify({ kind: 'warning', message: warning });
  editor.history.edit(`Wire ${from} to ${to}`, (scene) => withConnection(scene, { from, to }));
  makeWayBetween(editor, splitPort(from)[0], splitPort(to)[0]);
}

export function disconnect({ history }: Editor, wire: ConnectionData): void {
  history.edit(`Remove the wire to ${wire.to}`, (scene) => withoutConnections(scene, [wire]));
}

export function setPriority({ history }: Editor, wire: ConnectionData, priority: number): void {
  history.edit(`Change the priority of the wire to ${wire.to}`, (scene) =>
    withConnection(scene, changed(wire, { priority: priority || undefined })),
  );
}

/** The names of a kind's ports that fit this port, which is of the other sort. Exact fits come first. */
function fitting(stage: Stage, kind: Kind, port: string, end: End): string[] {
  const type = typeAt(stage, port, end) ?? 'any';
  const ports = Object.entries<{ type: ValueType }>(kind[end === 'signals' ? 'slots' : 'signals']);
  return ports
    .filter(([, other]) => (end === 'signals' ? fits(type, other.type) : fits(other.type, type)))
    .sort(([, a], [, b]) => Number(b.type === type) - Number(a.type === type))
    .map(([name]) => name);
}

const wireBetween = (port: string, end: End, other: string): ConnectionData =>
  end === 'signals' ? { from: port, to: other } : { from: other, to: port };

export function offersOn(editor: Editor, id: string, port: string, end: End): Choice[] {
  return fitting(editor.stage, editor.stage.item(id).kind, port, end)
    .map((name) => wireBetween(port, end, `${id}.${name}`))
    .filter(({ from, to }) => !refusalOf(editor, from, to))
    .map(({ from, to }) => ({ label: end === 'signals' ? to : from, run: () => connect(editor, from, to) }));
}

/** New actions that a port can be wired to, those that take its very type first. */
export function actionOffers(
  editor: Editor,
  port: string,
  end: End,
  onAdd?: (id: string) => void,
): MenuEntry[] {
  const { stage, history } = editor;
  const offers = stage.kinds.of('actions').flatMap((kind) => {
    const names = fitting(stage, kind, port, end);
    const add = (name: string) => (): void => {
      const id = freshId(editor, kind.type);
      onAdd?.(id);
      history.edit(`Add ${id}`, (scene) =>
        withConnection(
          withItem(scene, 'actions', { id, type: kind.type }),
          wireBetween(port, end, `${id}.${name}`),
        ),
      );
    };
    if (names.length === 0) return [];
    const isExact = kind[end === 'signals' ? 'slots' : 'signals'][names[0]].type === typeAt(stage, port, end);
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
