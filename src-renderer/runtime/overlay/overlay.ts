import type { View } from '../../../shared/input/view';
import { layOut } from '../../../shared/overlay/layout';
import type { OverlayInput } from '../../../shared/overlay/overlay-input';
import { Lifetime } from '../../../shared/signals/lifetime';
import type { Stage } from '../../../shared/widgets/stage';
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
  readonly #lifetime = new Lifetime();
  readonly #images: Images;
  #renderer: OverlayRenderer | 'loading' | undefined;
  #view: View | undefined;
  #isDue = false;

  constructor(
    private readonly stage: Stage,
    private readonly input: OverlayInput,
    private readonly presentation: Presentation,
  ) {
    this.element.style.cssText = 'position: absolute; overflow: hidden; pointer-events: none';
    this.#images = new Images(presentation.locate, () => this.#redraw());
    for (const signal of [stage.changed, stage.removed])
      signal.connect(() => this.#redraw(), { lifetime: this.#lifetime });
    this.#redraw();
  }

  follow(view: View): void {
    if (view.equals(this.#view) && this.#isInPlace()) return;
    this.#redraw();
  }

  dispose(): void {
    this.#lifetime.dispose();
    if (typeof this.#renderer === 'object') this.#renderer.dispose();
    this.#images.dispose();
    this.element.remove();
  }

  #redraw(): void {
    if (this.#isDue || (!this.#renderer && this.stage.scene.controls.length === 0)) return;
    this.#isDue = true;
    queueMicrotask(() => {
      this.#isDue = false;
      if (this.#lifetime.isOver) return;
      if (!this.#renderer) this.#load().catch(this.stage.report);
      else if (this.#renderer !== 'loading') this.#draw(this.#renderer);
    });
  }

  async #load(): Promise<void> {
    const { overlay = 'dom', view } = this.presentation;
    this.#renderer = 'loading';
    const create = typeof overlay === 'string' ? await builtIn[overlay]() : overlay;
    if (this.#lifetime.isOver) return;
    const host: OverlayHost = {
      element: this.element,
      statesOf: (control) => this.input.statesOf(control),
      imageOf: (control) => this.#images.of(control),
      handle: (event) => this.input.handle(event, view()),
      focus: (control) => (this.input.focus = control),
    };
    this.#renderer = create(host);
    this.#redraw();
  }

  #draw(renderer: OverlayRenderer): void {
    const { canvas, view } = this.presentation;
    this.#view = view();
    if (!this.element.isConnected) canvas.after(this.element);
    const box = {
      left: canvas.offsetLeft + canvas.clientLeft,
      top: canvas.offsetTop + canvas.clientTop,
      width: canvas.clientWidth,
      height: canvas.clientHeight,
    };
    for (const [name, pixels] of Object.entries(box)) this.element.style.setProperty(name, `${pixels}px`);
    const placed = layOut(this.stage, this.#view);
    void this.#images.follow(placed);
    renderer.draw(placed);
  }

  #isInPlace(): boolean {
    const [{ canvas }, { style }] = [this.presentation, this.element];
    return (
      style.left === `${canvas.offsetLeft + canvas.clientLeft}px` &&
      style.top === `${canvas.offsetTop + canvas.clientTop}px`
    );
  }
}
