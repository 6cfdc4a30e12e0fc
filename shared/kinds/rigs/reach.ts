import type { Vector3 } from 'three';
import { field, type PropsOf } from '../../document/fields';
import { arc, type Part, rodsThrough } from '../../stage/parts';
import type { Widget } from '../../stage/widget';
import { degreesAt } from '../actions/angle';
import { defineWidget } from '../common/define-widget';
import { lengthField } from '../common/length-field';
import { type Driver, requireApart, runRig } from './driver';
import { enabledField, enabledSlot } from './enabled';
import { reachFor } from './two-bones';

const joint = (label: string, help: string): ReturnType<typeof field.reference> =>
  field.reference('widgets', undefined, { label, help });

const fields = {
  end: joint('End joint', 'The hand, which goes to the goal.'),
  middle: joint('Middle joint', "The elbow. By default it is the end joint's parent."),
  root: joint(
    'Root joint',
    "The shoulder, which stays where it is. By default it is the middle joint's parent.",
  ),
  goal: joint('Goal', 'The widget to reach for. By default this widget is the goal.'),
  pole: joint('Pole', 'The elbow points towards this widget. By default it bends the way that it was built.'),
  turnsEnd: field.boolean(false, {
    label: 'Turns end joint',
    help: "The end joint takes the goal's rotation too.",
  }),
  showBones: field.boolean(true, { help: 'Draws a rod from each joint to the next.' }),
  radius: lengthField(0.14, 'The radius of its own ball. The bones are thinner.'),
  enabled: enabledField,
};

type Reach = Widget<PropsOf<typeof fields>>;

const boneColor = '#aeb6c4';

/** The root, middle and end joints, or none while any is missing. */
function jointsOf(rig: Reach): Widget[] {
  const end = rig.findWidget(rig.props.end);
  const middle = rig.findWidget(rig.props.middle ?? end?.props.parent);
  const root = rig.findWidget(rig.props.root ?? middle?.props.parent);
  return root && middle && end && new Set([root, middle, end]).size === 3 ? [root, middle, end] : [];
}

const goalOf = (rig: Reach): Widget => rig.findWidget(rig.props.goal) ?? rig;

/** Something about the positions of the joints, if there are any. */
function measured<Value>(rig: Reach, measure: (positions: Vector3[]) => Value): Value | undefined {
  const positions = jointsOf(rig).map(({ position }) => position);
  return positions.length > 0 ? measure(positions) : undefined;
}

function solve(rig: Reach, driver: Driver): void {
  const joints = jointsOf(rig);
  if (joints.length === 0) return;
  const goal = goalOf(rig);
  const pole = rig.findWidget(rig.props.pole);
  for (const each of joints) for (const aim of [goal, pole]) requireApart(rig, each, aim);
  const pose = reachFor(
    joints.map((each) => driver.restPositionOf(each)),
    goal.position,
    pole?.position,
  );
  if (!pose) return;
  const [root, middle, end] = joints;
  const [rootRest, middleRest, endRest] = joints.map((each) => driver.restRotationOf(each));
  // Turning a parent already brings its child into place. Only joints that are no children need moving.
  driver.turn(root, rootRest.premultiply(pose.upperTurn));
  driver.move(middle, pose.middle);
  driver.turn(middle, middleRest.premultiply(pose.lowerTurn));
  driver.move(end, pose.end);
  driver.turn(end, rig.props.turnsEnd ? goal.rotation : endRest.premultiply(pose.lowerTurn));
}

export const reach = defineWidget({
  type: 'reach',
  label: 'Two-bone reach',
  description: 'A goal that an arm of three joints bends to reach.',
  color: '#f0564a',
  fields,
  parts(rig) {
    const { radius, showBones } = rig.props;
    const goal: Part[] = [
      { shape: 'ball', name: 'goal', center: [0, 0, 0], radius },
      ...rodsThrough(arc(1.9 * radius, [0, 2 * Math.PI], 32), false, {
        name: 'goal',
        radius: 0.12 * radius,
        isMark: true,
      }),
    ];
    const joints = showBones ? jointsOf(rig).map(({ position }) => rig.toLocal(position).toArray()) : [];
    return [
      ...(goalOf(rig) === rig ? goal : []),
      ...rodsThrough(joints, false, { radius: 0.4 * radius, color: boneColor }),
    ];
  },
  sources: (rig) => [...jointsOf(rig), rig.findWidget(rig.props.goal), rig.findWidget(rig.props.pole)],
  drives: jointsOf,
  settle: (rig) => runRig(rig, (driver) => solve(rig, driver)),
  signals: {
    angleChanged: {
      type: 'number',
      help: 'The angle between the two bones, in degrees. A straight arm has 180.',
      read: (rig) => measured(rig, ([root, middle, end]) => degreesAt(middle, root, end)),
    },
    reachedChanged: {
      type: 'boolean',
      help: 'Whether the end joint is at the goal.',
      read: (rig) =>
        measured(
          rig,
          ([root, middle, end]) => end.distanceTo(goalOf(rig).position) <= 1e-6 * root.distanceTo(middle),
        ),
    },
  },
  slots: { enabled: enabledSlot },
});
