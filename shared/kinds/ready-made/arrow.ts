import type { Vector3 } from 'three';
import { tidy } from '../../base/json';
import { field } from '../../document/fields';
import type { Triple } from '../../document/scene';
import { tripleOf, vectorOf } from '../../stage/pose';
import type { Widget } from '../../stage/widget';
import { defineWidget } from '../common/define-widget';
import { pointSignal, pointSlot, spanOf } from '../common/lines';
import { bar, endBindings } from './pieces';

const vectorOfArrow = (widget: Widget<Readonly<{ tip: Triple }>>): Vector3 =>
  spanOf(widget, [0, 0, 0], widget.props.tip);

export const arrow = defineWidget({
  type: 'arrow',
  description: 'A vector. The head aims it and the shaft moves it.',
  color: '#f0564a',
  fields: { tip: field.vector([1, 1, 0]) },
  contents: ({ props: { tip, color } }) => ({
    widgets: [
      bar('shaft', [0, 0, 0], tip, { ends: 'arrow', radius: 0.03, color, bindings: endBindings }),
      { id: 'base', type: 'node', radius: 0.07, color, bindings: [] },
    ],
  }),
  absorb: (_widget, _piece, { end }) => (end ? { tip: end as Triple } : {}),
  signals: {
    vectorChanged: { type: 'vector', read: (widget) => tripleOf(vectorOfArrow(widget)) },
    directionChanged: { type: 'vector', read: (widget) => tripleOf(vectorOfArrow(widget).normalize()) },
    lengthChanged: { type: 'number', read: (widget) => tidy(vectorOfArrow(widget).length()) },
    tipChanged: pointSignal('tip'),
  },
  slots: {
    tip: pointSlot('tip'),
    vector: {
      type: 'vector',
      receive: (widget, vector) => widget.send('tip', tripleOf(widget.position.add(vectorOf(vector)))),
    },
  },
});
