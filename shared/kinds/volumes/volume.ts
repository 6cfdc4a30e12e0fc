import { type Ray, Vector3 } from 'three';
import { dataField, field } from '../../document/fields';
import type { Item } from '../../stage/item';
import { stores } from '../../stage/kind';
import { tripleOf } from '../../stage/pose';
import type { Widget } from '../../stage/widget';
import { type VolumeChoices, volumeChoices } from '../../volume/readers/choices';
import { volumeExtensions } from '../../volume/readers/volume-names';
import { clipPlanesOn } from '../actions/clip-plane';
import { cropPlanesOn } from '../actions/crop-box';
import { cuttersAndLightsOf } from '../actions/cutting';
import { defineWidget } from '../common/define-widget';
import { cornersOfBox, fitFields, fitted } from '../common/loaded';
import { probeOf, scanAt, scans } from './scan';
import { functionOn, pressKey } from './transfer-function';

const share = { min: 0, max: 1, step: 0.01 };
const shading = { ...share, section: 'Shading' };

export const volume = defineWidget({
  type: 'volume',
  description: 'A scan, drawn through its transfer function. A press on its slice probes it.',
  isSeeThrough: true,
  color: '#e8dcc8',
  display: 'volume',
  showsScan: true,
  fields: {
    source: field.file(volumeExtensions, { label: 'File', holds: 'volume' }),
    choices: dataField<VolumeChoices>({}, volumeChoices, 'The frame, the series or the raw layout to read.'),
    generator: {
      ...field.choice(['orb', 'phantom'], { help: 'Makes the voxels when there is no file.' }),
      isShownFor: ({ props }: Item) => props.source === undefined,
    },
    ...fitFields,
    mode: field.choice(['composite', 'maximum', 'isosurface']),
    isoValue: field.optionalNumber({ help: 'In data units. By default, the middle of the range.' }),
    slice: field.number(0, { ...share, help: 'The opacity of the slice where a clip plane cuts.' }),
    samples: field.number(3, { min: 0.25, max: 8, step: 0.25, help: 'Samples per voxel along a ray.' }),
    shaded: field.boolean(true, { section: 'Shading' }),
    ambient: field.number(0.3, shading),
    diffuse: field.number(0.75, shading),
    specular: field.number(0.3, shading),
  },
  inputs: { probe: 'vector' },
  sources: (widget) => [...cuttersAndLightsOf(widget), functionOn(widget)],
  bindings: [{ input: 'left', behavior: 'probe' }],
  extent(widget) {
    const bounds = scans.of(widget)?.bounds;
    return bounds ? cornersOfBox(bounds.clone().applyMatrix4(fitted(bounds, widget.props))) : [];
  },
  intersect: (widget, ray) => (widget.props.slice > 0 ? sliceAlong(widget, ray) : undefined),
  behaviors: {
    probe: {
      label: 'Probe',
      begin(widget, press) {
        widget.send('probe', tripleOf(press.point));
        return (pixel, view) => {
          const ray = view.rayAt(pixel);
          const distance = sliceAlong(widget, ray);
          if (distance !== undefined) widget.send('probe', tripleOf(ray.at(distance, new Vector3())));
        };
      },
    },
  },
  key: (widget, key) => pressKey(functionOn(widget), key),
  signals: {
    valueChanged: {
      type: 'number',
      help: 'The value at the probe.',
      read: (widget) => probeOf(widget)?.value,
    },
    gradientChanged: { type: 'number', read: (widget) => probeOf(widget)?.gradient },
  },
  slots: {
    isoValue: stores('isoValue', 'number'),
    slice: stores('slice', 'number'),
    mode: stores('mode', 'text'),
  },
});

/** The nearest place where a ray meets a cut face of the volume. */
function sliceAlong(widget: Widget, ray: Ray): number | undefined {
  const clips = clipPlanesOn(widget);
  const bounds = [...clips, ...cropPlanesOn(widget)];
  const distances = clips.flatMap((plane) => {
    const distance = -plane.distanceToPoint(ray.origin) / plane.normal.dot(ray.direction);
    const point = ray.at(distance, new Vector3());
    const isKept = bounds.every((other) => other === plane || other.distanceToPoint(point) >= 0);
    return isKept && scanAt(widget, point) ? [distance] : [];
  });
  return distances.length > 0 ? Math.min(...distances) : undefined;
}
