import { type ConnectionData, type SceneData, splitPort } from '../../../../shared/document/scene';
import { fits, type ValueType, valueTypes } from '../../../../shared/document/values';
import type { Port } from '../../../../shared/stage/graph/wire';
import type { Item } from '../../../../shared/stage/item';
import type { Kind } from '../../../../shared/stage/kind';
import type { Editor } from '../../core/editor';
import { supportFor } from '../../core/feature';
import { fieldForSlot, slotAt, valueTypeOf } from '../../core/scene/slot-values';

export type End = 'signals' | 'slots';

/** How a signal can be wired to a slot. */
export type Fit =
  /** The wire passes on what the signal carries. */
  | { readonly how: 'direct' }
  /** The wire sends a value of its own. With `mayPassOn`, the event may carry a value that fits instead. */
  | { readonly how: 'withValue'; readonly mayPassOn: boolean }
  | { readonly how: 'refused'; readonly reason: string };

export const portsOf = (item: Item, end: End): Kind[End] =>
  end === 'slots' ? item.slots : item.kind.signals;

/** An event says that something has happened. Any other signal carries a state. */
export const isEvent = ({ item, name }: Port): boolean => !('read' in item.kind.signals[name]);

export function signalAt({ stage }: Editor, port: string): Port | undefined {
  const [id, name] = splitPort(port);
  return stage.find(id)?.ports.find('signals', name);
}

const simpleTypes: readonly ValueType[] = ['number', 'boolean', 'text', 'vector'];

/** The types that a slot really takes. One that is declared for any value may be narrower, as Set Property's is. */
export function typesTakenBy(editor: Editor, { item, name }: Port): readonly ValueType[] {
  const { type } = item.slots[name];
  const narrowed = type === 'any' ? supportFor(editor, item.kind).slotField?.(editor, item, name) : undefined;
  if (!narrowed) return [type];
  return narrowed.type === 'value' ? simpleTypes : [valueTypeOf(narrowed) ?? type];
}

/** The type that a signal carries. For one of any type, such as a formula's, it is the type of its present value. */
export function typeCarriedBy({ item, name }: Port): ValueType {
  const { type } = item.kind.signals[name];
  const value = type === 'any' ? item.read(name) : undefined;
  return simpleTypes.find((each) => valueTypes[each].holds(value)) ?? type;
}

/** `names` are the two ports as the user knows them. */
export function fitBetween(editor: Editor, signal: Port, slot: Port, names: ConnectionData): Fit {
  const carried = typeCarriedBy(signal);
  const taken = typesTakenBy(editor, slot);
  const isOutput = slot.item.kind.interfaceOf?.(slot.item).direction === 'output';
  if (taken.includes('trigger') || isOutput) return { how: 'direct' };
  const matches = carried !== 'trigger' && taken.some((type) => fits(carried, type));
  if (isEvent(signal) && (!matches || carried === 'any') && fieldForSlot(editor, slot))
    return { how: 'withValue', mayPassOn: matches };
  if (matches) return { how: 'direct' };
  const wanted = taken.map((type) => valueTypes[type].words).join('; or ');
  return {
    how: 'refused',
    reason: `${names.from} carries ${valueTypes[carried].words}, but ${names.to} takes ${wanted}.`,
  };
}

/** How two ports of the scene can be wired. */
export function fitOf(editor: Editor, wire: ConnectionData): Fit {
  const signal = signalAt(editor, wire.from);
  const slot = slotAt(editor, wire.to);
  if (!signal || !slot)
    return {
      how: 'refused',
      reason: 'A wire runs from a signal, at the right of a box, to a slot, at the left.',
    };
  if (findWire(editor.stage.scene, wire))
    return { how: 'refused', reason: `${wire.from} is wired to ${wire.to} already.` };
  return fitBetween(editor, signal, slot, wire);
}

/** The scene's wire between the same two ports. */
export function findWire(
  { connections }: SceneData,
  ends: ConnectionData | undefined,
): ConnectionData | undefined {
  return connections.find(({ from, to }) => from === ends?.from && to === ends.to);
}
