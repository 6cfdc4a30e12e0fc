import { InputError, messageOf } from '../../shared/base/input-error';
import { nameOfSource } from '../../shared/base/sources';
import type { Item } from '../../shared/stage/item';

/** An item's file cannot be read. The item itself stays as it is. */
export class SourceProblem extends InputError {
  constructor(
    readonly item: Item,
    cause: unknown,
  ) {
    super(`"${item.id}" cannot show ${nameOfSource(String(item.props.source))}. ${messageOf(cause)}`, {
      cause,
    });
  }
}
