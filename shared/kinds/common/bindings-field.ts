import { changed } from '../../base/json';
import type { Field } from '../../document/fields';
import { type Binding, buttons, modifiers } from '../../stage/bindings';
import { constraintSchema } from '../constraints/constraints';
import * as z from 'zod/mini';
const inputPattern = new RegExp(`^((${modifiers.join('|')})\\+)*(${buttons.join('|')})$`);

const schema = z.array(
  z.looseObject({
    input: z.string().check(z.regex(inputPattern, 'expected a button such as "left" or "shift+right"')),
    behavior: z.string(),
    constraint: z.optional(constraintSchema as z.ZodMiniType),
    part: z.optional(z.string()),
    target: z.optional(z.string()),
  }),
);

export function bindingsField(value: readonly Binding[]): Field<readonly Binding[]> {
  return {
    type: 'bindings',
    default: value,
    schema,
    section: 'Bindings',
    help: 'What a drag with each mouse button does to it, and the constraint that the drag keeps to.',
    renamed: (bindings, rename) =>
      bindings.map((binding) => {
        const { target, constraint } = binding;
        const guide = typeof constraint?.widget === 'string' ? constraint.widget : undefined;
        if (guide === undefined && target === undefined) return binding;
        const widget = guide && rename(guide);
        return changed(binding, {
          target: target && rename(target),
          ...(guide !== undefined && { constraint: widget && { ...constraint, widget } }),
        });
      }),
  };
}
