import { Box3, Vector3 } from 'three';
import { field } from '../../document/fields';
import type { Triple } from '../../document/scene';
import { composed, tripleOf, vectorOf } from '../../stage/pose';
import type { Widget } from '../../stage/widget';
import { boxSides, boxSize, wholeBox } from '../common/box-size';
import { labelAt, measureFields, measureQuantities } from '../common/captions';
import { defineWidget, moveBinding } from '../common/define-widget';
import { portsFor } from '../common/quantities';
import {
  measureAlong,
  measuredInFields,
  measureHelp,
  measureInWords,
  measureSources,
} from '../common/true-measures';
import { edgesOf } from '../constraints/box';
import { bar, knob } from './pieces';

/** No drag makes a side shorter than this. */
const minSide = 0.01;

const faces = new Map<string, { axis: number; sign: number }>(
  ['x', 'y', 'z'].flatMap((name, axis) =>
    [-1, 1].map((sign) => [`${name}${sign < 0 ? 'Low' : 'High'}`, { axis, sign }] as const),
  ),
);

const along = (axis: number, length: number): Vector3 => new Vector3().setComponent(axis, length);

const measuresOf = (box: Widget<Readonly<{ size: Triple }>>): (number | undefined)[] =>
  box.props.size.map((side, axis) =>
    measureAlong(box, [box.position, box.toWorld(along(axis, side).toArray())]),
  );

const ports = portsFor(
  { box: wholeBox },
  {
    size: boxSize,
    ...boxSides,
    ...measureQuantities,
  },
);

export const box = defineWidget({
  type: 'box',
  description: 'A box whose faces move one by one.',
  sizedTo: (size) => ({ size }),
  color: '#ffb454',
  fields: {
    size: field.vector([2, 2, 2], {
      positive: true,
      help: 'Its width, height and depth, before its scale is applied.',
    }),
    showSize: field.boolean(false, { help: 'Shows the width, height and depth on three of its edges.' }),
    ...measuredInFields,
    ...measureFields,
  },
  sources: measureSources,
  bindings: [moveBinding, { input: 'right', behavior: 'rotate' }, { input: 'ctrl+left', behavior: 'rotate' }],
  contents: ({ props: { size, color } }) => ({
    widgets: [
      ...edgesOf(new Box3().setFromCenterAndSize(new Vector3(), vectorOf(size))).map(([start, end], i) =>
        bar(`edge${i}`, tripleOf(start), tripleOf(end), { radius: 0.015 }),
      ),
      ...Array.from(faces, ([id, { axis, sign }]) => {
        const constraint = { type: 'axis', direction: tripleOf(along(axis, 1)), space: 'parent' } as const;
        return knob(id, tripleOf(along(axis, (sign * size[axis]) / 2)), color, constraint, { radius: 0.08 });
      }),
    ],
  }),
  parts(widget) {
    const { props } = widget;
    if (!props.showSize) return [];
    const [x, y, z] = props.size.map((side) => side / 2);
    const middles: Triple[] = [
      [0, -y, z],
      [-x, 0, z],
      [x, y, 0],
    ];
    return measuresOf(widget).flatMap((side, axis) => labelAt(middles[axis], measureInWords(widget, side)));
  },
  /** The opposite face stays where it is. */
  absorb({ props: { size, position, rotation, scale } }, piece, changes) {
    const face = faces.get(piece);
    if (!face || !changes.position) return {};
    const { axis, sign } = face;
    const side = Math.max(minSide, sign * (changes.position as Triple)[axis] + size[axis] / 2);
    const center = along(axis, (sign * (side - size[axis])) / 2).applyMatrix4(
      composed(position, rotation, scale),
    );
    return { size: tripleOf(vectorOf(size).setComponent(axis, side)), position: tripleOf(center) };
  },
  signals: {
    ...ports.signals,
    measureChanged: {
      type: 'vector',
      help: `Its true width, height and depth. ${measureHelp}`,
      quiet: true,
      read(widget) {
        const sides = measuresOf(widget);
        return sides.includes(undefined) ? undefined : (sides as unknown as Triple);
      },
    },
  },
  // The slot `size` is as old as its field, so Set Property goes to it.
  slots: { ...ports.slots, size: boxSize },
});
