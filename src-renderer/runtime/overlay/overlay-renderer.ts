import type { Control, ControlState } from '../../../shared/stage/controls/control';
import type { Placed } from '../../../shared/stage/controls/layout';
import type { InputEvent } from '../../../shared/stage/events';

/** What a renderer of panels is given. */
export interface OverlayHost {
  /** An empty element that covers the canvas and lets the pointer through. */
  readonly element: HTMLElement;
  /** The states that input on the canvas has put a control in. */
  statesOf(control: Control): readonly ControlState[];
  /** The picture of an image control, once it has been read. */
  imageOf(control: Control): HTMLImageElement | undefined;
  /** For a renderer with elements of its own that take input. True if the event was used. */
  handle(event: InputEvent): boolean;
  /** Tells the stage which control has the keyboard's focus. */
  focus(control: Control | undefined): void;
}

/** Draws the panels of a scene. */
export interface OverlayRenderer {
  /** Called after each change, with the controls that are shown, from back to front. */
  draw(placed: readonly Placed[]): void;
  /** Removes all that it has drawn. */
  dispose(): void;
}

/** How panels are drawn: as DOM controls, on a 2D canvas, or by a renderer that the function makes. */
export type OverlayChoice = 'dom' | 'canvas' | ((host: OverlayHost) => OverlayRenderer);
