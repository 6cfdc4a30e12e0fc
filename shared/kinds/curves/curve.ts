import * as z from 'zod/mini';
import { tidy } from '../../base/json';
import { dataField, field } from '../../document/fields';
import { stores } from '../../stage/kind';
import { ballsAt, type Part, rodsThrough } from '../../stage/parts';
import { defineWidget, moveBinding } from '../common/define-widget';
import { lengthField } from '../common/length-field';
import { jointSize } from '../common/lines';
import { portsFor, radiusSlot } from '../common/quantities';
import { measuredInFields, measureSignal, measureSources } from '../common/true-measures';
import { trackColor } from '../ready-made/pieces';
import { pathPoints } from '../widgets/polygon';
import { type CurveData, pathThrough, spansOf, tangentsOf } from './bezier';
import { curveBehaviors, handleAt, handlePosition, trackOf } from './curve-behaviors';
import { Vector3 } from 'three';
import { tripleOf } from '../../stage/pose';

const offset = field.vector([0, 0, 0]).schema as z.ZodMiniType;
const tangentsSchema = z.array(
  z.nullable(z.object({ before: offset, after: offset, broken: z.optional(z.boolean()) })),
);

const linkedColor = '#e8eaef';
const brokenColor = '#f0866a';

const pointPorts = portsFor({ points: pathPoints });

export const curve = defineWidget({
  type: 'curve',
  description: 'A smooth line that others can slide along. A double click adds or removes a point.',
  color: '#6cc79a',
  fields: {
    shape: field.choice(['bezier', 'throughPoints'], {
      help: 'A Bézier curve has tangent handles. The other finds its own way through its points.',
    }),
    closed: field.boolean(false, { help: 'Joins the last point to the first.' }),
    linkTangents: field.boolean(true, {
      help: 'Keeps the two handles of each point in line. Alt-drag or double-click a handle to break only that pair.',
    }),
    showHandles: field.boolean(true, { help: 'Without its handles, the pointer cannot change its shape.' }),
    radius: lengthField(0.025, "Half the thickness of the line, in the widget's own space."),
    points: field.points(
      [
        [-2, -0.6, 0],
        [-0.7, 0.6, 0],
        [0.7, -0.6, 0],
        [2, 0.6, 0],
      ],
      {
        help: "The points that it passes through, in the widget's own space.",
      },
    ),
    tangents: dataField<CurveData['tangents']>(
      [],
      tangentsSchema,
      'For each point, the offsets `before` and `after` of its handles, and `broken` if they move apart. A missing or null entry is smooth.',
    ),
    samples: field.number(64, {
      integer: true,
      min: 2,
      max: 10_000,
      step: 1,
      help: 'How many points `pathChanged` carries.',
    }),
    ...measuredInFields,
  },
  sources: measureSources,
  bindings: [
    moveBinding,
    { input: 'left', part: 'point', behavior: 'movePoint' },
    { input: 'left', part: 'tangent', behavior: 'moveTangent' },
    { input: 'alt+left', part: 'tangent', behavior: 'breakTangent' },
  ],
  points: ({ points }) => points,
  parts({ props }) {
    const { points, radius, shape, showHandles } = props;
    const path = pathThrough(spansOf(props));
    const rodsPerSpan = path.spans > 100 ? 6 : 32;
    const line = Array.from({ length: path.spans * rodsPerSpan + 1 }, (_, i) =>
      path.pointAt(i / rodsPerSpan).toArray(),
    );
    return [
      ...rodsThrough(line, false, { name: 'line', radius }),
      ...(showHandles ? ballsAt(points, { name: 'point', radius: 1.2 * jointSize * radius }) : []),
      ...(showHandles && shape === 'bezier' ? handleParts(props) : []),
    ];
  },
  behaviors: curveBehaviors,
  guideShape: trackOf,
  signals: {
    ...pointPorts.signals,
    lengthChanged: {
      type: 'number',
      help: 'The length of the curve, in world units.',
      read: (widget) => tidy(trackOf(widget).length),
    },
    measureChanged: measureSignal('Its true length.', (widget) => {
      const path = pathThrough(spansOf(widget.props));
      const pieces = 256;
      return Array.from({ length: path.spans * pieces + 1 }, (_, i) =>
        path.pointAt(i / pieces).applyMatrix4(widget.matrix),
      );
    }),
    pathChanged: {
      type: 'points',
      help: 'Points at even distances along the curve, from its start to its end.',
      read(widget) {
        const { samples } = widget.props;
        return Array.from({ length: samples }, (_, i) =>
          tripleOf(trackOf(widget).pointAt(new Vector3(i / (samples - 1)))),
        );
      },
    },
  },
  slots: {
    ...pointPorts.slots,
    radius: radiusSlot,
    closed: stores('closed', 'boolean', 'Whether the last point is joined to the first.'),
    showHandles: stores('showHandles', 'boolean', 'Whether its points and tangents are shown.'),
  },
});

export const kinds = [curve];

function handleParts(props: CurveData & { readonly radius: number; readonly linkTangents: boolean }): Part[] {
  const { points, closed, radius, linkTangents } = props;
  const tangents = tangentsOf(props);
  const all = Array.from({ length: 2 * points.length }, (_, index) => index);
  // The outer handles of an open curve shape nothing.
  return (closed ? all : all.slice(1, -1)).flatMap((index): Part[] => {
    const { point } = handleAt(index);
    const center = handlePosition(points, tangents, index);
    const color = linkTangents && !tangents[point].broken ? linkedColor : brokenColor;
    return [
      { shape: 'rod', start: points[point], end: center, radius: 0.35 * radius, color: trackColor },
      { shape: 'ball', name: 'tangent', index, center, radius: 2 * radius, color },
    ];
  });
}
