import {
  BoxGeometry,
  ConeGeometry,
  CylinderGeometry,
  Mesh,
  Raycaster,
  SphereGeometry,
  TorusGeometry,
} from 'three';
import { describe, expect, test } from 'vitest';
import { svgOf } from '../../../shared/exports/svg';
import { item, moving, node, stageOf, turn, wires } from '../stage-of';

const camera = { position: [2, 3, 9], target: [0, 0, 0] };

describe('solids', () => {
  test.each([
    ['solidBox', new BoxGeometry(1, 1, 1)],
    ['solidSphere', new SphereGeometry(0.5, 96, 48)],
    ['solidCylinder', new CylinderGeometry(0.4, 0.4, 1, 128)],
    ['solidCone', new ConeGeometry(0.4, 1, 128)],
    ['solidRing', new TorusGeometry(0.7, 0.06, 24, 128)],
  ])('a turned, stretched %s is picked where three.js hits a fine mesh of it', (type, geometry) => {
    const user = stageOf({
      camera,
      widgets: [item(type)('it', { rotation: turn(40, 25, 10), scale: [4, 3, 5] })],
    });
    const mesh = new Mesh(geometry);
    mesh.matrixWorld.copy(user.stage.widget('it').matrix);
    let hits = 0;
    let disagreements = 0;
    for (let i = 0; i < 250; i++) {
      const pixel = [150 + ((i * 0.7549) % 1) * 500, 50 + ((i * 0.5698) % 1) * 500];
      const ray = user.view().rayAt(pixel);
      const theirs = new Raycaster(ray.origin, ray.direction).intersectObject(mesh)[0]?.point;
      const ours = user.router.widgets.picker.pick(pixel, user.view(), 0)?.point;
      if (ours && theirs) hits++;
      if (ours && theirs ? ours.distanceTo(theirs) > 0.02 : ours !== theirs) disagreements++;
    }
    expect(hits).toBeGreaterThan(15);
    // A ray that grazes the outline may miss the mesh, which lies just inside the exact shape.
    expect(disagreements).toBeLessThanOrEqual(1);
  });

  test('a press goes through the hole of a ring, and a hair-thin arrow can still be grabbed', () => {
    const user = stageOf({
      widgets: [
        item('solidRing')('ring'),
        item('solidArrow')('arrow', { radius: 0.001, position: [0, 2, 0] }),
      ],
    });
    expect(
      [
        [0, 0, 0],
        [0.7, 0, 0],
        [0.5, 2.04, 0],
        [0.5, 2.08, 0],
      ].map((place) => user.click(place)),
    ).toEqual([false, true, true, false]);
  });

  test('a widget is dragged over the front of a cylinder, and keeps to its outline beyond it', () => {
    const bead = node('bead', { position: [0, 0, 1], ...moving({ type: 'widget', widget: 'can' }) });
    const user = stageOf({ widgets: [item('solidCylinder')('can', { radius: 1, height: 2 }), bead] });
    user.drag('bead', [0.6, 0.5, 0]);
    expect(user.positionOf('bead')).toBeNear([0.6, 0.5, 0.8]);
    user.drag('bead', [3, 0.5, 0]);
    expect(user.positionOf('bead')).toBeNear([1, 0.5, 0], 1e-6);
  });

  test.each([[[1, 1, 1]], [[-1, 1, 1]]])(
    'in SVG a box of scale %j shows three faces, each lit differently, or alike when flat',
    (scale) => {
      const { stage } = stageOf({ camera, widgets: [item('solidBox')('it', { scale })] });
      const fills = () => [...svgOf(stage).matchAll(/fill="(#\w+)"/g)].map(([, fill]) => fill);
      expect([fills().length, new Set(fills()).size]).toEqual([3, 3]);
      stage.widget('it').set({ skin: 'flat', color: '#ff0000' });
      expect(fills()).toEqual(['#ff0000', '#ff0000', '#ff0000']);
    },
  );
});

describe('a text label', () => {
  test('shows the size of a box in mm, while the box sizes a solid', () => {
    const user = stageOf({
      camera,
      widgets: [
        item('box')('box'),
        item('solidBox')('block', { locked: true }),
        item('textLabel')('size', { unit: 'mm', unitsPerLength: 10, position: [0, 2, 0] }),
      ],
      connections: wires('box.boxChanged > block.box', 'box.sizeChanged > size.value'),
    });
    user.drag([1, 0, 0], [1.5, 0, 0]);
    expect(user.stage.get('size.textChanged')).toBe('25 × 20 × 20 mm');
    expect(user.stage.get('block.boxChanged')).toEqual({
      center: [0.25, 0, 0],
      rotation: [0, 0, 0, 1],
      size: [2.5, 2, 2],
    });
  });

  test('is dragged by its text, and stays text in SVG', () => {
    const user = stageOf({ widgets: [item('textLabel')('note', { text: '<b>Top</b> {}', lift: 30 })] });
    expect(user.click([400, 300])).toBe(false);
    user.drag([430, 270], [530, 270]);
    expect(user.positionOf('note')).toBeNear([1, 0, 0]);
    expect(svgOf(user.stage)).not.toContain('<b>');
    expect(user.stage.get('note.textChanged')).toBe('<b>Top</b> –');
  });
});

describe('regions', () => {
  test('a handle sets one radius about the centre, and the measures follow', () => {
    const user = stageOf({
      widgets: [item('ellipseRegion')('roi', { radiusX: 1, radiusY: 0.5, scale: [2, 1, 1] })],
    });
    user.drag([0, -0.5, 0], [0.3, -1, 0]);
    const get = (name) => user.stage.get(`roi.${name}Changed`);
    expect([get('radiusX'), get('radiusY'), get('area'), ...get('point')]).toBeNear([
      2,
      1,
      2 * Math.PI,
      0,
      0,
      0,
    ]);
    // 8 E(3/4), with the complete elliptic integral of the second kind.
    expect(get('perimeter')).toBeCloseTo(8 * 1.2110560275684594, 10);
  });

  test('a sphere has its volume, tells what is inside, and lets the pointer reach that', () => {
    const user = stageOf({
      widgets: [item('sphereRegion')('roi', { radius: 2 }), node('probe', { position: [1, 1, 0] })],
      connections: wires('probe.pointChanged > roi.point'),
    });
    const inside = user.record('roi.insideChanged');
    expect(user.stage.get('roi.volumeChanged')).toBeCloseTo((32 * Math.PI) / 3, 10);
    user.drag('probe', [1.5, 1.5, 0]);
    user.stage.set('roi.volume', 36 * Math.PI);
    expect([inside, user.stage.get('roi.radiusChanged')]).toEqual([[false, true], 3]);
  });
});
