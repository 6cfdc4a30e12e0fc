import { field } from '../../document/fields';
import { stores } from '../../stage/kind';
import { fadesField, labelAt } from '../common/captions';
import { defineWidget } from '../common/define-widget';
import { lengthField } from '../common/length-field';
import { portsFor, radiusSlot } from '../common/quantities';
import { trackFraction, trackRange } from '../common/staying';

const ports = portsFor({ fraction: trackFraction });

export const node = defineWidget({
  type: 'node',
  description: 'A point to drag.',
  color: '#ffb454',
  fields: {
    radius: lengthField(0.1, "The radius of its ball, in the widget's own space."),
    label: field.text('', { help: 'Text that is shown above it.' }),
    fades: fadesField,
  },
  hasFixedParts: true,
  parts: ({ props }) => [
    { shape: 'ball', name: 'ball', center: [0, 0, 0], radius: props.radius },
    ...labelAt([0, 0, 0], props.label, props.fades),
  ],
  range: trackRange,
  signals: ports.signals,
  slots: { ...ports.slots, radius: radiusSlot, label: stores('label', 'text', 'The text above it.') },
});
