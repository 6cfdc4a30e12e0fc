import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { channelsOf, histogramOf } from '../../../shared/kinds/volumes/channels';
import { pictureOf } from '../../../shared/kinds/volumes/slice/slice-picture';
import { markOccupied, rayGridFor } from '../../../shared/volume/gpu/ray-grid';
import { gradientAtRow } from '../../../shared/volume/histogram';
import { item } from '../stage-of';
import { volumeOf } from './made-volume';
import { giveScan, ramp, scanStage } from './scan-stage';

const volume = item('volume');

/** In centimetres and LPS, over the same body as the ramp. It holds 10 on the subject's right, and −50 on the left. */
const pet = volumeOf([8, 8, 8], (i) => (i < 4 ? 10 : -50), {
  indexToWorld: [0.5, 0, 0, -2.65, 0, 0.5, 0, -3.1, 0, 0, 0.5, -0.45, 0, 0, 0, 1],
  space: 'LPS',
  metresPerUnit: 0.01,
});

function mix() {
  return scanStage(
    {
      widgets: [
        volume('ct', { scale: [1.2, 1.2, 1.2] }),
        volume('pet', { mixWith: 'ct', position: [9, 9, 9] }),
        { id: 'cut', type: 'slice', tinted: true, window: 1, level: 1e6, width: 4.8 },
      ],
      actions: [
        {
          id: 'bone',
          type: 'transferFunction',
          volume: 'ct',
          secondAxis: 'pet',
          brush: 'fixed',
          paintColor: '#f00',
        },
        { id: 'uptake', type: 'transferFunction', volume: 'pet' },
      ],
    },
    { ct: ramp, pet },
  );
}

test('a channel lies where its file puts it in the body, whatever its grid, unit and own position', () => {
  const { stage, click } = mix();
  click([-1.2, 0.48, 0]);
  expect(stage.get('ct.scanPointChanged')).toBeNear([19, 13.5, 17]);
  expect(stage.get('pet.scanPointChanged')).toBeNear([-1.9, -1.35, 1.7]);
  expect(stage.get('pet.valueChanged')).toBeCloseTo(10);
});

test('a second channel takes the place of the gradient: in the histogram, at the probe and in a dropped shape', () => {
  const user = mix();
  const { stage } = user;
  const histogram = histogramOf(stage.item('bone'));
  const countNear = (level: number) =>
    histogram.counts.reduce(
      (sum, count, bin) =>
        sum +
        (Math.abs(gradientAtRow(histogram, Math.floor(bin / histogram.columns)) - level) < 1 ? count : 0),
      0,
    );
  // Two of the twenty columns of voxels lie where the channel goes from one value to the other.
  expect([-50, 10, 0].map(countNear)).toEqual([450, 450, 0]);

  user.click([1.2, 0, 0]);
  user.key('d');
  const [shape] = stage.get('bone.functionChanged').layers;
  expect(shape.focus[1]).toBeNear(-50, 0.2);
  expect(stage.get('uptake.functionChanged').layers).toEqual([]);
  const { width, height, data } = pictureOf(stage.widget('cut'));
  const redAt = (share: number) => data[4 * (Math.floor(height / 2) * width + Math.floor(share * width))];
  expect([redAt(0.25), redAt(0.75) > 150]).toEqual([0, true]);
});

test('chains lead to one base, a circle mixes nothing, and only four channels are drawn', () => {
  const links = { a: undefined, b: 'a', c: 'b', d: 'a', e: 'a', x: 'y', y: 'x' };
  const { stage } = scanStage(
    { widgets: Object.entries(links).map(([id, mixWith]) => volume(id, { mixWith })) },
    {},
  );
  expect(['c', 'x'].map((id) => channelsOf(stage.widget(id)).map((each) => each.id))).toEqual([
    ['a', 'b', 'c', 'd'],
    ['x'],
  ]);
});

test('rays step through the finest grid, widened to hold all channels, and skip nothing that any of them shows', () => {
  const bricksOf = ({ dims }) => ({ dims: dims.map((count) => Math.ceil(count / 4)), side: 4 });
  const grid = rayGridFor([
    { grid: ramp, bricks: bricksOf(ramp), unitScale: 1 },
    { grid: pet, bricks: bricksOf(pet), unitScale: 10 },
  ]);
  expect(grid.dims).toEqual([20, 14, 11]);
  const marks = new Uint8Array(grid.bricks.dims.reduce((a, b) => a * b));
  markOccupied(marks, grid, 1, bricksOf(pet), Uint8Array.of(0, 0, 0, 0, 0, 1, 0, 0));
  const toGrid = grid.toChannels[1].clone().invert();
  for (let n = 0; n < 200; n++) {
    const inBrick = new Vector3(
      4 + 3.5 * ((n * 0.82) % 1),
      4.5 * ((n * 0.671) % 1) - 0.5,
      4 + 3.5 * ((n * 0.5497) % 1),
    );
    const [x, y, z] = inBrick
      .applyMatrix4(toGrid)
      .toArray()
      .map((at) => Math.trunc(at / 4));
    expect(marks[(z * grid.bricks.dims[1] + y) * grid.bricks.dims[0] + x]).toBe(1);
  }
  expect(marks.filter(Boolean).length).toBeLessThan(marks.length / 2);
});

test('the frame slot goes round, and takes along the channels that are series', () => {
  const { stage } = scanStage(
    {
      widgets: [
        volume('a', { frame: 0 }),
        volume('b', { frame: 0, mixWith: 'a' }),
        volume('still', { mixWith: 'a' }),
      ],
    },
    {},
  );
  for (const id of ['a', 'b']) giveScan(stage, id, ramp, { frameCount: 5 });
  stage.set('a.frame', 8.7);
  stage.set('a.nextFrame');
  expect(stage.items.map(({ props }) => props.frame)).toEqual([4, 4, undefined]);
  stage.set('a.nextFrame');
  expect([stage.get('b.frameChanged'), stage.get('a.frameCountChanged')]).toEqual([0, 5]);
});
