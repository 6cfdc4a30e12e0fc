import type { ItemData, Triple } from '../../document/scene';
import type { Binding, Constraint } from '../../stage/bindings';

export const trackColor = '#8a93a5';

/** With no bindings of its own, a press on it goes to the widget that it is a piece of. */
export function bar(id: string, start: Triple, end: Triple, more: object = {}): ItemData {
  return {
    id,
    type: 'edge',
    start,
    end,
    ends: 'none',
    color: trackColor,
    radius: 0.02,
    bindings: [],
    ...more,
  };
}

export function knob(
  id: string,
  position: Triple,
  color: string,
  constraint?: Constraint,
  more: object = {},
): ItemData {
  return {
    id,
    type: 'node',
    position,
    color,
    bindings: [{ input: 'left', behavior: 'move', constraint }],
    ...more,
  };
}

export const endBindings: readonly Binding[] = [{ input: 'left', part: 'end', behavior: 'moveEnd' }];
