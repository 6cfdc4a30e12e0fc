import { OverlayInput } from '../controls/overlay-input';
import type { Stage } from '../stage';
import { BaseRouter } from './base-router';

/**
 * Gives input to a stage: first to its panels, then to its widgets. What neither uses is left for the camera.
 *
 * @example
 * const router = new Router(stage);
 * const isUsed = router.handle({ type: 'down', x: 400, y: 300 }, View.of(stage.camera, 800, 600));
 */
export class Router extends BaseRouter {
  constructor(stage: Stage) {
    super(stage);
    this.overlay = new OverlayInput(stage);
  }
}
