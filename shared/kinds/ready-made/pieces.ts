import type { ItemData, Triple } from '../../document/scene';
import type { Binding, Constraint } from '../../stage/bindings';

export const trackColor = '#8a93a5';

/** A plain line. It has no bindings, so a press on it goes to the widget that it is a piece of. */
export function bar(id: string, start: Triple, end: Triple, fields: object = {}): ItemData {
  return {
    id,
    type: 'edge',
    start,
    end,
    ends: 'none',
    color: trackColor,
    radius: 0.02,
    bindings: [],
    ...fields,
  };
}

/** A ball that the left button moves. */
export function knob(
  id: string,
  position: Triple,
  color: string,
  constraint?: Constraint,
  fields: object = {},
): ItemData {
  return {
    id,
    type: 'node',
    position,
    color,
    bindings: [{ input: 'left', behavior: 'move', constraint }],
    ...fields,
  };
}

/** For a bar whose ends can be dragged. */
export const endBindings: readonly Binding[] = [{ input: 'left', part: 'end', behavior: 'moveEnd' }];
