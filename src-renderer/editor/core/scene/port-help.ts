import { entryOf } from '../../../../shared/base/json';
import { type ValueType, valueTypes } from '../../../../shared/document/values';
import type { Item } from '../../../../shared/stage/item';

/** What a signal or slot does, and the type of its values, for a tooltip. */
export function portHelp(item: Item, end: 'signals' | 'slots', name: string): string | undefined {
  const port = entryOf<{ type: ValueType; help?: string }>(
    end === 'slots' ? item.slots : item.kind.signals,
    name,
  );
  if (!port) return undefined;
  const { words } = valueTypes[port.type];
  const isTrigger = port.type === 'trigger';
  const slot = isTrigger ? 'is set off by any signal' : `takes ${words}`;
  const event = isTrigger ? 'is an event' : `is an event that carries ${words}`;
  const sort = end === 'slots' ? slot : 'read' in port ? `carries ${words}` : event;
  return `${port.help ?? ''} \`${name}\` ${sort}.`.trim();
}
