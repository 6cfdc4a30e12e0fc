import type { InputEvent } from '../../shared/stage/events';
import { Router } from '../../shared/stage/input/router';
import type { Stage } from '../../shared/stage/stage';
import type { View } from '../../shared/stage/view';
import type { Surroundings } from './display';
import { Overlay } from './overlay/overlay';
import type { OverlayChoice } from './overlay/overlay-renderer';
import { type InputTarget, listenToInput } from './pointer-input';
import { runClock } from './run-clock';
import type { Skin } from './skins/skin';
import { StagePicture } from './stage-picture';
import type { TabStops } from './tab-stops';

export interface Presentation extends Surroundings {
  readonly canvas: HTMLCanvasElement;
  readonly view: () => View;
  readonly skins?: readonly Skin[];
  readonly overlay?: OverlayChoice;
  /** Lets Tab reach the widgets, and names them for screen readers. */
  readonly tabStops?: boolean;
}

/** Joins a stage to a canvas: its picture, its panels and its input. Editor, page and library all use it. */
export class Presenter implements InputTarget {
  readonly picture: StagePicture;
  readonly router: Router;
  readonly overlay: Overlay;
  /** Takes the input instead of the router, as the editor's Design mode does. */
  tool: InputTarget | undefined;
  readonly #listening = new AbortController();
  #isPointing = false;
  #tabStops: TabStops | undefined;

  constructor(
    stage: Stage,
    private readonly presentation: Presentation,
  ) {
    const { canvas, view, skins } = presentation;
    this.router = new Router(stage);
    this.overlay = new Overlay(stage, this.router.overlay, presentation);
    const viewOfFrame = (): View => {
      const current = view();
      this.overlay.follow(current);
      this.#tabStops?.follow();
      return current;
    };
    this.picture = new StagePicture(stage, viewOfFrame, presentation, skins);
    listenToInput(canvas, this, this.#listening.signal);
    runClock(stage, this.#listening.signal);
    if (!canvas.hasAttribute('tabindex')) canvas.tabIndex = 0;
    canvas.style.touchAction = 'none';
    canvas.addEventListener('webglcontextrestored', presentation.requestFrame, {
      signal: this.#listening.signal,
    });
    if (presentation.tabStops) this.#addTabStops(stage).catch(stage.report);
  }

  /** False while the application hides the picture. */
  get isShown(): boolean {
    let isShown = this.picture.visible;
    this.picture.traverseAncestors(({ visible }) => (isShown &&= visible));
    return isShown;
  }

  get isDragging(): boolean {
    return (this.tool ?? this.router).isDragging;
  }

  handle(event: InputEvent): boolean {
    if (!this.isShown && !this.isDragging) return false;
    const isUsed = this.tool?.handle(event) ?? this.router.handle(event, this.presentation.view());
    const isPointing =
      this.router.widgets.hovered !== undefined && this.router.widgets.hovered.part !== 'body';
    if (isPointing !== this.#isPointing) this.presentation.canvas.style.cursor = isPointing ? 'pointer' : '';
    this.#isPointing = isPointing;
    return isUsed;
  }

  dispose(): void {
    this.#listening.abort();
    this.#tabStops?.dispose();
    if (this.#isPointing) this.presentation.canvas.style.cursor = '';
    for (const part of [this.router, this.overlay, this.picture]) part.dispose();
  }

  async #addTabStops(stage: Stage): Promise<void> {
    const { TabStops } = await import('./tab-stops');
    if (!this.#listening.signal.aborted) this.#tabStops = new TabStops(stage, this, this.presentation);
  }
}
