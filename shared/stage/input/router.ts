import { OverlayInput } from '../controls/overlay-input';
import type { Stage } from '../stage';
import type { InputEvent } from '../events';
import type { View } from '../view';
import { WidgetInput } from './widget-input';

/**
 * Gives input to a stage: first to its panels, then to its widgets. What neither uses is left for the camera.
 *
 * @example
 * const router = new Router(stage);
 * const isUsed = router.handle({ type: 'down', x: 400, y: 300 }, View.of(stage.camera, 800, 600));
 */
export class Router {
  /** @internal */
  readonly overlay: OverlayInput;
  /** @internal */
  readonly widgets: WidgetInput;

  readonly #stage: Stage;

  constructor(stage: Stage) {
    this.#stage = stage;
    this.overlay = new OverlayInput(stage);
    this.widgets = new WidgetInput(stage);
  }

  /** True from a press that was used until its release. */
  get isDragging(): boolean {
    return this.overlay.isDragging || this.widgets.isDragging;
  }

  /** Takes one event, and gives true if a control or a widget has used it. */
  handle(event: InputEvent, view: View): boolean {
    if (event.type === 'wait') {
      this.#stage.advance(event.seconds);
      return false;
    }
    if (this.widgets.isDragging || !this.overlay.handle(event, view)) {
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
