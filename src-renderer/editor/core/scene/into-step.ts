import { InputError } from '../../../../shared/base/input-error';
import { type ConnectionData, type SceneData, splitPort } from '../../../../shared/document/scene';
import type { Stage } from '../../../../shared/stage/stage';
import { notify } from '../../ui/notices';
import type { Editor } from '../editor';
import { quietCopyOf } from './quiet-copy';
import { slotAt } from './slot-values';

type Edit = (scene: SceneData) => SceneData | undefined;

/**
 * The edits that give the slots at the ends of these wires what their signals hold, and do the same beyond any
 * action that they feed. A change to the document alone writes to no slot that stores its value.
 */
export function editsIntoStep({ stage, isDesigning }: Editor, wires: readonly ConnectionData[]): Edit[] {
  if (isDesigning) return [() => sendAlong(stage, wires, warnOfRefusal)];
  // In Preview the design gets the designed values, from a copy, and the played ones are only shown.
  const inDesign: Edit = (scene) => {
    const copy = quietCopyOf(stage, scene);
    sendAlong(copy, wires);
    const { widgets, actions, controls } = copy.toJSON();
    copy.dispose();
    return { ...scene, widgets, actions, controls };
  };
  const inPreview: Edit = () => {
    stage.play.drive(() => sendAlong(stage, wires, warnOfRefusal));
    return undefined;
  };
  return [inDesign, inPreview];
}

function warnOfRefusal({ from, to }: ConnectionData, { message }: InputError): void {
  notify({ kind: 'warning', message: `${to} cannot take what ${from} holds now.`, detail: message });
}

function sendAlong(
  stage: Stage,
  wires: readonly ConnectionData[],
  onRefusal?: typeof warnOfRefusal,
): undefined {
  const pending = new Set(wires);
  for (const wire of pending) {
    const slot = slotAt({ stage }, wire.to);
    if (!slot || wire.value !== undefined) continue;
    const { type, live, isTimingSensitive } = slot.item.slots[slot.name];
    if (live) for (const next of wiresFrom(stage, splitPort(wire.to)[0])) pending.add(next);
    // Sending to these would make something happen, rather than set something.
    if (live || type === 'trigger' || isTimingSensitive) continue;
    const value = stage.get(wire.from);
    try {
      if (value !== undefined) stage.set(wire.to, value);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      onRefusal?.(wire, error);
    }
  }
}

/** The wires that start at any of an item's signals. */
export function wiresFrom({ scene }: Stage, id: string): ConnectionData[] {
  return scene.connections.filter(({ from }) => splitPort(from)[0] === id);
}
