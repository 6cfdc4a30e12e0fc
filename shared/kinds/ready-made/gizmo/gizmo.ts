import type { Field } from '../../../document/fields';
import type { Binding } from '../../../stage/bindings';
import { stores } from '../../../stage/kind';
import { defineWidget } from '../../common/define-widget';
import { portsFor, storedNumber } from '../../common/quantities';
import { gizmoBehaviors } from './drags';
import { axisNames, gizmoFields } from './fields';
import { alongAxis, handlesOf } from './handles';

const axisBindings = axisNames.flatMap((name, axis): Binding[] => {
  const along = { type: 'axis', direction: alongAxis(axis, 1), space: 'local' } as const;
  const across = { type: 'plane', normal: alongAxis(axis, 1), space: 'local' } as const;
  return [
    { input: 'left', part: `move${name}`, behavior: 'move', constraint: along },
    { input: 'left', part: `slide${name}`, behavior: 'move', constraint: across },
    { input: 'left', part: `turn${name}`, behavior: 'rotate', constraint: along },
    { input: 'left', part: `scale${name}`, behavior: 'resize', constraint: along },
  ];
});

const numberPorts = portsFor(
  {},
  Object.fromEntries(
    Object.entries<Field>(gizmoFields).flatMap(([name, { type, help = '' }]) =>
      type === 'number' ? [[name, storedNumber(name, help)]] : [],
    ),
  ),
);

export const gizmo = defineWidget({
  type: 'gizmo',
  description: 'Arrows, arcs and balls that move, turn and scale it and its children.',
  placedWith: { constantSize: true, onTop: true },
  color: '#e8eaef',
  fields: gizmoFields,
  keepsShape: true,
  followsView: true,
  ignoresModifiers: true,
  bindings: [
    ...axisBindings,
    { input: 'left', part: 'center', behavior: 'move' },
    { input: 'left', part: 'scaleAll', behavior: 'resize' },
    { input: 'left', part: 'turnView', behavior: 'rotate' },
  ],
  behaviors: gizmoBehaviors,
  parts: handlesOf,
  signals: numberPorts.signals,
  slots: {
    ...numberPorts.slots,
    mode: {
      ...stores('mode', 'text'),
      help: 'Chooses which handles it shows: `all`, `move`, `turn` or `scale`.',
    },
    space: {
      ...stores('space', 'text'),
      help: 'Chooses the axes that it moves and turns along: `local` or `world`.',
    },
  },
});
