import type { OverlayInput } from '../controls/overlay-input';
import type { Stage } from '../stage';
import type { InputEvent } from '../events';
import type { View } from '../view';
import { WidgetInput } from './widget-input';

/** A router that can be given its panels' input later, so that a scene without panels does not load that code. */
export class BaseRouter {
  /** @internal */
  overlay: OverlayInput | undefined;
  /** @internal */
  readonly widgets: WidgetInput;

  readonly #stage: Stage;

  constructor(stage: Stage) {
    this.#stage = stage;
    this.widgets = new WidgetInput(stage);
  }

  /** True from a press that was used until its release. */
  get isDragging(): boolean {
    return this.overlay?.isDragging === true || this.widgets.isDragging;
  }

  /** Takes one event, and gives true if a control or a widget has used it. */
  handle(event: InputEvent, view: View): boolean {
    if (event.type === 'wait') {
      this.#stage.advance(event.seconds);
      return false;
    }
    if (this.widgets.isDragging || !this.overlay?.handle(event, view)) {
      const isUsed = this.widgets.handle(event, view);
      if (!isUsed && event.type === 'down') this.#stage.viewpoint.stopMoving();
      return isUsed;
    }
    this.widgets.handle({ type: 'leave' }, view);
    if (event.type === 'down') this.widgets.focus = undefined;
    return true;
  }

  /** Cancels any drag, and stops following the stage. */
  dispose(): void {
    this.widgets.dispose();
  }
}
