import { field } from '../../document/fields';
import { defineWidget } from '../common/define-widget';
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
      { help: "In order, in the widget's own space." },
    ),
  },
  contents: ({ props: { points, color } }) => ({
    widgets: [{ id: 'path', type: 'polygon', closed: false, points, color }],
  }),
  absorb: (_widget, _piece, changes) => changes,
  ...pathPorts,
});
