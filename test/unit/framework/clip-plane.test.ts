import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { clipPlanesOn } from '../../../shared/kinds/actions/cut-planes';
import { frame, stageOf, wires } from '../stage-of';

test('a clip plane cuts away the side that its frame faces, and the other side once flipped', () => {
  const { stage } = stageOf({
    widgets: [{ id: 'scan', type: 'volume' }, frame('cutter', { position: [0, 0, 1] })],
    actions: [{ id: 'cut', type: 'clipPlane', target: 'scan' }],
    connections: wires('cutter.planeChanged > cut.plane'),
  });
  const keptDepths = () => {
    const [plane] = clipPlanesOn(stage.widget('scan'));
    return [-2, 0.5, 1.5, 3].filter((z) => plane.distanceToPoint(new Vector3(0, 0, z)) > 0);
  };
  expect(keptDepths()).toEqual([-2, 0.5]);
  stage.set('cut.flip', true);
  expect(keptDepths()).toEqual([1.5, 3]);
});
