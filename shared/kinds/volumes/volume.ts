import { Vector3 } from 'three';
import { dataField, field } from '../../document/fields';
import type { Behavior } from '../../stage/bindings';
import type { Item } from '../../stage/item';
import { stores } from '../../stage/kind';
import type { Widget } from '../../stage/widget';
import { wrappedFrame } from '../../volume/frame-cache';
import { type VolumeChoices, volumeChoices } from '../../volume/readers/choices';
import { volumeExtensions } from '../../volume/readers/volume-names';
import { cuttersAndLightsOf } from '../actions/cutting';
import { defineWidget } from '../common/define-widget';
import { statedUnits, unstatedUnits } from '../common/file-units';
import { cornersOfBox, fitted } from '../common/fitted';
import { fitFields } from '../common/loaded';
import { mixOf, probeMix } from './channels';
import { baseOf, probeOf, probePointOf, scanPointAt, scans, subjectToWorld, voxelAt } from './scan';
import { activeFunctionOf, functionOn, pressKey } from './transfer-function';
import { cutFaceAlong, visibleSurfaceAlong } from './visible-surface';
import { giveVolume } from './given-volume';

const share = { min: 0, max: 1, step: 0.01 };
const section = 'Shading';

const fields = {
  source: field.file(volumeExtensions, { label: 'File', holds: 'volume', help: 'The scan that it shows.' }),
  choices: dataField<VolumeChoices>(
    {},
    volumeChoices,
    'Which frame or series of the file is read, or how a raw file is laid out.',
  ),
  generator: {
    ...field.choice(['orb', 'phantom'], { help: 'The built-in volume that is shown when there is no file.' }),
    isShownFor: ({ props }: Item) => props.source === undefined,
  },
  frame: field.optionalNumber({
    integer: true,
    min: 0,
    step: 1,
    help: 'The time point of a 4D scan, from 0. With one, the scan is a series that can be played.',
  }),
  mixWith: field.reference('widgets', ['volume'], {
    help: "Makes it a channel of that volume: it takes that one's place, cuts, mode and shading. Four can be mixed.",
  }),
  additive: field.boolean(false, {
    help: 'Adds up the colours of its channels instead of averaging them, so that red and green give yellow.',
  }),
  ...fitFields,
  mode: field.choice(['composite', 'maximum', 'isosurface'], {
    help: 'What a ray shows: all that it passes through, its highest value, or the first surface of one value.',
  }),
  isoValue: field.optionalNumber({
    help: 'The value of the isosurface, in data units. By default, the middle of the range.',
  }),
  slice: field.number(0, {
    ...share,
    label: 'Cut face',
    help: 'The opacity of the picture on the face where a clip plane cuts, from 0 to 1.',
  }),
  samples: field.number(3, {
    min: 0.25,
    max: 8,
    step: 0.25,
    help: 'How many samples a ray takes for each voxel. More are smoother and slower.',
  }),
  smooth: field.boolean(true, {
    help: 'Blends the values of neighbouring voxels. Turn it off for a label map, whose values must not blend.',
  }),
  shaded: field.boolean(true, { section, help: 'Lights each sample by the way that its surface faces.' }),
  shadows: field.boolean(false, { section, help: 'Casts soft shadows from the light within the volume.' }),
  ambientOcclusion: field.boolean(false, {
    section,
    label: 'Occlusion',
    help: 'Ambient occlusion: darkens creases and hollows, which little light can reach.',
  }),
  ambient: field.number(0.3, {
    ...share,
    section,
    help: 'How strong the light from all around is. 0 is none.',
  }),
  diffuse: field.number(0.75, {
    ...share,
    section,
    help: 'How strong the light on surfaces that face the lamp is. 0 is none.',
  }),
  specular: field.number(0.3, { ...share, section, help: 'How strong the highlights are. 0 is none.' }),
};

const probe: Behavior = {
  label: 'Probe',
  onlyInspects: true,
  begin(widget, press) {
    probeMix(widget, press.point);
    return (pixel, view) => {
      const ray = view.rayAt(pixel);
      const distance = cutFaceAlong(widget, ray);
      if (distance !== undefined) probeMix(widget, ray.at(distance, new Vector3()));
    };
  },
};

export const volume = defineWidget({
  type: 'volume',
  description: 'A scan, drawn through its transfer function. A press on a cut face probes it.',
  color: '#e8dcc8',
  display: 'volume',
  showsScan: true,
  takeVoxels: giveVolume,
  isSeeThrough: true,
  fields,
  inputs: { probe: 'vector' },
  inputHelp: { probe: 'A point of the world to read, and to mark in the transfer function.' },
  sources: (widget) => [
    ...cuttersAndLightsOf(widget),
    functionOn(widget),
    ...(baseOf(widget) === widget ? [] : [baseOf(widget)]),
  ],
  bindings: [{ input: 'left', behavior: 'probe' }],
  extent(widget) {
    const scan = scans.of(widget);
    if (!scan) return [];
    const toOwnSpace =
      baseOf(widget) === widget
        ? fitted(scan.bounds, widget.props)
        : widget.matrix.clone().invert().multiply(subjectToWorld(widget, scan));
    return cornersOfBox(scan.bounds.clone().applyMatrix4(toOwnSpace));
  },
  intersect: (widget, ray) => (widget.props.slice > 0 ? cutFaceAlong(widget, ray) : undefined),
  scanSurfaceAlong(widget, ray) {
    const cut = widget.props.slice > 0 ? cutFaceAlong(widget, ray) : undefined;
    const nearest = Math.min(cut ?? Infinity, visibleSurfaceAlong(widget, ray) ?? Infinity);
    return Number.isFinite(nearest) ? nearest : undefined;
  },
  ownUnits(widget) {
    const scan = scans.of(widget);
    if (!scan) return undefined;
    const { metresPerUnit, space, spacing } = scan.volume;
    const fromWorld = subjectToWorld(widget, scan).invert();
    if (metresPerUnit) return statedUnits(fromWorld, metresPerUnit);
    // The formats for scans of a body all mean millimetres where they name no unit.
    if (space) return statedUnits(fromWorld, 0.001, true);
    return unstatedUnits(fromWorld, spacing ? undefined : 'voxels');
  },
  behaviors: { probe },
  key: (widget, key) => pressKey(activeFunctionOf(widget), key),
  signals: {
    valueChanged: {
      type: 'number',
      help: "The scan's value at the probe, in data units.",
      read: (widget) => probeOf(widget)?.value,
    },
    gradientChanged: {
      type: 'number',
      help: "The gradient's magnitude at the probe, per unit of the scan's lengths.",
      read: (widget) => probeOf(widget)?.gradient,
    },
    scanPointChanged: {
      type: 'vector',
      help: "Where the probe is in the scan's own coordinates and unit, such as RAS millimetres.",
      read: (widget) => scanPointAt(widget, probePointOf(widget)),
    },
    voxelChanged: {
      type: 'vector',
      help: 'The index of the voxel at the probe, from 0.',
      read: (widget) => voxelAt(widget, probePointOf(widget)),
    },
    frameChanged: { type: 'number', help: 'The time point that it shows, from 0.', read: frameOf },
    frameCountChanged: {
      type: 'number',
      help: 'How many time points its series has.',
      read: (widget) => scans.of(widget)?.frameCount,
    },
  },
  slots: {
    isoValue: stores('isoValue', 'number', 'Sets the value of the isosurface.'),
    slice: stores('slice', 'number', 'Sets the opacity of the cut face.'),
    mode: stores('mode', 'text', 'Chooses how it is drawn: `composite`, `maximum` or `isosurface`.'),
    shadows: stores('shadows', 'boolean', 'Turns the shadows on or off.'),
    ambientOcclusion: stores('ambientOcclusion', 'boolean', 'Turns ambient occlusion on or off.'),
    frame: {
      type: 'number',
      help: 'Shows a time point, from 0, in every channel that is a series. After the last comes the first.',
      receive: showFrame,
    },
    nextFrame: {
      type: 'trigger',
      help: 'Shows the next time point. Wire a timer to it to play the series.',
      receive: (widget) => showFrame(widget, frameOf(widget) + 1),
    },
  },
});

export type VolumeWidget = ReturnType<typeof volume.create>;

function frameOf(widget: Widget): number {
  const { frame, choices } = widget.props as Partial<{ frame: number; choices: VolumeChoices }>;
  const count = scans.of(widget)?.frameCount;
  const wanted = frame ?? choices?.frame ?? 0;
  return count ? wrappedFrame(wanted, count) : wanted;
}

function showFrame(widget: Widget, frame: number): void {
  const series = mixOf(widget).filter((channel) => channel === widget || channel.props.frame !== undefined);
  for (const channel of series) {
    const count = scans.of(channel)?.frameCount;
    channel.set({ frame: count ? wrappedFrame(frame, count) : Math.max(0, Math.floor(frame)) });
  }
}
