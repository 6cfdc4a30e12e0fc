import type { SignalSpec } from './kind';
import type { Widget } from './widget';

/** The signals by which every widget tells of the pointer. Each counts the widget's descendants too. */
export const pointerSignals = {
  hoveredChanged: {
    type: 'boolean',
    appliesAtStart: true,
    quiet: true,
    help: 'True while the pointer is over it.',
    read: ({ pointer }) => pointer.isHovered,
  },
  pressedChanged: {
    type: 'boolean',
    appliesAtStart: true,
    quiet: true,
    help: 'True from a press on it until the release.',
    read: ({ pointer }) => pointer.isPressed,
  },
  clicked: {
    type: 'trigger',
    quiet: true,
    help: 'The left button was released within 4 pixels of its press, or Enter or Space was pressed.',
  },
  doubleClicked: { type: 'trigger', quiet: true, help: 'The second click of a double click.' },
  dragStarted: { type: 'trigger', quiet: true, help: 'The pointer has begun to move after a press.' },
  dragEnded: { type: 'trigger', quiet: true, help: 'A drag has been finished or cancelled.' },
} satisfies Readonly<Record<string, SignalSpec<Widget>>>;

export type PointerSignal = keyof typeof pointerSignals;

/** What the pointer is doing to a widget or its descendants. */
export interface PointerState {
  readonly isHovered: boolean;
  readonly isPressed: boolean;
}

export const pointerAway: PointerState = { isHovered: false, isPressed: false };
