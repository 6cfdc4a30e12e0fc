import { Line3, Vector3 } from 'three';
import { field, type PropsOf } from '../../document/fields';
import type { Triple } from '../../document/scene';
import { type Part, placedParts, type PlacedSolid } from '../../stage/parts';
import { tripleOf, vectorOf } from '../../stage/pose';
import { matrixOfSolid, type SolidForm } from '../../stage/solid-part';
import type { Widget } from '../../stage/widget';
import { boxSides, boxSize, wholeBox } from '../common/box-size';
import { defineWidget, moveBinding } from '../common/define-widget';
import { lengthField } from '../common/length-field';
import { portsFor, type Quantity, storedLength, storedNumber } from '../common/quantities';
import { trackFraction, trackRange } from '../common/staying';
import { linesShape, sphereShape } from '../constraints/guide-shape';
import { ellipseTrack } from '../curves/ellipse-track';
import { boxForm, coneForm, cylinderForm, ringForm, sphereForm } from './forms';
import { ontoBox, ontoRevolved, surfaceOf } from './solid-surface';

const opacityHelp = 'Its opacity, from 0 for clear to 1 for solid.';

const solidFields = {
  offset: field.vector([0, 0, 0], {
    help: 'Shifts the shape away from the point that it turns about, as a door is from its hinge.',
  }),
  opacity: field.number(1, { min: 0, max: 1, step: 0.01, help: opacityHelp }),
};

const axisField = (...axes: ('x' | 'y' | 'z')[]): ReturnType<typeof field.choice<'x' | 'y' | 'z'>> =>
  field.choice(axes, { help: 'Which of its own axes the shape is built around.' });

type SolidProps = PropsOf<typeof solidFields> & { readonly axis?: string };

const indexOfAxis = ({ axis = 'z' }: Readonly<Record<string, unknown>>): number =>
  'xyz'.indexOf(axis as string);

/** A form with these half sizes, whose Z lies along the solid's axis, and whose centre is shifted along that. */
function solidPart(form: SolidForm, props: SolidProps, halfSize: Triple, shift = 0): Part {
  const axis = indexOfAxis(props);
  const along = (index: number, length: number): Vector3 => new Vector3().setComponent(index % 3, length);
  return {
    shape: 'solid',
    name: 'solid',
    form,
    center: tripleOf(along(axis, shift).add(vectorOf(props.offset))),
    axes: halfSize.map((half, i) => along(axis + 1 + i, half).toArray()),
    opacity: props.opacity,
  };
}

const solidsOf = (widget: Widget): PlacedSolid[] => placedParts(widget, undefined, true) as PlacedSolid[];

const lengthAlong = (name: string, help: string): Quantity<Widget, 'number'> =>
  storedLength(name, `${help} In world units.`, ({ props }) => indexOfAxis(props));

const lengthAcross = (name: string, help: string): Quantity<Widget, 'number'> =>
  storedLength(name, `${help} In world units.`, ({ props }) => (indexOfAxis(props) + 1) % 3);

const commonQuantities = { opacity: storedNumber('opacity', opacityHelp), fraction: trackFraction };

const common = {
  color: '#8fa8d4',
  keepsShape: true,
  range: trackRange,
  bindings: [moveBinding, { input: 'right', behavior: 'rotate' }],
} as const;

const solidBox = defineWidget({
  ...common,
  type: 'solidBox',
  description: 'A plain block, to build a handle or an object from.',
  fields: {
    size: field.vector([1, 1, 1], {
      positive: true,
      help: 'Its width, height and depth, before its scale is applied.',
    }),
    ...solidFields,
  },
  parts: ({ props }) => [solidPart(boxForm, props, tripleOf(vectorOf(props.size).divideScalar(2)))],
  guideShape: (widget) => surfaceOf(solidsOf(widget)[0], ontoBox),
  ...portsFor({ size: boxSize, box: wholeBox, ...boxSides, ...commonQuantities }),
});

const solidSphere = defineWidget({
  ...common,
  type: 'solidSphere',
  description: 'A plain ball. Unlike a node, it stretches with its scale.',
  fields: { radius: lengthField(0.5, 'Half its width.'), ...solidFields },
  parts: ({ props }) => [solidPart(sphereForm, props, [props.radius, props.radius, props.radius])],
  guideShape: (widget) => sphereShape(matrixOfSolid(solidsOf(widget)[0])),
  ...portsFor({ radius: lengthAcross('radius', 'Half its width.'), ...commonQuantities }),
});

const radiusHelp = 'The radius of its base.';
const heightHelp = 'Its size along its axis.';

const taperedFields = {
  radius: lengthField(0.4, radiusHelp),
  height: lengthField(1, heightHelp),
  axis: axisField('y', 'x', 'z'),
  ...solidFields,
};

const taperedPorts = portsFor({
  radius: lengthAcross('radius', radiusHelp),
  height: lengthAlong('height', heightHelp),
  ...commonQuantities,
});

const solidCylinder = defineWidget({
  ...common,
  type: 'solidCylinder',
  description: 'A plain cylinder, for a rod, a disc or a knob.',
  fields: taperedFields,
  parts: ({ props }) => [solidPart(cylinderForm, props, [props.radius, props.radius, props.height / 2])],
  guideShape: (widget) => surfaceOf(solidsOf(widget)[0], ontoRevolved([0, -1], [1, -1], [1, 1], [0, 1])),
  ...taperedPorts,
});

const solidCone = defineWidget({
  ...common,
  type: 'solidCone',
  description: 'A plain cone, which points along its axis.',
  fields: taperedFields,
  parts: ({ props }) => [solidPart(coneForm, props, [props.radius, props.radius, props.height / 2])],
  guideShape: (widget) => surfaceOf(solidsOf(widget)[0], ontoRevolved([0, -1], [1, -1], [0, 1])),
  ...taperedPorts,
});

const ringRadiusHelp = 'From its centre to the middle of its tube.';
const thicknessHelp = 'The width of its tube.';

const solidRing = defineWidget({
  ...common,
  type: 'solidRing',
  description: 'A plain ring around its axis, for a handle that turns.',
  fields: {
    radius: lengthField(0.7, ringRadiusHelp),
    thickness: lengthField(0.12, thicknessHelp),
    axis: axisField('z', 'x', 'y'),
    ...solidFields,
  },
  parts({ props }) {
    const tube = Math.min(props.thickness / 2, props.radius);
    const outer = props.radius + tube;
    return [solidPart(ringForm(tube / outer), props, [outer, outer, tube])];
  },
  guideShape(widget) {
    const { radius } = widget.props;
    const [{ center, axes }] = solidsOf(widget);
    const share = radius / (radius + Math.min(widget.props.thickness / 2, radius));
    return ellipseTrack(center, axes[0].multiplyScalar(share), axes[1].multiplyScalar(share));
  },
  ...portsFor({
    radius: lengthAcross('radius', ringRadiusHelp),
    thickness: lengthAlong('thickness', thicknessHelp),
    ...commonQuantities,
  }),
});

const lengthHelp = 'From its origin to its tip.';
const shaftHelp = 'The radius of its shaft. The head grows with it.';

const solidArrow = defineWidget({
  ...common,
  type: 'solidArrow',
  description: 'A plain arrow along its axis, for a handle that moves.',
  fields: {
    length: lengthField(1.2, lengthHelp),
    radius: lengthField(0.05, shaftHelp),
    axis: axisField('x', 'y', 'z'),
    ...solidFields,
  },
  parts({ props }) {
    const { length, radius } = props;
    const head = Math.min(7 * radius, length / 2);
    const shaft = length - head;
    return [
      solidPart(cylinderForm, props, [radius, radius, shaft / 2], shaft / 2),
      solidPart(coneForm, props, [2.8 * radius, 2.8 * radius, head / 2], shaft + head / 2),
    ];
  },
  guideShape(widget) {
    const [shaft, head] = solidsOf(widget);
    return linesShape([new Line3(shaft.center.sub(shaft.axes[2]), head.center.add(head.axes[2]))]);
  },
  ...portsFor({
    length: lengthAlong('length', lengthHelp),
    radius: lengthAcross('radius', shaftHelp),
    ...commonQuantities,
  }),
});

export const kinds = [solidBox, solidSphere, solidCylinder, solidCone, solidRing, solidArrow];
