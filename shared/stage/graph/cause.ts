import type { Journal } from './journal';
import type { Wire } from './wire';

/** Where two causes meet in one item, the earlier in this list counts. */
const origins = ['design', 'direct', 'keep', 'play', 'feedback', 'start', 'restore'] as const;

/**
 * - `design`: an edit that the editor makes, also during Preview.
 * - `direct`: the user's pointer or keys, or a call from the application.
 * - `keep`: what was played is being made part of the design.
 * - `play`: the clock, a state or an attached object.
 * - `feedback`: the pointer hovers over or presses a widget.
 * - `start`: the scene takes up its first arrangement, at once and without events.
 * - `restore`: stored values are put in place, by opening, undoing or cancelling.
 */
export type Origin = (typeof origins)[number];

/** Why something changes. It travels along wires with the change. */
export interface Cause {
  readonly origin: Origin;
  /** The journal of the gesture that the change is part of. */
  readonly gesture?: Journal;
  /** True for one step of something that moves with time. */
  readonly isMotion?: boolean;
  /** The wires with a duration whose slots are still on their way, if this is a step of theirs. */
  readonly easedWires?: readonly Wire[];
  /** The wires with a duration that it has come through, if it follows from nothing else. It shows up loops. */
  readonly trail?: readonly Wire[];
}

export const directCause: Cause = { origin: 'direct' };

export function mergedCause(a: Cause, b: Cause): Cause {
  if (a === b) return a;
  return {
    origin: origins.indexOf(a.origin) <= origins.indexOf(b.origin) ? a.origin : b.origin,
    gesture: a.gesture ?? b.gesture,
    isMotion: a.isMotion ?? b.isMotion,
    easedWires:
      a.easedWires && b.easedWires
        ? [...new Set([...a.easedWires, ...b.easedWires])]
        : (a.easedWires ?? b.easedWires),
    trail: a.trail?.filter((wire) => b.trail?.includes(wire)),
  };
}

/** True if all stored values are already as they should be, so that wires must not write to any. */
export function isComplete({ origin }: Cause): boolean {
  return origin === 'restore' || origin === 'keep';
}

/** True if the scene is only being put in order, so that nothing has happened that could trigger or ease. */
export function isUneventful(cause: Cause): boolean {
  return isComplete(cause) || cause.origin === 'start';
}

/** The cause of what is only shown because of this one. */
export function playedCause(cause: Cause): Cause {
  return isUneventful(cause)
    ? { ...cause, origin: 'start' }
    : { ...timedCause(cause), isMotion: cause.isMotion };
}

/** The cause of what the clock does later because of this one. */
export function timedCause({ origin, gesture }: Cause, isMotion?: true): Cause {
  return { origin: origin === 'feedback' ? origin : 'play', gesture, isMotion };
}
