import { MathUtils, Vector3 } from 'three';
import { field } from '../../../document/fields';
import { formatValue } from '../../../document/values';
import type { Control, Rect } from '../../../stage/controls/control';
import type { Caption, ControlPicture } from '../../../stage/controls/control-picture';
import type { Pixel } from '../../../stage/view';
import { defineControl } from '../../controls/define-control';
import { probeOf, scans, subjectToWorld, volumeOf } from '../scan';
import { crossingsOf, pickPoint } from './crosshair';
import { slice as sliceKind } from './slice';
import { type Slice, windowOf } from './slice-fields';
import { beginWindowDrag, page, pressSliceKey } from './slice-gestures';
import { marksOn } from './slice-marks';
import { pictureOf } from './slice-picture';

type SliceView = Control<Readonly<{ slice: string | undefined }>>;

/** The letters for the negative and the positive end of each axis of subject space. */
const sideLetters = ['RL', 'IS', 'PA'];
/** An oblique side gets a further letter for each axis that has at least this share in its direction. */
const LEAST_SHARE = 0.3;

const stepsByKey = new Map([
  ['ArrowUp', 1],
  ['ArrowDown', -1],
]);

export const sliceView = defineControl({
  type: 'sliceView',
  description: 'Shows a slice flat. A click probes, a right drag sets window and level, and the wheel pages.',
  size: [220, 220],
  fields: {
    slice: field.reference('widgets', ['slice'], {
      help: "The slice to show. By default, the scene's first.",
    }),
  },
  sources: (control) => [sliceOf(control)],
  picture: pictureIn,
  grab(control, { pixel, rect, input }) {
    const slice = sliceOf(control);
    if (!slice || !['left', 'right', 'ctrl+left'].includes(input)) return undefined;
    if (input !== 'left') return beginWindowDrag(slice, pixel);
    const area = areaOf(slice, rect);
    const { width, height } = slice.props;
    return ([x, y]) => {
      const across = Math.min(Math.max((x - rect.x - area.x) / area.width, 0), 1);
      const down = Math.min(Math.max((y - rect.y - area.y) / area.height, 0), 1);
      pickPoint(slice, slice.toWorld([(across - 0.5) * width, (0.5 - down) * height, 0]));
    };
  },
  wheel(control, steps) {
    const slice = sliceOf(control);
    if (slice) page(slice, steps);
  },
  key(control, key) {
    const slice = sliceOf(control);
    const steps = stepsByKey.get(key);
    if (slice && steps) page(slice, steps);
    return slice !== undefined && (steps !== undefined || pressSliceKey(slice, key));
  },
});

function sliceOf(control: SliceView): Slice | undefined {
  const slices = control.stage.itemsOf(sliceKind);
  const { slice: id } = control.props;
  return id === undefined ? slices.at(0) : slices.find((slice) => slice === control.find(id));
}

/** The slice's width and height as directions of the scan's subject space, or of the world until that is read. */
function sidesOf(slice: Slice): Vector3[] {
  const volume = volumeOf(slice);
  const scan = scans.of(volume);
  const toSubject =
    volume && scan ? subjectToWorld(volume, scan).invert().multiply(slice.matrix) : slice.matrix;
  return [slice.props.width, slice.props.height].map((length, axis) =>
    new Vector3().setFromMatrixColumn(toSubject, axis).multiplyScalar(length),
  );
}

/** Where the slice lies within the control, in the true proportions of the scan. */
function areaOf(slice: Slice, { width, height }: Rect): Rect {
  const [across, up] = sidesOf(slice).map((side) => side.length());
  const scale = Math.min(width / across, height / up);
  return {
    x: (width - scale * across) / 2,
    y: (height - scale * up) / 2,
    width: scale * across,
    height: scale * up,
  };
}

/** Where a direction of subject space points in the body, such as "L" or "AS". */
function lettersOf(direction: Vector3): string {
  const shares = direction.clone().normalize().toArray();
  return [0, 1, 2]
    .filter((axis) => Math.abs(shares[axis]) >= LEAST_SHARE)
    .sort((a, b) => Math.abs(shares[b]) - Math.abs(shares[a]))
    .map((axis) => sideLetters[axis][Number(shares[axis] > 0)])
    .join('');
}

function captionsOf(slice: Slice): Caption[] {
  const volume = volumeOf(slice);
  const { window, level } = windowOf(slice);
  const value = probeOf(volume)?.value;
  const captions: Caption[] = [{ text: slice.id, anchor: 'topLeft', color: slice.props.color }];
  if (window === undefined || level === undefined) return captions;
  const short = (x: number): string =>
    formatValue(x, MathUtils.clamp(2 - Math.floor(Math.log10(window)), 0, 20));
  captions.push(
    { text: `W ${short(window)}`, anchor: 'bottomLeft' },
    { text: `L ${short(level)}`, anchor: 'bottomRight' },
  );
  if (value !== undefined) captions.push({ text: short(value), anchor: 'topRight' });
  if (!scans.of(volume)?.volume.space) return captions;
  const [right, up] = sidesOf(slice);
  return [
    ...captions,
    { text: lettersOf(right), anchor: 'right' },
    { text: lettersOf(up), anchor: 'top' },
    { text: lettersOf(right.negate()), anchor: 'left' },
    { text: lettersOf(up.negate()), anchor: 'bottom' },
  ];
}

function pictureIn(control: SliceView, rect: Rect): ControlPicture {
  const slice = sliceOf(control);
  if (!slice) {
    const captions: Caption[] = [{ text: 'No slice to show', anchor: 'center' }];
    return { name: 'Slice view', area: rect, lines: [], dots: [], labels: [], captions };
  }
  const area = areaOf(slice, rect);
  const pixelOf = ([x, y]: readonly number[]): Pixel => [
    area.x + area.width * (0.5 + x / slice.props.width),
    area.y + area.height * (0.5 - y / slice.props.height),
  ];
  const toSlice = slice.matrix.clone().invert();
  const marks = marksOn(slice, (point) => pixelOf(point.clone().applyMatrix4(toSlice).toArray()));
  const crossings = crossingsOf(slice).map(({ color, start, end }) => ({
    color,
    from: pixelOf(start),
    to: pixelOf(end),
  }));
  return {
    name: `Slice ${slice.id}`,
    pixels: pictureOf(slice),
    area,
    ...marks,
    lines: [...crossings, ...marks.lines],
    captions: captionsOf(slice),
  };
}
