import { MathUtils } from 'three';
import { InputError } from '../../base/input-error';
import { ownCopy, sameJson, tidy } from '../../base/json';
import { field, type PropsOf } from '../../document/fields';
import { quoted } from '../../document/problems';
import type { Item } from '../../stage/item';
import { defineAction } from '../common/define-action';

const section = 'Counting';

const fields = {
  value: field.value(0, {
    label: 'Initial value',
    help: 'Its value when the scene begins, and after a reset.',
  }),
  step: field.number(1, { section, help: 'What `increment` adds and `decrement` takes away.' }),
  min: field.optionalNumber({ section, help: 'The lowest value that counting can reach.' }),
  max: field.optionalNumber({ section, help: 'The highest value that counting can reach.' }),
  wraps: field.boolean(false, { section, help: 'Counting past one limit goes on from the other.' }),
};

type Variable = Item<PropsOf<typeof fields>>;

/** What it has been set to counts only for as long as its starting value is the same. */
function valueOf({ memory, props }: Variable): unknown {
  return sameJson(memory.startedAs, props.value) ? memory.value : props.value;
}

function setValue(variable: Variable, value: unknown): void {
  variable.remember({ startedAs: variable.props.value, value: ownCopy(value) });
}

function count(variable: Variable, amount: number): void {
  const value = valueOf(variable);
  if (typeof value !== 'number')
    throw new InputError(`"${variable.id}" cannot count, as it holds ${quoted(value)}.`);
  const { min = -Infinity, max = Infinity, wraps } = variable.props;
  const sum = tidy(value + amount, Math.abs(amount));
  const isWrapped = wraps && Number.isFinite(min) && Number.isFinite(max) && (sum > max || sum < min);
  setValue(variable, isWrapped ? (sum > max ? min : max) : MathUtils.clamp(sum, min, max));
}

function toggle(variable: Variable): void {
  const value = valueOf(variable);
  if (typeof value === 'boolean') setValue(variable, !value);
  else if (typeof value === 'number') setValue(variable, value === 0 ? 1 : 0);
  else throw new InputError(`"${variable.id}" cannot toggle, as it holds ${quoted(value)}.`);
}

export const variable = defineAction({
  type: 'variable',
  description: 'Holds a value that can be set, toggled and counted.',
  fields,
  signals: { valueChanged: { type: 'any', appliesAtStart: true, help: 'Its present value.', read: valueOf } },
  slots: {
    value: { type: 'any', help: 'Sets its value.', read: valueOf, receive: setValue },
    toggle: {
      type: 'trigger',
      help: 'Switches between true and false, or between 0 and 1.',
      receive: toggle,
    },
    increment: {
      type: 'trigger',
      help: 'Adds one step.',
      receive: (action) => count(action, action.props.step),
    },
    decrement: {
      type: 'trigger',
      help: 'Takes away one step.',
      receive: (action) => count(action, -action.props.step),
    },
    add: { type: 'number', help: 'Adds this number to its value.', isTimingSensitive: true, receive: count },
    reset: {
      type: 'trigger',
      help: 'Goes back to its starting value.',
      receive: (action) => setValue(action, action.props.value),
    },
  },
});
