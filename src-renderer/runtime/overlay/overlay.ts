import type { View } from '../../../shared/stage/view';
import { layOut } from '../../../shared/stage/controls/layout';
import type { OverlayInput } from '../../../shared/stage/controls/overlay-input';
import { Lifetime } from '../../../shared/base/lifetime';
import type { Stage } from '../../../shared/stage/stage';
import { pixelIn, styleOver, viewportOf } from '../canvas-box';
import type { Presentation } from '../presenter';
import { Images } from './images';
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
  readonly #images: Images;
  #loading: Promise<void> | undefined;
  #renderer: OverlayRenderer | undefined;
  #style = '';
  #view: View | undefined;
  #isDue = false;

  constructor(
    private readonly stage: Stage,
    private readonly input: OverlayInput,
    private readonly presentation: Presentation,
  ) {
    this.#images = new Images(presentation.locate, () => this.#redraw());
    for (const signal of [stage.changed, stage.removed])
      signal.connect(() => this.#redraw(), { lifetime: this.#lifetime });
    this.#redraw();
  }

  follow(view: View): void {
    if (!view.equals(this.#view) || this.#style !== this.#styleNow()) this.#redraw();
  }

  dispose(): void {
    this.#lifetime.dispose();
    this.#renderer?.dispose();
    this.#images.dispose();
    this.element.remove();
  }

  #styleNow(): string {
    return styleOver(this.presentation.canvas, viewportOf(this.presentation));
  }

  #redraw(): void {
    if (this.#isDue || (!this.#renderer && this.stage.scene.controls.length === 0)) return;
    this.#isDue = true;
    this.loaded = (this.#loading ??= this.#load())
      .then(() => {
        this.#isDue = false;
        return this.#renderer && !this.#lifetime.isOver ? this.#draw(this.#renderer) : undefined;
      })
      .catch(this.stage.report);
  }

  async #load(): Promise<void> {
    const { overlay = 'dom', view } = this.presentation;
    const create = typeof overlay === 'string' ? await builtIn[overlay]() : overlay;
    const { listenToWheel } = await import('./wheel-steps');
    if (this.#lifetime.isOver) return;
    const host: OverlayHost = {
      element: this.element,
      statesOf: (control) => this.input.statesOf(control),
      imageOf: (control) => this.#images.of(control),
      handle: (event) => this.input.handle(event, view()),
      focus: (control) => (this.input.focus = control),
    };
    this.#renderer = create(host);
    const { canvas, eventSource = canvas } = this.presentation;
    listenToWheel([eventSource, this.element], this.#lifetime, (event, steps) =>
      this.input.wheel(pixelIn(this.element, event), steps, view()),
    );
  }

  #draw(renderer: OverlayRenderer): Promise<void> {
    const { canvas, view, eventSource = canvas } = this.presentation;
    const { element } = this;
    this.#view = view();
    if (!element.isConnected) canvas.after(element);
    element.style.cssText = this.#style = this.#styleNow();
    const placed = layOut(this.stage, this.#view);
    const reading = this.#images.follow(placed);
    const hadFocus = element.matches(':focus-within');
    renderer.draw(placed);
    // The focused control may have gone with its page, whose successor should hear the keys.
    if (hadFocus && !element.matches(':focus-within')) eventSource.focus({ preventScroll: true });
    return reading;
  }
}
