import { expect, test } from 'vitest';
import { keyboardStopsOf } from '../../../shared/stage/input/keyboard-stops';
import { stepRange } from '../../../shared/stage/input/range-keys';
import { edge, item, moving, node, stageOf } from '../stage-of';

const stopsOf = ({ stage, view }) => keyboardStopsOf(stage, view());

test('each handle of a composed widget is a stop, and what is locked or inert is none', () => {
  const user = stageOf({
    widgets: [
      item('box')('cropBox'),
      node('fixed', { locked: true }),
      node('inert', { bindings: [] }),
      item('dial')('turn'),
    ],
  });
  expect(stopsOf(user).map(({ role, name }) => `${role} ${name}`)).toEqual([
    'handle Crop box',
    ...['x', 'y', 'z'].flatMap((axis) => [`handle Crop box, ${axis} low`, `handle Crop box, ${axis} high`]),
    'slider Turn',
  ]);
  expect(stopsOf(user)[2].value).toBe('size 2, 2, 2, at 1, 0, 0');
});

test('arrow keys drag the one point of a curve that has the focus', () => {
  const points = [
    [-1, 0, 0],
    [0, 1, 0],
    [1, 0, 0],
  ];
  const user = stageOf({ widgets: [item('curve')('path', { points, shape: 'throughPoints' })] });
  user.router.widgets.focusOn(stopsOf(user).find(({ name }) => name === 'Path, point 2').hit, user.view());
  user.key('ArrowUp', 'shift');
  expect(user.stage.get('path.pointsChanged')).toBeNear(points.with(1, [0, 1.2, 0]));
});

test('keys step a bead along its track, and a reversed slider towards its end', () => {
  const { stage } = stageOf({
    widgets: [
      edge('rail'),
      node('bead', moving({ type: 'widget', widget: 'rail' })),
      item('slider')('level', { min: 10, max: 0, value: 5 }),
    ],
  });
  for (const id of ['bead', 'level']) stepRange(stage.widget(id), 'ArrowRight', true);
  expect([...stage.get('bead.pointChanged'), stage.get('level.valueChanged')]).toBeNear([0.2, 0, 0, 4]);
  stepRange(stage.widget('level'), 'End', false);
  expect(stage.get('level.valueChanged')).toBe(0);
});

test('a large scene has a limited number of stops', () => {
  const user = stageOf({ widgets: Array.from({ length: 400 }, (_, i) => node(`n${i}`)) });
  expect(stopsOf(user)).toHaveLength(300);
});
