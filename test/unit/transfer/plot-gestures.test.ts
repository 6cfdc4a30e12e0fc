import { expect, test } from 'vitest';
import { faceOfView } from '../../../shared/kinds/volumes/transfer-view/view-contents';
import { viewAround } from '../../../shared/transfer/view/axes';
import { placeOf } from '../../../shared/transfer/view/plot';
import { stageOf, wires } from '../stage-of';

const ellipse = { type: 'ellipse', name: 'Core', value: [100, 160], gradient: [40, 80], focus: [130, 60] };

function plot() {
  const user = stageOf({
    widgets: [{ id: 'view', type: 'transferView' }],
    actions: [{ id: 'fn', type: 'transferFunction', function: { layers: [ellipse] } }],
    connections: wires('view.functionChanged > fn.function'),
  });
  const labels = [];
  user.stage.gestureEnded.connect((label) => labels.push(label));
  const at = (...point) => [...placeOf(faceOfView(user.stage.widget('view')), point), 0];
  return { ...user, labels, at, layer: () => user.stage.get('fn.functionChanged').layers[0] };
}

test('a shape that is dragged far out of the plot stays within reach', () => {
  const { drag, at, layer } = plot();
  drag(at(142, 60), [799, 0]);
  // Its bottom left corner stays 2% inside the plot, which is 255 wide and 128 high.
  expect([layer().value[0], layer().gradient[0]]).toBeNear([249.9, 125.44], 0.2);
  drag(at(layer().value[0], layer().gradient[0]), at(150, 60));
  expect([layer().value[0], layer().gradient[0]]).toBeNear([150, 60], 0.2);
});

test('each gesture in the plot has its own name in the history', () => {
  const { stage, drag, at, labels } = plot();
  drag(at(142, 60), at(145, 60), 'ctrl+left');
  drag(at(142, 60), at(142, 58), 'shift+left');
  drag(at(160, 80), at(170, 80));
  drag(at(150, 60), at(152, 60));
  stage.set('view.tool', 'paint');
  drag(at(20, 20), at(40, 20));
  expect(labels).toEqual([
    'Change the colour of Core',
    'Change the opacity of Core',
    'Resize the shape: Core',
    'Move Core',
    'Paint a stroke',
  ]);
});

test('a shape that an older scene has outside the plot can be brought into view', () => {
  const view = { value: [0, 50], gradient: [0, 100] };
  expect(viewAround({ layers: [ellipse] }, view).value).toBeNear([-3.2, 163.2]);
  expect(viewAround({ layers: [ellipse] }, { ...view, value: [0, 120] })).toBeUndefined();
});
