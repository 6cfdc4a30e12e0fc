import { Vector3 } from 'three';
import { field } from '../../document/fields';
import type { Triple } from '../../document/scene';
import type { Binding } from '../../stage/bindings';
import { arc, type Part, rodsThrough } from '../../stage/parts';
import { defineWidget } from '../common/define-widget';

const axisColors = ['#f0564a', '#6cc75a', '#4f9cf5'];
const names = ['X', 'Y', 'Z'];

const on = (axis: number, length: number): Triple => new Vector3().setComponent(axis, length).toArray();
const othersOf = (axis: number): number[] => [(axis + 1) % 3, (axis + 2) % 3];

const bindings = names.flatMap((name, axis): Binding[] => {
  const along = { type: 'axis', direction: on(axis, 1), space: 'local' } as const;
  return [
    { input: 'left', part: `move${name}`, behavior: 'move', constraint: along },
    {
      input: 'left',
      part: `slide${name}`,
      behavior: 'move',
      constraint: { type: 'plane', normal: on(axis, 1), space: 'local' },
    },
    { input: 'left', part: `turn${name}`, behavior: 'rotate', constraint: along },
    { input: 'left', part: `scale${name}`, behavior: 'resize', constraint: along },
  ];
});

const modes = {
  move(axis: number, color: string): Part[] {
    const [u, v] = othersOf(axis);
    const center = new Vector3().setComponent(u, 0.3).setComponent(v, 0.3).toArray();
    return [
      {
        shape: 'rod',
        name: `move${names[axis]}`,
        start: on(axis, 0.22),
        end: on(axis, 0.8),
        radius: 0.013,
        color,
      },
      {
        shape: 'cone',
        name: `move${names[axis]}`,
        start: on(axis, 0.8),
        end: on(axis, 1),
        radius: 0.06,
        color,
      },
      {
        shape: 'quad',
        name: `slide${names[axis]}`,
        center,
        across: on(u, 0.08),
        up: on(v, 0.08),
        opacity: 0.7,
        color,
      },
    ];
  },
  turn: (axis: number, color: string): Part[] =>
    rodsThrough(arc(0.8, [0, 2 * Math.PI], 48, othersOf(axis)), false, {
      name: `turn${names[axis]}`,
      radius: 0.014,
      color,
    }),
  scale: (axis: number, color: string): Part[] => [
    {
      shape: 'rod',
      name: `scale${names[axis]}`,
      start: on(axis, 0.22),
      end: on(axis, 0.85),
      radius: 0.013,
      color,
    },
    { shape: 'ball', name: `scale${names[axis]}`, center: on(axis, 0.85), radius: 0.065, color },
  ],
  all: (axis: number, color: string): Part[] => [
    ...modes.move(axis, color),
    // Opposite the arrows, which an arc that is seen edge-on would cover.
    ...rodsThrough(arc(0.72, [Math.PI + 0.15, 1.5 * Math.PI - 0.15], 10, othersOf(axis)), false, {
      name: `turn${names[axis]}`,
      radius: 0.016,
      color,
    }),
    { shape: 'ball', name: `scale${names[axis]}`, center: on(axis, 1.17), radius: 0.05, color },
  ],
};

export const gizmo = defineWidget({
  type: 'gizmo',
  description: 'Arrows, arcs and balls that move, turn and scale it and its children.',
  placedWith: { constantSize: true, onTop: true },
  color: '#e8eaef',
  fields: { mode: field.choice(['all', 'move', 'turn', 'scale']) },
  keepsShape: true,
  bindings: [
    ...bindings,
    { input: 'left', part: 'center', behavior: 'move' },
    { input: 'left', part: 'scaleAll', behavior: 'resize' },
  ],
  parts: ({ props: { mode } }) => [
    { shape: 'ball', name: mode === 'scale' ? 'scaleAll' : 'center', center: [0, 0, 0], radius: 0.05 },
    ...axisColors.flatMap((color, axis) => modes[mode](axis, color)),
  ],
});
