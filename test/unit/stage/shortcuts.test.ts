// What the stage does to be quick must give the same results as the plain way.
import fc from 'fast-check';
import { Ray, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { tidy } from '../../../shared/base/json';
import { defineAction, field } from '../../../shared/core';
import { problemsWith } from '../../../shared/document/problems';
import { BoundsIndex } from '../../../shared/stage/input/bounds-index';
import { item, node, stageOf, wires } from '../stage-of';

test('tidy rounds as toPrecision does', () => {
  const nearTies = fc
    .tuple(fc.integer({ min: 1e6, max: 1e7 }), fc.integer({ min: -22, max: 2 }))
    .map(([digits, power]) => Number(`${digits}0000005e${power}`));
  const anySize = fc
    .tuple(fc.double({ min: 1, max: 10, noNaN: true }), fc.integer({ min: -13, max: 15 }))
    .map(([x, power]) => x * 10 ** power);
  fc.assert(
    fc.property(
      fc.oneof(nearTies, anySize),
      fc.constantFrom(1, -1),
      (size, sign) => tidy(sign * size) === Number((sign * size).toPrecision(13)),
    ),
    { seed: 1, numRuns: 20_000 },
  );
});

test('the quick test of a field passes nothing that its schema refuses', () => {
  const number = fc.oneof(
    fc.double(),
    fc.constantFrom(0, -0, 1, 2, 1e30, 1e31, 2 ** 53, '1', null, undefined),
  );
  const options = fc.record(
    { min: fc.constant(1), max: fc.constantFrom(2, Infinity), positive: fc.boolean(), integer: fc.boolean() },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(
      options,
      fc.oneof(number, fc.array(number, { minLength: 2, maxLength: 4 })),
      (options, value) =>
        [field.number(1, options), field.vector([1, 1, 1], options), field.scale()].every(
          ({ schema }) => (problemsWith(schema, value, '').length === 0) === schema.safeParse(value).success,
        ),
    ),
    { seed: 1, numRuns: 2000 },
  );
});

test('the index of bounds finds what a look at every ball finds, nearest first, as things come, move and go', () => {
  const coordinate = fc.integer({ min: -100, max: 100 }).map((x) => x / 10);
  const center = fc.tuple(coordinate, coordinate, coordinate).map((point) => new Vector3(...point));
  const run = fc.record({
    first: fc.nat(700),
    count: fc.constantFrom(1, 7, 60, 700),
    center: fc.option(center),
  });
  fc.assert(
    fc.property(fc.array(run, { minLength: 8, maxLength: 12 }), (runs) => {
      const index = new BoundsIndex<number>();
      const centers = new Map<number, Vector3>();
      const ray = new Ray(new Vector3(0.123, 0.456, -50), new Vector3(0, 0, 1));
      for (const { first, count, center } of runs) {
        for (let id = first; id < first + count; id++) {
          if (center) {
            centers.set(
              id,
              new Vector3(Math.sin(id), Math.sin(2 * id), Math.sin(3 * id)).multiplyScalar(9).add(center),
            );
            index.set(id, { center: centers.get(id), radius: 2, pixels: 0 });
          } else {
            centers.delete(id);
            index.delete(id);
          }
        }
        const found = [];
        index.search(ray, { atCamera: 1, perDepth: 0 }, 1, (id) => (found.push(id), Infinity));
        const wanted = [...centers.keys()].filter((id) => ray.distanceToPoint(centers.get(id)) <= 3);
        expect(found).toEqual(wanted.sort((a, b) => centers.get(a).z - centers.get(b).z));
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('the order of a repeated change follows what an action has come to drive', () => {
  const pusher = defineAction({
    type: 'pusher',
    description: 'Moves the widget whose id it is given.',
    inputs: { id: 'text', x: 'number' },
    drives: (action) => [action.find(action.inputs.id)],
    settle: (action) => action.find(action.inputs.id)?.send('position', [action.inputs.x ?? 0, 0, 0]),
  });
  const { stage, record } = stageOf(
    {
      widgets: [item('slider')('s', { value: 0, max: 10 }), node('a'), node('b')],
      actions: [item('formula')('gap', { formula: 'p.x - x' }), item('pusher')('push')],
      connections: wires('s.valueChanged > gap.x', 's.valueChanged > push.x', 'b.pointChanged > gap.p'),
    },
    { kinds: [pusher] },
  );
  stage.set('push.id', 'a');
  stage.set('s.value', 1);
  stage.set('push.id', 'b');
  const gaps = record('gap.valueChanged');
  stage.set('s.value', 2);
  expect(gaps).toEqual([]);
});
