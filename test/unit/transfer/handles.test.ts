import fc from 'fast-check';
import { expect, test } from 'vitest';
import { classify } from '../../../shared/transfer/classify';
import { layerKinds } from '../../../shared/transfer/layer-kinds';
import { opacityMarks } from '../../../shared/transfer/layers/curve-handles';

const view = { value: [0, 1000], gradient: [0, 100] };
const box = { value: [200, 400], gradient: [20, 60] };
const handlesOf = (layer) => layerKinds[layer.type].handles(layer, view);
const handle = (layer, name) => handlesOf(layer).find((candidate) => candidate.name === name);

test('the handles of a triangle slide, widen, shear and cut it', () => {
  const triangle = { type: 'triangle', apex: 300, center: 320, width: 100, height: 50, threshold: 10 };
  const dragged = (name, by) => handle(triangle, name).drag(by);
  expect(dragged('apex', [40, 9])).toEqual({ ...triangle, apex: 340, center: 360 });
  expect(dragged('topRight', [15, 9])).toEqual({ ...triangle, width: 130 });
  expect(dragged('topLeft', [15, 9])).toEqual({ ...triangle, width: 70 });
  expect(dragged('top', [30, 25])).toEqual({ ...triangle, center: 350, height: 75, width: 150 });
  expect(dragged('threshold', [99, 5])).toEqual({ ...triangle, threshold: 15 });
});

test.for(['ellipse', 'tent', 'rainbow'])('typing a range for a %s keeps it whole', (type) => {
  const layer = layerKinds[type].create(box);
  const typed = (changes) => layerKinds[type].retyped(layer, { ...layer, ...changes });
  expect(typed({ value: [200, 800] })).toMatchObject({ value: [200, 800], focus: [500, 40] });
  expect(typed({ value: [900, 400] })).toMatchObject({ value: [900, 1100], focus: [1000, 40] });
  expect(typed({ gradient: [20, 10] })).toMatchObject({ gradient: [-30, 10], focus: [300, -10] });
  expect(typed({ focus: [999, 30] }).focus).toEqual([400, 30]);
});

test("the opacity scale's marks are where a curve's points stand", () => {
  for (const { opacity, share } of opacityMarks) {
    const layer = { type: 'curves', opacityPoints: [[500, opacity]] };
    expect(handle(layer, 'opacityPoints0').at).toBeNear([500, 100 * share]);
  }
});

test('a corner resizes a box and carries its focus along, and the focus stays inside', () => {
  const ellipse = layerKinds.ellipse.create(box);
  expect(handle(ellipse, 'topRight').drag([200, 20])).toMatchObject({
    value: [200, 600],
    gradient: [20, 80],
    focus: [400, 50],
  });
  expect(handle(ellipse, 'left').drag([10, 5])).toMatchObject({ value: [210, 410], focus: [310, 45] });
  expect(handle(ellipse, 'focus').drag([999, -5]).focus).toEqual([400, 35]);
});

test('a polygon gains a corner on a side, and keeps at least three', () => {
  const polygon = layerKinds.polygon.create(box);
  expect(handle(polygon, 'side0').split([300, 10]).points[1]).toEqual([300, 10]);
  const three = handle(handle(polygon, 'corner0').remove(), 'corner0').remove();
  expect(handle(three, 'corner0').remove).toBeUndefined();
});

test('a point added to a curve leaves it as it was', () => {
  const curves = layerKinds.curves.create(box);
  const split = handle(curves, 'opacityPointsLine0').split([250, 0]);
  expect(split.opacityPoints[1]).toEqual([250, 0.25]);
  expect(classify({ layers: [split] }, 350, 0)).toBeNear(classify({ layers: [curves] }, 350, 0));
});

test('an opacity of a thousandth is a twelfth of the view above zero', () => {
  const curves = layerKinds.curves.create(box);
  expect(handle(curves, 'opacityPoints0').drag([0, 8.6]).opacityPoints[0]).toEqual([200, 0.001]);
});

test('no run of drags makes a layer invalid, and a drag of nothing changes nothing', () => {
  const drag = fc.tuple(fc.nat(), fc.integer({ min: -2000, max: 2000 }), fc.integer({ min: -200, max: 200 }));
  const kinds = Object.values(layerKinds).filter((kind) => kind.handles(kind.create(box), box).length > 0);
  fc.assert(
    fc.property(fc.constantFrom(...kinds), fc.array(drag, { maxLength: 6 }), (kind, drags) => {
      let layer = kind.create(box);
      for (const [which, ...by] of drags) {
        const handles = handlesOf(layer);
        const held = handles[which % handles.length];
        expect(handlesOf(held.drag([0, 0])).flatMap(({ at }) => at)).toBeNear(
          handles.flatMap(({ at }) => at),
        );
        layer = held.drag(by);
        expect(kind.schema.safeParse(layer).error).toBeUndefined();
      }
    }),
  );
});
