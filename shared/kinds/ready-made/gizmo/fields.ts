import {
  type Field,
  field,
  type FieldOptions,
  type NumberOptions,
  type PropsOf,
} from '../../../document/fields';
import type { Widget } from '../../../stage/widget';

export const axisNames = ['X', 'Y', 'Z'];

const axes = (options: FieldOptions): Field<string> =>
  field.choice<string>(['xyz', 'x', 'y', 'z', 'xy', 'xz', 'yz', 'none'], { label: 'Axes', ...options });

const step = (options: NumberOptions): Field<number | undefined> =>
  field.optionalNumber({ label: 'Step', min: 0, ...options });

const moveLimit = (end: 'Min' | 'Max', axis: string): Field<number | undefined> =>
  field.optionalNumber({
    section: 'Move',
    label: `${end} ${axis}`,
    help: `The ${end === 'Min' ? 'lowest' : 'highest'} ${axis} that a drag gives its position, relative to its parent.`,
  });

const turnLimit = { section: 'Turn', min: -180, max: 180, unit: '°' };
const scaleLimit = { section: 'Scale', positive: true };

export const gizmoFields = {
  mode: field.choice(['all', 'move', 'turn', 'scale'], { help: 'Which handles it shows.' }),
  space: field.choice(['local', 'world'], {
    help: "Whether it moves and turns along its own axes or the world's. It always scales along its own.",
  }),
  grid: field.boolean(false, {
    help: 'Rounds its position, angle and scale to multiples of the steps, instead of rounding the change.',
  }),
  readout: field.boolean(true, { help: 'Shows how far a drag has moved, turned or scaled it.' }),

  moveAxes: axes({ section: 'Move', help: 'The axes that it can be moved along.' }),
  moveStep: step({ section: 'Move', help: 'Rounds a move along each axis, in world units.' }),
  minX: moveLimit('Min', 'X'),
  maxX: moveLimit('Max', 'X'),
  minY: moveLimit('Min', 'Y'),
  maxY: moveLimit('Max', 'Y'),
  minZ: moveLimit('Min', 'Z'),
  maxZ: moveLimit('Max', 'Z'),

  turnAxes: axes({ section: 'Turn', help: 'The axes that it can be turned about.' }),
  turnStep: step({ section: 'Turn', help: 'Rounds a turn, in degrees.', unit: '°' }),
  minTurn: field.optionalNumber({
    ...turnLimit,
    label: 'Min',
    help: 'The lowest angle about each axis, in degrees.',
  }),
  maxTurn: field.optionalNumber({
    ...turnLimit,
    label: 'Max',
    help: 'The highest angle about each axis, in degrees.',
  }),
  viewRing: field.choice(['inTurnMode', 'always', 'never'], {
    section: 'Turn',
    help: 'When it has a ring that faces the camera. There is none while turning is limited to some axes or angles.',
  }),

  scaleAxes: axes({ section: 'Scale', help: 'The axes that it can be scaled along.' }),
  scaleStep: step({ section: 'Scale', help: 'Rounds the factor that it is scaled by.' }),
  minScale: field.optionalNumber({ ...scaleLimit, label: 'Min', help: 'The lowest scale along each axis.' }),
  maxScale: field.optionalNumber({ ...scaleLimit, label: 'Max', help: 'The highest scale along each axis.' }),
};

export type Gizmo = Widget<PropsOf<typeof gizmoFields>>;

/** The numbers of the axes that a choice such as `xz` names. */
export const axesIn = (choice: string): number[] => [0, 1, 2].filter((axis) => choice.includes('xyz'[axis]));
