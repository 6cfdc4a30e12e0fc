import { expect, test } from 'vitest';
import { withFields, withoutItems } from '../../../shared/document/edits';
import { excerptOf, withExcerpt } from '../../../shared/document/excerpts';
import { rejoined } from '../../../shared/document/cut-links';
import { edge, item, moving, node, stageOf, wires } from '../stage-of';

const bead = node('bead', moving({ type: 'widget', widget: 'track' }));
const connections = wires('track.lengthChanged > size.value', 'bead.pointChanged > track.start');

/** Cuts the track, edits the rest, and pastes the track. */
function cutAndPasted(meanwhile = (scene) => scene) {
  const { stage } = stageOf({ widgets: [bead, item('slider')('size'), edge('track')], connections });
  const { scene: before, kinds } = stage;
  const after = withoutItems(before, ['track'], kinds);
  const { scene } = withExcerpt(meanwhile(after, kinds), excerptOf(before, ['track']), kinds);
  expect(scene).toMatchObject({ connections: [] });
  return { before, scene: rejoined(scene, { before, after }, kinds) };
}

test('what is cut and pasted back has its wires and the references to it again', () => {
  const { before, scene } = cutAndPasted();
  expect(scene).toEqual(before);
});

test('edits between the cut and the paste stay', () => {
  const edits = { ...moving({ type: 'axis' }), radius: 2 };
  const { scene } = cutAndPasted((after, kinds) =>
    withFields(withoutItems(after, ['size'], kinds), 'bead', edits),
  );
  expect(scene.widgets).toEqual([node('bead', edits), edge('track')]);
  expect(scene.connections).toEqual([connections[1]]);
});

test('a wire does not come back to a namesake that lacks its port', () => {
  const { scene } = cutAndPasted((after) => withFields(after, 'size', { type: 'node' }));
  expect(scene.connections).not.toContainEqual(connections[0]);
});
