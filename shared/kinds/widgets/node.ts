import { Line3, MathUtils, Vector3 } from 'three';
import { tidy } from '../../base/json';
import { field } from '../../document/fields';
import { stores } from '../../stage/kind';
import type { Widget } from '../../stage/widget';
import { defineWidget } from '../common/define-widget';
import { labelAt, lengthField } from '../common/lines';
import { constraintKinds, guideFor } from '../constraints/constraints';

export const node = defineWidget({
  type: 'node',
  description: 'A point to drag.',
  color: '#ffb454',
  fields: { radius: lengthField(0.1), label: field.text('') },
  parts: ({ props }) => [
    { shape: 'ball', name: 'ball', center: [0, 0, 0], radius: props.radius },
    ...labelAt([0, 0, 0], props.label),
  ],
  signals: {
    fractionChanged: {
      type: 'number',
      help: 'From 0 to 1 along the segment or edge that the node is constrained to.',
      read(widget) {
        const share = trackOf(widget)?.closestPointToPointParameter(widget.position, true);
        return share === undefined ? undefined : tidy(share || 0, 1);
      },
    },
  },
  slots: {
    fraction: {
      type: 'number',
      receive(widget, share) {
        widget.position = trackOf(widget)?.at(MathUtils.clamp(share, 0, 1), new Vector3()) ?? widget.position;
      },
    },
    label: stores('label', 'text'),
  },
});

function trackOf(widget: Widget): Line3 | undefined {
  const constraint = widget.props.bindings
    .map((binding) => binding.constraint)
    .find((each) => each && constraintKinds[each.type].hasTrack);
  const lines = constraint ? guideFor(widget, constraint, widget.position).lines(1) : [];
  return lines.length === 1 ? new Line3(lines[0][0], lines[0][1]) : undefined;
}
