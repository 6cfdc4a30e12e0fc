import { field } from '../../document/fields';
import type { Triple } from '../../document/scene';
import { defineWidget } from '../common/define-widget';
import { lineQuantities } from '../common/lines';
import { portsFor } from '../common/quantities';
import { storedPoint } from '../common/stored-points';
import { bar, endBindings } from './pieces';

const { vector, direction, length } = lineQuantities('tip', () => [0, 0, 0]);

export const arrow = defineWidget({
  type: 'arrow',
  description: 'A vector. The head aims it and the shaft moves it.',
  color: '#f0564a',
  fields: { tip: field.vector([1, 1, 0], { help: "The point of the head, in the widget's own space." }) },
  contents: ({ props: { tip, color } }) => ({
    widgets: [
      bar('shaft', [0, 0, 0], tip, { ends: 'arrow', radius: 0.03, color, bindings: endBindings }),
      { id: 'base', type: 'node', radius: 0.07, color, bindings: [] },
    ],
  }),
  absorb: (_widget, _piece, { end }) => (end ? { tip: end as Triple } : {}),
  ...portsFor({
    vector,
    direction,
    length,
    tip: storedPoint('tip', 'The point of the world where its head ends.'),
  }),
});
