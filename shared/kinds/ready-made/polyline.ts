import { field } from '../../document/fields';
import type { Triple } from '../../document/scene';
import { defineWidget } from '../common/define-widget';
import { measuredInFields, measureSignal, measureSources } from '../common/true-measures';
import { pathPorts } from '../widgets/polygon';

export const polyline = defineWidget({
  type: 'polyline',
  description: 'An open path. A double click adds or removes a point.',
  color: '#6cc79a',
  fields: {
    points: field.points(
      [
        [-1.2, -0.4, 0],
        [-0.4, 0.5, 0],
        [0.4, -0.4, 0],
        [1.2, 0.5, 0],
      ],
      { help: "The points of the path in order, in the widget's own space." },
    ),
    ...measuredInFields,
  },
  sources: measureSources,
  contents: ({ props: { points, color } }) => ({
    widgets: [{ id: 'path', type: 'polygon', closed: false, points, color }],
  }),
  absorb: (_widget, _piece, changes) => changes,
  signals: {
    ...pathPorts.signals,
    measureChanged: measureSignal('Its true length.', (path) =>
      (path.props.points as Triple[]).map((point) => path.toWorld(point)),
    ),
  },
  slots: pathPorts.slots,
});
