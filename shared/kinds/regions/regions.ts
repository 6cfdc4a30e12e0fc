import { Matrix4, Vector3 } from 'three';
import { mapValues, tidy } from '../../base/json';
import { field, type PropsOf } from '../../document/fields';
import type { Triple } from '../../document/scene';
import type { Behavior, Binding } from '../../stage/bindings';
import type { Kind, SignalSpec } from '../../stage/kind';
import { arc, ballsAt, type Part, rodsThrough } from '../../stage/parts';
import { vectorOf } from '../../stage/pose';
import type { Widget } from '../../stage/widget';
import { labelAt, measureFields, measureQuantities } from '../common/captions';
import { defineWidget, moveBinding } from '../common/define-widget';
import { lengthField } from '../common/length-field';
import { minLength, portsFor, type Quantity, storedLength, storedNumber } from '../common/quantities';
import { spanOf } from '../common/stored-points';
import {
  measureAlong,
  measuredInFields,
  measureInWords,
  measureSignal,
  measureSources,
} from '../common/true-measures';
import { alongLine, stepped } from '../constraints/follow';
import { sphereShape } from '../constraints/guide-shape';
import { ellipseTrack } from '../curves/ellipse-track';
import type { SmoothTrack } from '../curves/smooth-track';
import { cylinderForm, sphereForm } from '../solids/forms';
import { ownPlane, planeBindings } from '../widgets/rectangle';

/** No drag makes a radius less than this share of what it was. */
const minShare = 0.05;

const opacityHelp = 'How much the inside is tinted, from 0 to 1.';

const regionFields = {
  opacity: field.number(0.18, { min: 0, max: 1, step: 0.01, help: opacityHelp }),
  showSize: field.boolean(false, { help: 'Shows the radius beside its handle.' }),
  ...measuredInFields,
  ...measureFields,
};

type Region = Widget<PropsOf<typeof regionFields>, { readonly point?: Triple }>;

/** For each axis of a region, the name of the field that holds its radius. A flat region has two. */
type RadiusNames = readonly string[];

const along = (axis: number, length: number): Triple => new Vector3().setComponent(axis, length).toArray();
const radiiOf = (region: Widget, names: RadiusNames): number[] =>
  names.map((name) => region.props[name] as number);

/** From the centre to the end of each axis, in the world. */
const halfAxesOf = (region: Widget, names: RadiusNames): Vector3[] =>
  radiiOf(region, names).map((radius, axis) => spanOf(region, [0, 0, 0], along(axis, radius)));

function outlineOf(region: Widget, names: RadiusNames): SmoothTrack {
  const [across, up] = halfAxesOf(region, names);
  return ellipseTrack(region.position, across, up);
}

function partsOf(region: Region, names: RadiusNames): Part[] {
  const { opacity, showSize } = region.props;
  const radii = radiiOf(region, names);
  const isFlat = radii.length === 2;
  const [x, y, z = 1e-4 * x] = radii;
  const planes = isFlat
    ? [[0, 1]]
    : [
        [0, 1],
        [1, 2],
        [2, 0],
      ];
  const outlines = planes.map((axes) =>
    arc(1, [0, 2 * Math.PI], 96, axes).map((point) =>
      vectorOf(point)
        .multiply(new Vector3(x, y, z))
        .toArray(),
    ),
  );
  const axes = [along(0, x), along(1, y), along(2, z)];
  // The tint has no name, so that the pointer reaches what lies inside the region.
  const tint: Part = {
    shape: 'solid',
    form: isFlat ? cylinderForm : sphereForm,
    center: [0, 0, 0],
    axes,
    opacity,
  };
  const labels = halfAxesOf(region, names).flatMap((half, axis) =>
    showSize && names.indexOf(names[axis]) === axis
      ? labelAt(axes[axis], measureInWords(region, measureAlong(region, [new Vector3(), half])))
      : [],
  );
  return [
    { shape: 'ball', name: 'center', center: [0, 0, 0], radius: 0.06 },
    ...ballsAt(
      radii.flatMap((radius, axis) => [along(axis, radius), along(axis, -radius)]),
      { name: 'handle', radius: 0.075 },
    ),
    ...outlines.flatMap((points) =>
      rodsThrough(points, false, { name: 'outline', radius: isFlat ? 0.022 : 0.012 }),
    ),
    ...(opacity > 0 ? [tint] : []),
    ...labels,
  ];
}

/** Handles are numbered two to an axis, the positive one first. The centre stays where it is. */
function setRadius(names: RadiusNames): Behavior {
  return {
    label: 'Resize',
    begin(region, press, { step }) {
      const axis = (press.index >> 1) % names.length;
      const start = region.props[names[axis]] as number;
      const half = halfAxesOf(region, names)[axis];
      const outwards = half.clone().setLength(press.index % 2 === 0 ? 1 : -1);
      return (pixel, view) => {
        const growth = stepped(alongLine(view, press.point, outwards, pixel), step) / half.length();
        region.set({ [names[axis]]: tidy(start * Math.max(minShare, 1 + growth)) });
      };
    },
  };
}

function insideSignal(names: RadiusNames): SignalSpec<Region> {
  return {
    type: 'boolean',
    help: `Whether the input \`point\` is inside it${names.length === 2 ? ', as seen along its normal' : ''}.`,
    read(region: Region) {
      if (!region.inputs.point) return undefined;
      const local = region.toLocal(vectorOf(region.inputs.point));
      return (
        Math.hypot(...radiiOf(region, names).map((radius, axis) => local.getComponent(axis) / radius)) <= 1
      );
    },
  };
}

/** A measure that grows with this power of the size. Setting it scales all radii alike. */
function measure(
  names: RadiusNames,
  help: string,
  power: number,
  read: (region: Widget) => number,
): Quantity<Widget, 'number'> {
  return {
    type: 'number',
    help: `${help} Setting it keeps the centre and the proportions.`,
    read: (region) => tidy(read(region)),
    receive(region, value) {
      const factor = Math.max(minLength, (Math.max(0, value) / read(region)) ** (1 / power));
      const radii = radiiOf(region, names);
      region.set(Object.fromEntries(names.map((name, axis) => [name, tidy(radii[axis] * factor)])));
    },
  };
}

function flatMeasures(names: RadiusNames): Record<'area' | 'perimeter', Quantity<Widget, 'number'>> {
  return {
    area: measure(names, 'Its area, in square world units.', 2, (region) => {
      const [across, up] = halfAxesOf(region, names);
      return Math.PI * across.cross(up).length();
    }),
    perimeter: measure(
      names,
      'The length of its outline, in world units.',
      1,
      (region) => outlineOf(region, names).length,
    ),
  };
}

interface RegionSpec {
  readonly type: string;
  readonly description: string;
  /** The default and the help of each radius field. */
  readonly radii: Readonly<Record<string, readonly [value: number, help: string]>>;
  readonly names: RadiusNames;
}

function defineRegion({ type, description, radii, names }: RegionSpec): Kind {
  const isFlat = names.length === 2;
  const spaceOf = (region: Widget): Matrix4 => {
    const [x, y, z] = halfAxesOf(region, names);
    return new Matrix4().makeBasis(x, y, z).setPosition(region.position);
  };
  const volumeOf = (region: Widget): number => (4 / 3) * Math.PI * Math.abs(spaceOf(region).determinant());
  const { signals, slots } = portsFor({
    ...mapValues(radii, ([, help], name) =>
      storedLength(name, `${help} In world units.`, () => names.indexOf(name)),
    ),
    ...(isFlat
      ? { ...flatMeasures(names), plane: ownPlane }
      : { volume: measure(names, 'Its volume, in cubic world units.', 3, volumeOf) }),
    opacity: storedNumber('opacity', opacityHelp),
    ...measureQuantities,
  });
  const handleBinding: Binding = { input: 'left', part: 'handle', behavior: 'setRadius' };
  return defineWidget({
    type,
    description,
    color: '#5fd0c8',
    fields: {
      ...mapValues(radii, ([value, help], name) => ({
        ...lengthField(value, help),
        label: name.replace('radius', 'Radius ').trim(),
      })),
      ...regionFields,
    },
    sources: measureSources,
    inputs: { point: 'vector' },
    inputHelp: { point: 'A point to test with `insideChanged`.' },
    bindings: [...(isFlat ? planeBindings : [moveBinding]), handleBinding],
    parts: (region: Widget) => partsOf(region as Region, names),
    behaviors: { setRadius: setRadius(names) },
    guideShape: (region) => (isFlat ? outlineOf(region, names) : sphereShape(spaceOf(region))),
    signals: {
      ...signals,
      insideChanged: insideSignal(names),
      measureChanged: measureSignal('Its true radius along its own X axis.', (region) => [
        new Vector3(),
        halfAxesOf(region, names)[0],
      ]),
    },
    slots,
  });
}

export const kinds = [
  defineRegion({
    type: 'sphereRegion',
    description: 'Marks a ball of space. Its handles set the radius.',
    radii: { radius: [1, 'From its centre to its surface.'] },
    names: ['radius', 'radius', 'radius'],
  }),
  defineRegion({
    type: 'circleRegion',
    description: 'Marks a disc in its own XY plane. Its handles set the radius.',
    radii: { radius: [1, 'From its centre to its outline.'] },
    names: ['radius', 'radius'],
  }),
  defineRegion({
    type: 'ellipseRegion',
    description: 'Marks an ellipse in its own XY plane. Its handles set the two radii.',
    radii: { radiusX: [1.3, 'Half its width.'], radiusY: [0.8, 'Half its height.'] },
    names: ['radiusX', 'radiusY'],
  }),
];
