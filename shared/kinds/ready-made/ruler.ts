import { field } from '../../document/fields';
import type { Triple } from '../../document/scene';
import { tripleOf, vectorOf } from '../../stage/pose';
import type { Widget } from '../../stage/widget';
import { labelAt, measureFields, measureQuantities } from '../common/captions';
import { defineWidget } from '../common/define-widget';
import { lengthOfLine, lineFields, linePorts } from '../common/lines';
import { portsFor } from '../common/quantities';
import {
  measureAlong,
  measuredInFields,
  measureHelp,
  measureInWords,
  measureSources,
} from '../common/true-measures';
import { bar, endBindings } from './pieces';

type Ruler = Widget<Readonly<{ start: Triple; end: Triple }>>;

const measureOf = (ruler: Ruler): number | undefined =>
  measureAlong(ruler, [ruler.toWorld(ruler.props.start), ruler.toWorld(ruler.props.end)]);

const measurePorts = portsFor<Ruler>(
  {},
  {
    measure: {
      type: 'number',
      help: `Its true length. ${measureHelp} With neither, its length times its unit scale.`,
      read: measureOf,
      receive(ruler, measure) {
        // A ruler of no length has no direction to measure along.
        if (lengthOfLine(ruler) === 0) ruler.send('length', 1);
        const present = measureOf(ruler);
        if (present) ruler.send('length', (lengthOfLine(ruler) * measure) / present);
      },
    },
    ...measureQuantities,
  },
);

const snappingBindings = endBindings.map((binding) => ({ ...binding, constraint: { type: 'scan' } }));

export const ruler = defineWidget({
  type: 'ruler',
  description: 'A line that shows its length, in the true lengths of a scan or a model if it names one.',
  color: '#f5d95b',
  fields: {
    ...lineFields,
    ...measuredInFields,
    snap: field.boolean(false, {
      label: 'Snap to surface',
      help: 'A dragged end lands on the first visible surface of a volume or a model, or on a slice.',
    }),
    ...measureFields,
  },
  sources: measureSources,
  contents: ({ props: { start, end, color, snap } }) => ({
    widgets: [
      bar('line', start, end, {
        ends: 'balls',
        radius: 0.025,
        color,
        bindings: snap ? snappingBindings : endBindings,
      }),
    ],
  }),
  parts(widget) {
    const middle = tripleOf(vectorOf(widget.props.start).lerp(vectorOf(widget.props.end), 0.5));
    return labelAt(middle, measureInWords(widget, measureOf(widget)));
  },
  absorb: (_widget, _piece, changes) => changes,
  signals: { ...linePorts.signals, ...measurePorts.signals },
  slots: { ...linePorts.slots, ...measurePorts.slots },
});
