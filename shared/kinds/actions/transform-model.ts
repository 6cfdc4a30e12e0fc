import { MathUtils, Quaternion } from 'three';
import { tidy } from '../../base/json';
import { field } from '../../document/fields';
import type { Rotation, Triple } from '../../document/scene';
import type { ValueType } from '../../document/values';
import type { SlotSpec } from '../../stage/kind';
import type { Item } from '../../stage/item';
import { rotationOf, vectorOf } from '../../stage/pose';
import { defineAction } from '../common/define-action';

const targetOf = (action: Item): Item | undefined => action.find(action.props.target as string | undefined);

/** A slot that stands for the target's slot of the same name. */
function forwarded(name: string, type: ValueType, help: string): SlotSpec {
  return {
    type,
    help,
    read(action: Item) {
      const slot = targetOf(action)?.ports.find('slots', name);
      return slot && action.stage.transitions.valueOf(slot);
    },
    receive: (action: Item, value: unknown) => targetOf(action)?.send(name, value),
  } as SlotSpec;
}

/** How far a widget is turned about an axis, from −180 to 180 degrees. */
function degreesAbout(axis: Triple, [x, y, z, w]: Rotation): number {
  return tidy(
    MathUtils.radToDeg(
      2 *
        Math.atan2(
          vectorOf(axis)
            .normalize()
            .dot(vectorOf([x, y, z])),
          w,
        ),
    ),
    1,
  );
}

export const transformModel = defineAction({
  type: 'transformModel',
  description: 'Moves, turns and scales a model or any other widget.',
  fields: {
    target: field.reference('widgets', undefined, { help: 'The widget to move.' }),
    axis: field.direction([0, 1, 0], { help: 'What `angle` turns about, in world space.' }),
  },
  drives: (action) => [targetOf(action)],
  slots: {
    position: forwarded('position', 'vector', 'Moves the target to this point.'),
    rotation: forwarded('rotation', 'rotation', 'Gives the target this rotation.'),
    scale: forwarded('scale', 'vector', 'Gives the target this scale.'),
    angle: {
      type: 'number',
      help: 'Turns the target to this angle about `axis`, in degrees.',
      read(action) {
        const rotation = targetOf(action)?.read('rotationChanged') as Rotation | undefined;
        const degrees = rotation && degreesAbout(action.props.axis, rotation);
        // Whole turns leave no trace in a rotation, so they are taken from the last angle that was given.
        const last = (action.memory.angle ?? 0) as number;
        return degrees === undefined ? undefined : degrees + 360 * Math.round((last - degrees) / 360);
      },
      receive(action, degrees) {
        action.remember({ angle: degrees });
        const axis = vectorOf(action.props.axis).normalize();
        action.send(
          'rotation',
          rotationOf(new Quaternion().setFromAxisAngle(axis, MathUtils.degToRad(degrees))),
        );
      },
    },
    size: {
      type: 'number',
      help: 'Gives the target this scale along all three axes.',
      read: (action) => (targetOf(action)?.read('scaleChanged') as Triple | undefined)?.[1],
      receive(action, size) {
        const scale = Math.max(size, 1e-6);
        action.send('scale', [scale, scale, scale]);
      },
    },
  },
});
