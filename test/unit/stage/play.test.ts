import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { History } from '../../../shared/document/history';
import { PreviewChanges } from '../../../shared/stage/preview-changes';
import { item, node, stageOf, wires } from '../stage-of';

const scene = {
  widgets: [node('a'), node('b', { position: [0, 2, 0] }), node('other', { position: [-2, 0, 0] })],
  connections: wires('a.pointChanged > b.position'),
};

function editorOf(contents = scene, mode = 'design') {
  const user = stageOf(contents);
  const preview = new PreviewChanges(user.stage);
  user.stage.play.setMode(mode);
  return { ...user, preview, history: new History(user.stage), stored: (id) => user.stage.item(id).data };
}

test('what is driven is shown, with all that its wires do, and is never saved or undone', () => {
  const { stage, history, positionOf, drag } = editorOf();
  const { mark } = history;
  stage.play.drive(() => stage.set('a.position', [1, 1, 0]));
  expect(positionOf('b')).toEqual([1, 1, 0]);
  expect([stage.toJSON().widgets, history.mark]).toEqual([scene.widgets, mark]);
  drag('other', [-1, 0, 0]);
  expect(history.steps[0].patches.map(({ after }) => after.id)).toEqual(['other']);
  expect(stage.toJSON().widgets.slice(0, 2)).toEqual(scene.widgets.slice(0, 2));
});

test('an edit of a driven widget stores only the field that it changes', () => {
  const { stage, stored, positionOf } = editorOf();
  stage.play.drive(() => stage.set('other.position', [1, 1, 0]));
  stage.set('other.color', '#123456');
  expect([stored('other'), positionOf('other')]).toEqual([
    { ...scene.widgets[2], color: '#123456' },
    [1, 1, 0],
  ]);
});

test('Escape takes back the drag and what it caused, and not what the application set meanwhile', () => {
  const { stage, press, moveTo, key, stored } = editorOf(scene, 'application');
  stage.on('a.pointChanged', ([x]) => x > 1 && stage.set('a.position', [1, 0, 0]));
  press('a');
  moveTo([2, 0, 0]);
  stage.set('other.position', [-3, 0, 0]);
  stage.set('a.color', '#123456');
  moveTo([3, 0, 0]);
  key('Escape');
  expect(['a', 'b', 'other'].map(stored)).toEqual([
    node('a', { color: '#123456' }),
    scene.widgets[1],
    node('other', { position: [-3, 0, 0] }),
  ]);
});

test('what the application sets before, during and after a drag is in no step, and outlasts undo and redo', () => {
  const { stage, history, press, moveTo, release, stored } = editorOf();
  stage.set('a.color', '#123456');
  press('a');
  moveTo([1, 0, 0]);
  stage.set('a.label', 'during');
  release();
  stage.widget('a').set({ radius: 0.3 });
  const fromApplication = { color: '#123456', label: 'during', radius: 0.3 };
  history.goTo(0);
  expect([stored('a'), history.steps.length]).toEqual([node('a', fromApplication), 1]);
  history.goTo(1);
  expect(stage.toJSON().widgets[0]).toEqual(node('a', { ...fromApplication, position: [1, 0, 0] }));
});

test('undo finds its item after the application has deleted another', () => {
  const { stage, history, drag } = editorOf();
  drag('other', [-1, 0, 0]);
  stage.item('a').delete();
  history.goTo(0);
  expect(stage.toJSON().widgets).toEqual(scene.widgets.slice(1));
});

test('leaving Preview puts the designed scene and its camera back, and an edit made meanwhile stays', () => {
  const { stage, history, drag, positionOf } = editorOf(
    {
      ...scene,
      actions: [item('camera')('eye')],
      connections: [...scene.connections, ...wires('a.pointChanged > eye.target')],
    },
    'preview',
  );
  const { camera } = stage;
  drag('a', [1, 1, 0]);
  history.change('Colour', () => stage.set('a.color', '#123456'));
  expect([positionOf('b'), stage.camera.target]).toEqual([
    [1, 1, 0],
    [1, 1, 0],
  ]);
  stage.play.setMode('design');
  expect(['a', 'b'].map(positionOf)).toEqual([
    [0, 0, 0],
    [0, 2, 0],
  ]);
  expect([stage.camera, stage.item('a').props.color, history.steps.length]).toEqual([camera, '#123456', 1]);
});

test.each(['during', 'after'])('keeping Preview’s changes %s it makes one step', (when) => {
  const { stage, preview, history, drag, positionOf } = editorOf(scene, 'preview');
  expect(preview.canKeep).toBe(false);
  drag('other', [-1, 0, 0]);
  drag('a', [1, 1, 0]);
  stage.widget('b').position = new Vector3(3, 3, 0);
  if (when === 'after') stage.play.setMode('design');
  expect([preview.canKeep, history.steps]).toEqual([true, []]);
  history.change('Keep', () => preview.keep());
  stage.play.setMode('design');
  expect(stage.toJSON().widgets.map(({ position }) => position)).toEqual([
    [1, 1, 0],
    [3, 3, 0],
    [-1, 0, 0],
  ]);
  expect([preview.canKeep, history.steps.length, positionOf('b')]).toEqual([false, 1, [3, 3, 0]]);
  history.goTo(0);
  expect(stage.toJSON().widgets).toEqual(scene.widgets);
});

test('a change to a transfer function in Preview stays, as a step', () => {
  const fn = {
    layers: [
      {
        type: 'curves',
        opacityPoints: [
          [0, 0],
          [1, 1],
        ],
        colorPoints: [[0, 1, 1, 1]],
      },
    ],
  };
  const { stage, history } = editorOf({ actions: [item('transferFunction')('tf')] }, 'preview');
  const gesture = stage.gesture('Edit');
  stage.item('tf').set({ function: fn, brushSize: 0.1 });
  gesture.finish();
  stage.play.setMode('design');
  expect([stage.toJSON().actions, history.steps.length]).toEqual([
    [item('transferFunction')('tf', { function: fn })],
    1,
  ]);
});

test('each instance of a component plays apart, and keeping stores its overrides', () => {
  const { stage, preview, history, drag } = editorOf(
    {
      components: [
        {
          id: 'knob',
          widgets: [item('slider')('s'), node('n', { position: [0, 1, 0] })],
          signals: [{ name: 'value', inner: 's.valueChanged' }],
        },
      ],
      widgets: [item('component:knob')('one'), item('component:knob')('two', { position: [0, -2, 0] })],
    },
    'preview',
  );
  drag([0, 0, 0], [0.5, 0, 0]);
  history.change('Colour', () => stage.widget('one').pieces.items.get('n').set({ color: '#123456' }));
  expect([stage.get('one.value'), stage.get('two.value')]).toEqual([0.75, 0.5]);
  expect(stage.item('one').data.overrides).toEqual({ 'n.color': '#123456' });
  history.change('Keep', () => preview.keep());
  expect(stage.item('one').data.overrides).toEqual({ 'n.color': '#123456', 's.value': 0.75 });
});

test('gestures merge into one step by their key, and never by their label', () => {
  const { stage, history } = editorOf();
  const type = (label, mergeKey) => {
    const gesture = stage.gestures.begin({ label: 'Type into a', mergeKey });
    stage.set('a.label', label);
    gesture.finish();
  };
  const key = {};
  type('x');
  type('xy');
  type('xyz', key);
  type('xyzw', key);
  expect(history.steps).toHaveLength(3);
  history.goTo(2);
  expect(stage.item('a').props.label).toBe('xy');
});
