import { entryOf, inWords } from '../../../../shared/base/json';
import { constraintKinds } from '../../../../shared/kinds/constraints/constraints';
import { behaviorOf, grabFor, type Hit, noConstraint } from '../../../../shared/stage/bindings';
import type { View } from '../../../../shared/stage/view';
import type { Hint } from './hints';

/** "shift+left" as "Shift+Left". */
export const describeInput = (input: string): string => input.split('+').map(inWords).join('+');

/** What each bound button would do to a part. */
export function hintsFor(hit: Hit, view: View): Hint[] {
  const inputs = new Set(
    [hit.widget, ...hit.widget.ancestors].flatMap(({ props }) => props.bindings.map(({ input }) => input)),
  );
  return [...inputs].flatMap((input) => {
    const grab = grabFor({ ...hit, input, view, pixel: view.toScreen(hit.point), clicks: 1 });
    if (!grab || grab.binding.behavior === 'none') return [];
    const behavior = behaviorOf(grab);
    const { constraint } = grab.binding;
    const limit =
      constraint && constraint.type !== noConstraint.type
        ? entryOf(constraintKinds, constraint.type)
        : undefined;
    const guide = limit && grab.binding.behavior === 'move' ? ` (${limit.label.toLowerCase()})` : '';
    return {
      input: describeInput(input),
      does: behavior.hint?.(grab.widget, hit) ?? behavior.label.replace(/ (of|in)$/, '') + guide,
    };
  });
}
