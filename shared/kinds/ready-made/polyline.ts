import { field } from '../../document/fields';
import { defineWidget } from '../common/define-widget';
import { pathSignals, pathSlots } from '../widgets/polygon';

export const polyline = defineWidget({
  type: 'polyline',
  description: 'An open path. A double click adds or removes a point.',
  color: '#6cc79a',
  fields: {
    points: field.points([
      [-1.2, -0.4, 0],
      [-0.4, 0.5, 0],
      [0.4, -0.4, 0],
      [1.2, 0.5, 0],
    ]),
  },
  contents: ({ props: { points, color } }) => ({
    widgets: [{ id: 'path', type: 'polygon', closed: false, points, color }],
  }),
  absorb: (_widget, _piece, changes) => changes,
  signals: pathSignals,
  slots: pathSlots,
});
