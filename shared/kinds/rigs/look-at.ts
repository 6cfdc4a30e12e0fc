import { Vector3 } from 'three';
import { field, type PropsOf } from '../../document/fields';
import { basisAround, vectorOf } from '../../stage/pose';
import { defineAction } from '../common/define-action';
import { acrossOf, rotationBetween } from './directions';
import { enabledField, enabledSlot } from './enabled';
import { targetHooks } from './target-hooks';

const fields = {
  widget: field.reference('widgets', undefined, { help: 'The widget that is turned.' }),
  target: field.reference('widgets', undefined, { help: 'The widget that it faces.' }),
  forward: field.direction([0, 0, 1], {
    help: "The direction of the widget's own space that points at the target.",
  }),
  up: field.direction([0, 1, 0], {
    help: "The widget's own Y axis leans towards this direction of the world. If Y points forward, Z does.",
  }),
  enabled: enabledField,
};

export const lookAt = defineAction({
  type: 'lookAt',
  description: 'Keeps a widget turned towards another.',
  fields,
  slots: { enabled: enabledSlot },
  ...targetHooks<PropsOf<typeof fields>>((driver, widget, target, props) => {
    const sight = target.position.sub(widget.position).normalize();
    if (sight.lengthSq() === 0) return;
    const forward = vectorOf(props.forward);
    const ownUp = acrossOf(new Vector3(0, 1, 0), forward) ?? new Vector3(0, 0, 1).projectOnPlane(forward);
    const up = acrossOf(vectorOf(props.up), sight) ?? basisAround(sight)[1];
    driver.turn(widget, rotationBetween([forward, ownUp], [sight, up]));
  }),
});
