import { Lifetime } from '../../../shared/base/lifetime';
import type { BaseRouter } from '../../../shared/stage/input/base-router';
import type { Stage } from '../../../shared/stage/stage';
import type { View } from '../../../shared/stage/view';
import type { Presentation } from '../presenter';
import type { Panels } from './panels';

/** Keeps a stage's panels over its canvas. Until a scene has one, nothing is loaded or added to the page. */
export class Overlay {
  readonly element = document.createElement('div');
  /** Resolves when the panels are drawn and their images read. */
  loaded = Promise.resolve();
  readonly #lifetime = new Lifetime();
  #loading: Promise<void> | undefined;
  #panels: Panels | undefined;
  #isDue = false;

  constructor(
    private readonly stage: Stage,
    private readonly router: BaseRouter,
    private readonly presentation: Presentation,
  ) {
    for (const signal of [stage.changed, stage.removed])
      signal.connect(() => this.#redraw(), { lifetime: this.#lifetime });
    this.#redraw();
  }

  /** Called in each frame. */
  follow(view: View): void {
    if (!this.#panels?.fit(view)) this.#redraw();
  }

  dispose(): void {
    this.#lifetime.dispose();
    this.#panels?.dispose();
  }

  #redraw(): void {
    if (this.#isDue || (!this.#panels && this.stage.scene.controls.length === 0)) return;
    this.#isDue = true;
    this.loaded = (this.#loading ??= this.#load())
      .then(() => {
        this.#isDue = false;
        return this.#lifetime.isOver ? undefined : this.#panels?.draw();
      })
      .catch(this.stage.report);
  }

  async #load(): Promise<void> {
    const { loadRenderer, Panels } = await import('./panels');
    const createRenderer = await loadRenderer(this.presentation.overlay);
    if (this.#lifetime.isOver) return;
    this.#panels = new Panels(this.stage, this.router, this.presentation, this.element, createRenderer, () =>
      this.#redraw(),
    );
  }
}
