import { Vector3 } from 'three';
import { field } from '../../document/fields';
import { basisAround, vectorOf } from '../../stage/pose';
import { defineAction } from '../common/define-action';
import { acrossOf, rotationBetween } from './directions';
import { requireApart, runRig, widgetOf } from './driver';
import { enabledField, enabledSlot } from './enabled';

export const lookAt = defineAction({
  type: 'lookAt',
  description: 'Keeps a widget turned towards another.',
  fields: {
    widget: field.reference('widgets', undefined, { help: 'The widget that is turned.' }),
    target: field.reference('widgets', undefined, { help: 'The widget that it faces.' }),
    forward: field.direction([0, 0, 1], {
      help: "The direction of the widget's own space that points at the target.",
    }),
    up: field.direction([0, 1, 0], {
      help: "The widget's own Y axis leans towards this direction of the world. If Y points forward, Z does.",
    }),
    enabled: enabledField,
  },
  slots: { enabled: enabledSlot },
  sources: (rig) => [rig.find(rig.props.target), rig.find(rig.props.widget)],
  drives: (rig) => [rig.find(rig.props.widget)],
  settle(rig) {
    const widget = widgetOf(rig, rig.props.widget);
    const target = widgetOf(rig, rig.props.target);
    runRig(rig, (driver) => {
      if (!widget || !target) return;
      requireApart(rig, widget, target);
      const sight = target.position.sub(widget.position).normalize();
      if (sight.lengthSq() === 0) return;
      const forward = vectorOf(rig.props.forward);
      const ownUp = acrossOf(new Vector3(0, 1, 0), forward) ?? new Vector3(0, 0, 1).projectOnPlane(forward);
      const up = acrossOf(vectorOf(rig.props.up), sight) ?? basisAround(sight)[1];
      driver.turn(widget, rotationBetween([forward, ownUp], [sight, up]));
    });
  },
});
