import type { PropsOf } from '../../document/fields';
import type { Item } from '../../stage/item';
import {
  defineItem,
  type InputsOf,
  type InputTypes,
  type Kind,
  type KindFields,
  type KindSpec,
} from '../../stage/kind';

/**
 * Defines a kind of action. Give it to `mount` or `createStage` in their `kinds` option.
 *
 * @example
 * const double = defineAction({
 *   type: 'double',
 *   description: 'Doubles a number.',
 *   inputs: { value: 'number' },
 *   signals: { valueChanged: { type: 'number', read: ({ inputs }) => 2 * (inputs.value ?? 0) } },
 * });
 */
export function defineAction<
  Own extends KindFields = KindFields,
  const Inputs extends InputTypes = InputTypes,
>(
  spec: KindSpec<Item<PropsOf<Own>, InputsOf<Inputs>>, Own, Inputs>,
): Kind<Item<PropsOf<Own>, InputsOf<Inputs>>> {
  return defineItem('actions', spec);
}
