import { MathUtils } from 'three';
import { field } from '../../document/fields';
import { defineControl } from './define-control';

const stepsByKey = new Map([
  ['ArrowLeft', -1],
  ['ArrowUp', -1],
  ['ArrowRight', 1],
  ['ArrowDown', 1],
]);

const within = (options: readonly string[], index: number): number =>
  MathUtils.clamp(Math.floor(index), 0, Math.max(0, options.length - 1));

/** The stored index may lie past the options, as when one has been removed. */
export const chosenIn = (props: { readonly options: readonly string[]; readonly index: number }): number =>
  within(props.options, props.index);

export const choice = defineControl({
  type: 'choice',
  description: 'One of a few options, side by side.',
  size: [180, 28],
  fields: {
    text: field.text('Choice', { label: 'Accessible name', help: 'The name that a screen reader gives it.' }),
    options: field.texts(['One', 'Two', 'Three'], { help: 'What can be chosen, from left to right.' }),
    index: field.number(0, { integer: true, min: 0, step: 1, help: 'The chosen option, from 0.' }),
  },
  click(control, [x], rect) {
    const { options } = control.props;
    control.use({ index: within(options, ((x - rect.x) / rect.width) * options.length) });
  },
  key(control, key) {
    const step = stepsByKey.get(key);
    if (step) control.use({ index: within(control.props.options, chosenIn(control.props) + step) });
    return step !== undefined;
  },
  signals: {
    valueChanged: {
      type: 'text',
      help: 'The text of the chosen option.',
      read: ({ props }) => props.options.at(chosenIn(props)),
    },
    indexChanged: {
      type: 'number',
      help: 'The number of the chosen option, from 0.',
      read: ({ props }) => chosenIn(props),
    },
  },
  slots: {
    value: {
      type: 'text',
      help: 'Chooses the option with this text.',
      receive(control, value) {
        const index = control.props.options.indexOf(value);
        if (index >= 0) control.set({ index });
      },
    },
    index: {
      type: 'number',
      help: 'Chooses the option with this number, from 0.',
      receive: (control, index) => control.set({ index: within(control.props.options, index) }),
    },
  },
});
