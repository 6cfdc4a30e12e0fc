import { createStore } from 'zustand';
import { InputError } from '../../../../shared/base/input-error';
import { withConnection, withItem, withoutConnections } from '../../../../shared/document/edits';
import { type ConnectionData, type ItemData, splitPort } from '../../../../shared/document/scene';
import { loopWarningFor } from '../../../../shared/stage/loop-warning';
import type { Editor } from '../../core/editor';
import { perEditor } from '../../core/per-editor';
import { editsIntoStep } from '../../core/scene/into-step';
import { notify } from '../../ui/notices';
import { makeWayBetween } from './diagram-edits';
import { findWire, fitOf } from './fit';
import { askForValue, valueTargetOf } from './value-dialog';

/** The ends of the wire that was last clicked. */
export const selectedWireOf = perEditor(() => createStore<{ readonly ends?: ConnectionData }>(() => ({})));

export function selectedWire(editor: Editor): ConnectionData | undefined {
  return findWire(editor.stage.scene, selectedWireOf(editor).getState().ends);
}

/** Wires a signal to a slot. For an event, the user is first asked for the value to send. */
export async function connect(editor: Editor, from: string, to: string): Promise<void> {
  const fit = fitOf(editor, { from, to });
  if (fit.how === 'refused') throw new InputError(fit.reason);
  const target = valueTargetOf(editor, to);
  const wire =
    fit.how === 'withValue' && target ? await askForValue({ from, to }, target, fit.mayPassOn) : { from, to };
  if (!wire) return;
  const warning = loopWarningFor(editor.stage, wire);
  if (warning) notify({ kind: 'warning', message: warning });
  editor.history.edit(
    `Wire ${from} to ${to}`,
    (scene) => withConnection(scene, wire),
    ...(warning ? [] : editsIntoStep(editor, [wire])),
  );
  makeWayBetween(editor, splitPort(from)[0], splitPort(to)[0]);
}

/** Adds an action and a wire to it or from it, as one undo step. */
export function addWiredAction(editor: Editor, action: ItemData, wire: ConnectionData): void {
  editor.history.edit(
    `Add ${action.id}`,
    (scene) => withConnection(withItem(scene, 'actions', action), wire),
    ...editsIntoStep(editor, [wire]),
  );
}

export function disconnect({ history }: Editor, wire: ConnectionData): void {
  history.edit(`Remove the wire to ${wire.to}`, (scene) => withoutConnections(scene, [wire]));
}

/** Replaces the wire between the same two ports. */
export function changeWire({ history }: Editor, wire: ConnectionData): void {
  history.edit(`Edit the wire to ${wire.to}`, (scene) => withConnection(scene, wire));
}
