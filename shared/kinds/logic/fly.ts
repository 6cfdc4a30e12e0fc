import { InputError } from '../../base/input-error';
import { sameJson } from '../../base/json';
import type { Timing } from '../../document/timing';
import type { Item } from '../../stage/item';
import { easings } from '../../stage/time/easings';
import { type CameraView, flightBetween } from './flight-path';

/** Flies the camera to a view, on behalf of an action. What the view leaves out stays as it is. */
export function fly(
  action: Item,
  view: Partial<CameraView>,
  { duration = 0, easing = 'smooth' }: Timing,
  onArrival?: () => void,
): void {
  const { clock, transitions, viewpoint } = action.stage;
  const from = viewpoint.shown;
  const to = { ...from, ...(view.position && { height: undefined }), ...view, projection: from.projection };
  const { position, target, up, fov } = to;
  if (sameJson(position, target))
    throw new InputError(`"${action.id}" would make the camera look at its own position.`);
  const viewAt = flightBetween(from, to);
  const stops: (() => void)[] = [];
  const stop = (): void => stops.forEach((each) => each());
  const arrive = (): void => {
    stop();
    viewpoint.drive({ ...viewAt(1), position, target, up, fov }, true);
    onArrival?.();
  };
  const startTime = clock.now;
  const step = (now: number): boolean => {
    const time = (now - startTime) / duration;
    if (time < 1) viewpoint.drive(viewAt(easings[easing](time)), true);
    return time < 1;
  };

  viewpoint.beginFlight(stop);
  if (duration === 0 || transitions.prefersReducedMotion()) arrive();
  else stops.push(clock.animate(action, step), clock.after(action, duration, arrive));
}
