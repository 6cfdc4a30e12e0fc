import { sameJson } from '../../shared/base/json';
import type { Sight } from '../../shared/stage/input/picker';
import type { View } from '../../shared/stage/view';
import { viewportOf } from './canvas-box';
import type { Presentation, Presenter } from './presenter';

const presentations = new Map<Presenter, Presentation>();
/** While one scene asks the others whether they have something nearer: what it has found itself. */
let rival: Sight | undefined;

/**
 * Tells a presenter's picker what is hidden. Where several scenes are mounted in one view of one canvas, the
 * nearest part of them all takes the pointer. This lasts until `signal` aborts.
 */
export function pickNearestOnCanvas(presenter: Presenter, own: Presentation, signal: AbortSignal): void {
  presentations.set(presenter, own);
  signal.addEventListener('abort', () => presentations.delete(presenter));
  presenter.router.widgets.picker.isHidden = (sight, view) =>
    own.isHidden?.(sight, view) === true || (rival ? !isNearer(sight, rival) : isCovered(own, sight, view));
}

const isNearer = (a: Sight, b: Sight): boolean => (a.isOnTop === b.isOnTop ? a.entry < b.entry : a.isOnTop);

function isCovered(own: Presentation, sight: Sight, view: View): boolean {
  rival = sight;
  try {
    return [...presentations].some(
      ([{ isShown, router }, other]) =>
        other !== own &&
        other.canvas === own.canvas &&
        isShown &&
        view.equals(other.view()) &&
        sameJson(viewportOf(other), viewportOf(own)) &&
        router.widgets.picker.pick(view.toScreen(sight.ray.at(sight.entry, sight.ray.origin.clone())), view),
    );
  } finally {
    rival = undefined;
  }
}
