import type { Button, Modifier } from './bindings';

/** Input as it reaches a stage, from a browser or from a recorded gesture. Places are in CSS pixels. */
export type InputEvent =
  | {
      /** What has happened. `down`, `move` and `up` are the pointer's. */
      readonly type: 'down';
      readonly x: number;
      readonly y: number;
      readonly button?: Button;
      readonly modifiers?: readonly Modifier[];
      /** 2 for the second press of a double click. */
      readonly clicks?: number;
      readonly pointer?: 'mouse' | 'pen' | 'touch';
    }
  | { readonly type: 'move'; readonly x: number; readonly y: number }
  | { readonly type: 'up'; readonly x?: number; readonly y?: number }
  /** The system has taken the pointer away. */
  | { readonly type: 'cancel' }
  | { readonly type: 'leave' }
  /** The window has lost the focus. */
  | { readonly type: 'blur' }
  /** Time passes, in a recorded gesture. */
  | { readonly type: 'wait'; readonly seconds: number }
  | { readonly type: 'key'; readonly key: string; readonly modifiers?: readonly Modifier[] };

export type EventOf<Type extends InputEvent['type']> = Extract<InputEvent, { type: Type }>;
