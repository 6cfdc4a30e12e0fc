import type { View } from '../../../shared/stage/view';
import { layOut } from '../../../shared/stage/controls/layout';
import type { OverlayInput } from '../../../shared/stage/controls/overlay-input';
import { Lifetime } from '../../../shared/base/lifetime';
import type { Stage } from '../../../shared/stage/stage';
import { styleOver, viewportOf } from '../canvas-box';
import type { Presentation } from '../presenter';
import type { Images } from './images';
import type { OverlayHost, OverlayRenderer } from './overlay-renderer';

const builtIn = {
  dom: async () => (await import('./dom-overlay')).domOverlay,
  canvas: async () => (await import('./canvas-overlay')).canvasOverlay,
};

/** Keeps a stage's panels over its canvas. Until a scene has one, nothing is loaded or added to the page. */
export class Overlay {
  readonly element = document.createElement('div');
  /** Resolves when the panels are drawn and their images read. */
  loaded = Promise.resolve();
  readonly #lifetime = new Lifetime();
  #loading: Promise<void> | undefined;
  #parts: { readonly renderer: OverlayRenderer; readonly images: Images } | undefined;
  #style = '';
  #view: View | undefined;
  #isDue = false;

  constructor(
    private readonly stage: Stage,
    private readonly input: OverlayInput,
    private readonly presentation: Presentation,
  ) {
    for (const signal of [stage.changed, stage.removed])
      signal.connect(() => this.#redraw(), { lifetime: this.#lifetime });
    this.#redraw();
  }

  follow(view: View): void {
    if (!view.equals(this.#view) || this.#style !== this.#styleNow()) this.#redraw();
  }

  dispose(): void {
    this.#lifetime.dispose();
    this.#parts?.renderer.dispose();
    this.#parts?.images.dispose();
    this.element.remove();
  }

  #styleNow(): string {
    return styleOver(this.presentation.canvas, viewportOf(this.presentation));
  }

  #redraw(): void {
    if (this.#isDue || (!this.#parts && this.stage.scene.controls.length === 0)) return;
    this.#isDue = true;
    this.loaded = (this.#loading ??= this.#load())
      .then(() => {
        this.#isDue = false;
        return this.#parts && !this.#lifetime.isOver ? this.#draw(this.#parts.renderer, this.#parts.images) : undefined;
      })
      .catch(this.stage.report);
  }

  async #load(): Promise<void> {
    const { overlay = 'dom', view, locate } = this.presentation;
    const [create, { Images }] = await Promise.all([typeof overlay === 'string' ? builtIn[overlay]() : overlay, import('./images')]);
    if (this.#lifetime.isOver) return;
    const images = new Images(locate, () => this.#redraw());
    const host: OverlayHost = {
      element: this.element,
      statesOf: (control) => this.input.statesOf(control),
      imageOf: (control) => images.of(control),
      handle: (event) => this.input.handle(event, view()),
      focus: (control) => (this.input.focus = control),
    };
    this.#parts = { renderer: create(host), images };
  }

  #draw(renderer: OverlayRenderer, images: Images): Promise<void> {
    const { canvas, view, eventSource = canvas } = this.presentation;
    const { element } = this;
    this.#view = view();
    if (!element.isConnected) canvas.after(element);
    element.style.cssText = this.#style = this.#styleNow();
    const placed = layOut(this.stage, this.#view);
    const reading = images.follow(placed);
    const hadFocus = element.matches(':focus-within');
    renderer.draw(placed);
    // The focused control may have gone with its page, whose successor should hear the keys.
    if (hadFocus && !element.matches(':focus-within')) eventSource.focus({ preventScroll: true });
    return reading;
  }
}
