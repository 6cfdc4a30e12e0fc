import { MathUtils } from 'three';
import { field, type PropsOf } from '../../document/fields';
import { defineAction } from '../common/define-action';
import { enabledField, enabledSlot } from './enabled';
import { targetHooks } from './target-hooks';

const distanceHelp = 'The distance to keep between the two, in world units.';

const fields = {
  widget: field.reference('widgets', undefined, {
    help: 'The widget that is moved. It can still be dragged.',
  }),
  target: field.reference('widgets', undefined, { help: 'The widget that the distance is measured from.' }),
  distance: field.number(1, { min: 0, step: 0.01, help: distanceHelp }),
  mode: field.choice(['exactly', 'atMost', 'atLeast'], {
    help: 'Whether the widget is kept at exactly, at most or at least that distance.',
  }),
  enabled: enabledField,
};

export const fixedDistance = defineAction({
  type: 'fixedDistance',
  description: 'Keeps a widget at a distance from another, as a rod or a leash would.',
  fields,
  slots: {
    distance: {
      type: 'number',
      help: distanceHelp,
      receive: (rig, distance) => rig.set({ distance: Math.max(0, distance) }),
    },
    enabled: enabledSlot,
  },
  ...targetHooks<PropsOf<typeof fields>>((driver, widget, target, props) => {
    const { distance, mode } = props;
    const offset = driver.restPositionOf(widget).sub(target.position);
    const length = MathUtils.clamp(
      offset.length(),
      mode === 'atMost' ? 0 : distance,
      mode === 'atLeast' ? Infinity : distance,
    );
    if (offset.length() <= 1e-12 * target.position.length()) offset.set(1, 0, 0);
    driver.move(widget, offset.setLength(length).add(target.position));
  }),
});
