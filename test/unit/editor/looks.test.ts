import fc from 'fast-check';
import { Euler, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { svgOf } from '../../../shared/exports/svg';
import { kindGroups } from '../../../shared/kinds/built-in-kinds';
import { sizeOf } from '../../../src-renderer/editor/app/pane-sizes';
import { cubeFaces, halfLabelOf } from '../../../src-renderer/editor/features/viewport/cube-faces';
import { lookOf } from '../../../src-renderer/runtime/overlay/look';
import { item } from '../stage-of';
import { TestEditor } from './test-editor';

test('no two tiles of the palette have the same name', () => {
  const labels = Object.values(kindGroups).flatMap((kinds) => kinds.map(({ label }) => label));
  expect(labels.filter((label, i) => labels.indexOf(label) !== i)).toEqual([]);
});

test('the view cube names the side that faces the camera, and no name covers another', () => {
  const angle = fc.double({ min: -Math.PI, max: Math.PI, noNaN: true });
  fc.assert(
    fc.property(angle, angle, (pitch, yaw) => {
      const turned = (...axis) => new Vector3(...axis).applyEuler(new Euler(pitch, yaw, 0, 'YXZ'));
      const faces = cubeFaces({ right: turned(1, 0, 0), up: turned(0, 1, 0), forward: turned(0, 0, -1) });
      expect(faces.length).toBeGreaterThanOrEqual(3);
      for (const a of faces)
        for (const b of faces.filter((other) => other !== a)) {
          const room = halfLabelOf(a.name).add(halfLabelOf(b.name)).subScalar(3);
          const apart = a.label.clone().sub(b.label);
          expect(Math.abs(apart.x) > room.x || Math.abs(apart.y) > room.y).toBe(true);
        }
    }),
    { seed: 1, numRuns: 300 },
  );
  const front = cubeFaces({
    right: new Vector3(1, 0, 0),
    up: new Vector3(0, 1, 0),
    forward: new Vector3(0, 0, -1),
  });
  expect(front.map(({ name, label }) => `${name} ${Math.sign(label.x)} ${Math.sign(label.y)}`)).toEqual([
    'Front 0 0',
    'Right 1 0',
    'Left -1 0',
    'Top 0 -1',
    'Bottom 0 1',
  ]);
});

test('a size that was chosen on a large screen leaves the viewport a third of a small one', () => {
  const small = { width: 1024, height: 640 };
  expect(1024 - sizeOf('left', small, 900) - sizeOf('right', small, 900)).toBeGreaterThan(1024 / 3);
  expect([sizeOf('left', small, 260), sizeOf('dock', small, 300)]).toEqual([260, 300]);
});

test('a label or toggle has a plate only while its default text would lie on the scene', () => {
  const [label, toggle] = ['label', 'toggle'].map(item);
  const { stage } = new TestEditor({
    registry: [
      item('style')('ink', { text: '#111' }),
      item('style')('large', { fontSize: 20 }),
      item('border')('line'),
    ],
    controls: [
      item('page')('page'),
      item('panel')('panel', { parent: 'page' }),
      toggle('loose', { parent: 'page' }),
      label('big', { parent: 'page', style: 'large' }),
      label('framed', { parent: 'page', border: 'line' }),
      label('dark', { parent: 'page', style: 'ink' }),
      toggle('held', { parent: 'panel' }),
    ],
  });
  const plates = ['loose', 'big', 'framed', 'dark', 'held'].map((id) => lookOf(stage.item(id), []).plate);
  expect(plates).toEqual(['text', 'text', 'box', undefined, undefined]);
});

test('in an SVG, white text and a white ball are outlined in a dark colour, and black text in white', () => {
  const text = (id, color) => item('textLabel')(id, { color, background: false });
  const { stage } = new TestEditor({
    widgets: [
      text('white', '#fff'),
      text('black', '#000'),
      item('node')('ball', { color: '#fff' }),
      item('node')('plain'),
    ],
  });
  const svg = svgOf(stage);
  expect(svg).toMatch(/stroke="#1b1d22"[^>]*>white</);
  expect(svg).toMatch(/stroke="#fff"[^>]*>black</);
  expect([...svg.matchAll(/<circle.*fill="(.*?)"/g)].map(([, fill]) => fill)).toEqual([
    '#6b7280',
    '#fff',
    '#ffb454',
  ]);
});
