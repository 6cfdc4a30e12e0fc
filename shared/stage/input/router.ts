import { OverlayInput } from '../controls/overlay-input';
import type { Stage } from '../stage';
import type { InputEvent } from '../events';
import type { View } from '../view';
import { WidgetInput } from './widget-input';

/** Offers input to the panels first and then to the widgets. What neither uses is the camera's. */
export class Router {
  /** @internal */
  readonly overlay: OverlayInput;
  /** @internal */
  readonly widgets: WidgetInput;

  constructor(private readonly stage: Stage) {
    this.overlay = new OverlayInput(stage);
    this.widgets = new WidgetInput(stage);
  }

  get isDragging(): boolean {
    return this.overlay.isDragging || this.widgets.isDragging;
  }

  /** True if the event was used. */
  handle(event: InputEvent, view: View): boolean {
    if (event.type === 'wait') {
      this.stage.advance(event.seconds);
      return false;
    }
    if (this.widgets.isDragging || !this.overlay.handle(event, view)) {
      const isUsed = this.widgets.handle(event, view);
      if (!isUsed && event.type === 'down') this.stage.viewpoint.stopMoving();
      return isUsed;
    }
    this.widgets.handle({ type: 'leave' }, view);
    if (event.type === 'down') this.widgets.focus = undefined;
    return true;
  }

  dispose(): void {
    this.widgets.dispose();
  }
}
