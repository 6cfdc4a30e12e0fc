import { behaviorOf, grabFor, type Hit } from '../../../../shared/stage/bindings';
import type { View } from '../../../../shared/stage/view';
import type { Hint } from '../../core/window/hints';
import { describeInput } from '../inspector/bindings-editor';

/** What each bound button would do to a part. */
export function hintsFor(hit: Hit, view: View): Hint[] {
  const inputs = new Set(
    [hit.widget, ...hit.widget.ancestors].flatMap(({ props }) => props.bindings.map(({ input }) => input)),
  );
  return [...inputs].flatMap((input) => {
    const grab = grabFor({ ...hit, input, view, pixel: view.toScreen(hit.point), clicks: 1 });
    if (!grab || grab.binding.behavior === 'none') return [];
    const behavior = behaviorOf(grab);
    const guide =
      grab.binding.constraint?.type === 'axis' && grab.binding.behavior === 'move' ? ' along an axis' : '';
    return {
      input: describeInput(input),
      does: behavior.hint?.(grab.widget, hit) ?? behavior.label.replace(/ (of|in)$/, '') + guide,
    };
  });
}

export const cameraHints: readonly Hint[] = [
  { input: 'Left', does: 'Orbit' },
  { input: 'Right', does: 'Pan' },
  { input: 'Wheel', does: 'Zoom' },
];
