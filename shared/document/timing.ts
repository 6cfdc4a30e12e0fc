import { field, type Field } from './fields';

/** The ways in which a transition can speed up and slow down. The first is the default. */
export const easingNames = ['smooth', 'linear', 'easeIn', 'easeOut', 'spring', 'bounce'] as const;
export type EasingName = (typeof easingNames)[number];

/** How a value gets to where it is going. */
export interface Timing {
  /** In seconds. Without one, the value is there at once. */
  readonly duration?: number;
  /** How it speeds up and slows down; `smooth` by default. */
  readonly easing?: EasingName;
}

/** The fields of a wire or an action that starts transitions. */
export function timingFields(duration: number): { duration: Field<number>; easing: Field<EasingName> } {
  return {
    duration: field.number(duration, {
      min: 0,
      step: 0.05,
      unit: 's',
      help: 'How long a change takes, in seconds. 0 makes it at once.',
    }),
    easing: field.choice(easingNames, { help: 'How a change speeds up and slows down.' }),
  };
}
