import { didYouMean } from '../../../base/did-you-mean';
import { InputError } from '../../../base/input-error';
import { entryOf } from '../../../base/json';
import { stores } from '../../../stage/kind';
import { ballsAt, type Part, rodsThrough } from '../../../stage/parts';
import { tripleOf, vectorOf } from '../../../stage/pose';
import { ctWindows } from '../../../volume/windows';
import { defineWidget } from '../../common/define-widget';
import { jointSize } from '../../common/lines';
import { moveCorner } from '../../widgets/frame';
import { cornersOfRectangle, rectangleSignals, rectangleSlots } from '../../widgets/rectangle';
import { faceOf } from '../../widgets/surface';
import { mixOf } from '../channels';
import { scanAt, volumeOf } from '../scan';
import { crosshairOf, crossingsOf, moveThrough, partnersOf, planeOf, setSharedWindow } from './crosshair';
import { type Slice, sliceFields, windowOf } from './slice-fields';
import { page, pressSliceKey, sliceBehaviors } from './slice-gestures';

const alongNormal = { type: 'axis', direction: [0, 0, 1], space: 'local' } as const;
const windowNames = Object.keys(ctWindows);

export const slice = defineWidget({
  type: 'slice',
  description: 'A rectangle that shows a volume where it passes through it, without cutting it.',
  color: '#5fb0e8',
  display: 'slice',
  fields: sliceFields,
  sources(widget) {
    const volume = volumeOf(widget);
    return [...(volume ? mixOf(volume) : []), ...partnersOf(widget)];
  },
  bindings: [
    { input: 'left', part: 'face', behavior: 'probe' },
    { input: 'right', part: 'face', behavior: 'window' },
    { input: 'ctrl+left', part: 'face', behavior: 'window' },
    { input: 'left', behavior: 'move', constraint: alongNormal },
    { input: 'shift+left', behavior: 'move', constraint: alongNormal },
    { input: 'alt+left', behavior: 'move' },
    { input: 'right', behavior: 'rotate' },
    { input: 'left', part: 'corner', behavior: 'moveCorner' },
  ],
  points: cornersOfRectangle,
  sizedTo: ([width, height]) => ({ width, height }),
  parts(widget) {
    const { radius } = widget.props;
    const corners = cornersOfRectangle(widget.props);
    return [
      ...rodsThrough(corners, true, { name: 'bar', radius }),
      ...ballsAt(corners, { name: 'corner', radius: jointSize * radius }),
      ...crossingsOf(widget).map((line): Part => ({ shape: 'rod', radius: radius / 2, ...line })),
      { ...faceOf({ ...widget.props, opacity: 1 }), picture: { type: 'slice' } },
    ];
  },
  scanSurfaceAlong(widget, ray) {
    const point = ray.intersectPlane(planeOf(widget), ray.origin.clone());
    const volume = volumeOf(widget);
    if (!point || !volume) return undefined;
    const { x, y } = widget.toLocal(point);
    const isWithin = Math.abs(x) <= widget.props.width / 2 && Math.abs(y) <= widget.props.height / 2;
    return isWithin && scanAt(volume, point) ? point.distanceTo(ray.origin) : undefined;
  },
  behaviors: { ...sliceBehaviors, moveCorner },
  key: pressSliceKey,
  signals: {
    ...rectangleSignals,
    windowChanged: {
      type: 'number',
      help: 'The range of values from black to white.',
      read: (widget) => windowOf(widget).window,
    },
    levelChanged: {
      type: 'number',
      help: 'The value that is middle grey.',
      read: (widget) => windowOf(widget).level,
    },
    crosshairChanged: {
      type: 'vector',
      help: 'Where it meets the slices that share its crosshair.',
      read: (widget) => tripleOf(crosshairOf(widget)),
    },
  },
  slots: {
    ...rectangleSlots,
    window: {
      type: 'number',
      help: 'Sets the range of values from black to white. At zero or less, the picture has no greys.',
      receive: (widget, window) => setSharedWindow(widget, { window: Math.max(window, 1e-9) }),
    },
    level: {
      type: 'number',
      help: 'Sets the value that is middle grey.',
      receive: (widget, level) => setSharedWindow(widget, { level }),
    },
    ctWindow: {
      type: 'text',
      help: `Sets window and level to a usual one for CT: ${windowNames.join(', ')}.`,
      receive: setCtWindow,
    },
    tinted: stores('tinted', 'boolean', 'Turns the colours of the transfer function on or off.'),
    crosshair: {
      type: 'vector',
      help: 'Moves it, and the slices that share its crosshair, through a point.',
      receive(widget, point) {
        for (const each of [widget, ...partnersOf(widget)]) moveThrough(each, vectorOf(point));
      },
    },
    page: {
      type: 'number',
      help: 'Moves it along its normal by this many layers of voxels.',
      isTimingSensitive: true,
      receive: page,
    },
  },
});

function setCtWindow(widget: Slice, name: string): void {
  const known = windowNames.find((each) => each.toLowerCase() === name.trim().toLowerCase());
  const window = entryOf(ctWindows, known ?? '');
  if (window) setSharedWindow(widget, window);
  else {
    const hint = didYouMean(name, windowNames) || ` There are ${windowNames.join(', ')}.`;
    throw new InputError(`${widget.id}.ctWindow: there is no window "${name}".${hint}`);
  }
}
