import { expect, test } from 'vitest';
import { History } from '../../../shared/document/history';
import { node, stageOf } from '../stage-of';

test('undo does nothing during a drag, and works again after it', () => {
  const user = stageOf({ widgets: [node('first'), node('second', { position: [2, 0, 0] })] });
  const history = new History(user.stage);
  const positions = () => ['first', 'second'].map(user.positionOf);
  user.drag('first', [0, 1, 0]);
  user.press('second');
  user.moveTo([3, 0, 0]);
  history.goTo(0);
  expect(positions()).toBeNear([0, 1, 0, 3, 0, 0]);
  user.release();
  expect([history.position, history.steps.length]).toEqual([2, 2]);
  history.goTo(0);
  expect(positions()).toBeNear([0, 0, 0, 2, 0, 0]);
});
