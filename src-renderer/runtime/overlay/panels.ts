import { Lifetime } from '../../../shared/base/lifetime';
import { layOut } from '../../../shared/stage/controls/layout';
import { OverlayInput } from '../../../shared/stage/controls/overlay-input';
import type { BaseRouter } from '../../../shared/stage/input/base-router';
import type { Stage } from '../../../shared/stage/stage';
import type { View } from '../../../shared/stage/view';
import { pixelIn, styleOver, viewportOf } from '../canvas-box';
import type { Presentation } from '../presenter';
import { Images } from './images';
import type { OverlayChoice, OverlayHost, OverlayRenderer } from './overlay-renderer';
import { listenToWheel } from './wheel-steps';

/** Fetches the code of the built-in renderer of this name. An application's own is given back as it is. */
export async function loadRenderer(
  choice: OverlayChoice = 'dom',
): Promise<(host: OverlayHost) => OverlayRenderer> {
  if (choice === 'dom') return (await import('./dom-overlay')).domOverlay;
  if (choice === 'canvas') return (await import('./canvas-overlay')).canvasOverlay;
  return choice;
}

/** Makes a router offer its input to the stage's controls, if it does not yet. */
export function inputOfPanels(stage: Stage, router: BaseRouter): OverlayInput {
  return (router.overlay ??= new OverlayInput(stage));
}

/** Lays out a stage's controls in an element over the canvas, has a renderer draw them, and takes their input. */
export class Panels {
  readonly #lifetime = new Lifetime();
  readonly #images: Images;
  readonly #renderer: OverlayRenderer;
  /** Hears when the canvas leaves its parent, which an application may do without calling `dispose`. */
  readonly #parentWatcher: MutationObserver;
  #style = '';
  #view: View | undefined;

  constructor(
    private readonly stage: Stage,
    router: BaseRouter,
    private readonly presentation: Presentation,
    private readonly element: HTMLElement,
    createRenderer: (host: OverlayHost) => OverlayRenderer,
    redraw: () => void,
  ) {
    const input = inputOfPanels(stage, router);
    this.#images = new Images(presentation.locate, redraw);
    this.#renderer = createRenderer({
      element,
      statesOf: (control) => input.statesOf(control),
      imageOf: (control) => this.#images.of(control),
      handle: (event) => input.handle(event, presentation.view()),
      focus: (control) => (input.focus = control),
    });
    const { canvas, eventSource = canvas, view } = presentation;
    this.#parentWatcher = new MutationObserver(() => this.#isBesideCanvas || redraw());
    listenToWheel([eventSource, element], this.#lifetime, (event, steps) =>
      input.wheel(pixelIn(element, event), steps, view()),
    );
  }

  /** False if the view has changed since they were drawn, or the canvas has moved. */
  fit(view: View): boolean {
    return this.#isBesideCanvas && view.equals(this.#view) && this.#style === this.#styleNow();
  }

  /** Resolves when their images have been read. */
  draw(): Promise<void> {
    const { canvas, view, eventSource = canvas } = this.presentation;
    const { element } = this;
    this.#view = view();
    if (!this.#isBesideCanvas) {
      element.remove();
      canvas.after(element);
      if (canvas.parentNode) this.#parentWatcher.observe(canvas.parentNode, { childList: true });
    }
    element.style.cssText = this.#style = this.#styleNow();
    const placed = layOut(this.stage, this.#view);
    const reading = this.#images.follow(placed);
    const hadFocus = element.matches(':focus-within');
    this.#renderer.draw(placed);
    // The focused control may have gone with its page, whose successor should hear the keys.
    if (hadFocus && !element.matches(':focus-within')) eventSource.focus({ preventScroll: true });
    return reading;
  }

  dispose(): void {
    this.#lifetime.dispose();
    this.#parentWatcher.disconnect();
    this.#renderer.dispose();
    this.#images.dispose();
    this.element.remove();
  }

  get #isBesideCanvas(): boolean {
    return this.element.parentNode === this.presentation.canvas.parentNode;
  }

  #styleNow(): string {
    return styleOver(this.presentation.canvas, viewportOf(this.presentation));
  }
}
