import { InputError } from '../../../../shared/base/input-error';
import { type ConnectionData, splitPort } from '../../../../shared/document/scene';
import { notify } from '../../ui/notices';
import type { Editor } from '../editor';
import { slotAt } from './slot-values';

/**
 * Gives the slots at the ends of these wires what their signals hold now, and does the same beyond any action that
 * they feed. A change to the document alone writes to no slot that stores its value. Call it within an undo step.
 */
export function bringIntoStep(editor: Editor, wires: readonly ConnectionData[]): undefined {
  const { stage } = editor;
  const pending = new Set(wires);
  for (const wire of pending) {
    const slot = slotAt(editor, wire.to);
    if (!slot || wire.value !== undefined) continue;
    const { type, live, isTimingSensitive } = slot.item.slots[slot.name];
    if (live) for (const next of wiresFrom(editor, splitPort(wire.to)[0])) pending.add(next);
    // Sending to these would make something happen, rather than set something.
    if (live || type === 'trigger' || isTimingSensitive) continue;
    const value = stage.get(wire.from);
    try {
      if (value !== undefined) stage.set(wire.to, value);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      notify({
        kind: 'warning',
        message: `${wire.to} cannot take what ${wire.from} holds now.`,
        detail: error.message,
      });
    }
  }
}

/** The wires that start at any of an item's signals. */
export function wiresFrom({ stage }: Editor, id: string): ConnectionData[] {
  return stage.scene.connections.filter(({ from }) => splitPort(from)[0] === id);
}
