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

export function defineAction<
  Own extends KindFields = KindFields,
  const Inputs extends InputTypes = InputTypes,
>(
  spec: KindSpec<Item<PropsOf<Own>, InputsOf<Inputs>>, Own, Inputs>,
): Kind<Item<PropsOf<Own>, InputsOf<Inputs>>> {
  return defineItem('actions', spec);
}
