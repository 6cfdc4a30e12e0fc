import { expect, test } from 'vitest';
import { functionOn } from '../../../shared/kinds/volumes/transfer-function';
import { lightOn } from '../../../shared/kinds/actions/light';
import { renamed, withoutItems } from '../../../shared/document/edits';
import { History } from '../../../shared/document/history';
import { item, stageOf } from '../stage-of';

test('the first volume is the first in the document, after a renaming or an undone deletion too', () => {
  const { stage } = stageOf({
    widgets: [item('volume')('a'), item('volume')('b')],
    actions: [item('transferFunction')('t')],
  });
  const history = new History(stage);
  const coloured = () => stage.items.filter((each) => functionOn(each)).map(({ id }) => id);
  history.edit('Rename', (scene) => renamed(scene, 'a', 'z', stage.kinds));
  expect(coloured()).toEqual(['z']);
  history.edit('Delete', (scene) => withoutItems(scene, ['z'], stage.kinds));
  expect(coloured()).toEqual(['b']);
  history.goTo(1);
  expect(coloured()).toEqual(['z']);
});

test('so is the light that counts', () => {
  const { stage } = stageOf({ actions: [item('light')('a'), item('light')('b')] });
  stage.edit((scene) => renamed(scene, 'a', 'z', stage.kinds));
  stage.set('z.direction', [1, 0, 0]);
  stage.set('b.direction', [0, 1, 0]);
  expect(lightOn(stage).direction.toArray()).toEqual([1, 0, 0]);
});
