import type { InputEvent } from '../../shared/stage/events';
import { takesPresses } from '../../shared/stage/input/pointer-reports';
import { BaseRouter } from '../../shared/stage/input/base-router';
import type { Sight } from '../../shared/stage/input/picker';
import type { Pixel, View } from '../../shared/stage/view';
import type { Stage } from '../../shared/stage/stage';
import { pixelIn, type Viewport, viewportOf } from './canvas-box';
import type { Surroundings } from './display';
import { InputElement } from './input-element';
import { Overlay } from './overlay/overlay';
import type { OverlayChoice } from './overlay/overlay-renderer';
import { type InputTarget, listenToInput } from './pointer-input';
import { runClock } from './run-clock';
import { pickNearestOnCanvas } from './shared-canvas';
import type { BatchMaker } from './skins/batch';
import type { Skin } from './skins/skin';
import { StagePicture } from './stage-picture';
import { TabStops } from './tab-stops';

export interface Presentation extends Surroundings {
  readonly canvas: HTMLCanvasElement;
  /** The element that takes the input, if that is not the canvas. */
  readonly eventSource?: HTMLElement;
  /** The part of the canvas that `view` covers, if that is not all of it. */
  readonly viewport?: () => Viewport;
  readonly view: () => View;
  /** Called at the start of each frame, before the picture catches up with the stage. */
  readonly beforeFrame?: () => void;
  /** True if what the pointer has found cannot be seen, so that it takes no press. */
  readonly isHidden?: (sight: Sight, view: View) => boolean;
  readonly skins?: readonly Skin[];
  /** How the built-in skins draw, for a renderer that runs no GLSL. */
  readonly batches?: BatchMaker;
  readonly overlay?: OverlayChoice;
  /** Lets Tab reach the widgets, and names them for screen readers. */
  readonly tabStops?: boolean;
}

/** The application's own controls, which may lie over the canvas within `eventSource`. */
const ownControls = 'a[href], button, input, label, select, summary, textarea, [contenteditable]';

function isLockedTo(element: HTMLElement): boolean {
  const locked = document.pointerLockElement;
  return locked !== null && (locked.contains(element) || element.contains(locked));
}

/** Joins a stage to a canvas: its picture, its panels and its input. Editor, page and library all use it. */
export class Presenter implements InputTarget {
  readonly picture: StagePicture;
  readonly router: BaseRouter;
  readonly overlay: Overlay;
  /** Takes the input instead of the router, as the editor's Design mode does. */
  tool: InputTarget | undefined;
  readonly #listening = new AbortController();
  readonly #input: InputElement;
  readonly #tabStops: TabStops | undefined;

  constructor(
    stage: Stage,
    private readonly presentation: Presentation,
  ) {
    const { canvas, eventSource = canvas, view, skins, batches } = presentation;
    this.router = new BaseRouter(stage);
    pickNearestOnCanvas(this, presentation, this.#listening.signal);
    this.overlay = new Overlay(stage, this.router, presentation);
    const viewOfFrame = (): View => {
      presentation.beforeFrame?.();
      if (isLockedTo(eventSource)) {
        const [x, y] = this.#crosshair();
        this.handle({ type: 'move', x, y });
      }
      const current = view();
      this.overlay.follow(current);
      this.#tabStops?.follow();
      return current;
    };
    this.picture = new StagePicture(stage, viewOfFrame, presentation, skins, batches);
    this.#input = new InputElement(eventSource);
    listenToInput(eventSource, this, this.#listening.signal, {
      locate: (event) => this.#locate(event),
      ignores: (event) => this.#ignores(event),
    });
    // Zooming takes the camera in hand as a drag does, but is no event for the router.
    eventSource.addEventListener('wheel', () => stage.viewpoint.stopMoving(), {
      passive: true,
      signal: this.#listening.signal,
    });
    runClock(stage, this.#listening.signal);
    canvas.addEventListener('webglcontextrestored', presentation.requestFrame, {
      signal: this.#listening.signal,
    });
    if (presentation.tabStops) this.#tabStops = new TabStops(stage, this, presentation);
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
    const { widgets, overlay } = this.router;
    // These keys walk from one widget to the next. Without a widget to start from, they are the application's.
    const isWalk = event.type === 'key' && (event.key === '[' || event.key === ']');
    if (isWalk && !this.isDragging && !overlay?.focus && widgets.focus?.lifetime.isOver !== false)
      return false;
    const isUsed = this.tool?.handle(event) ?? this.router.handle(event, this.presentation.view());
    const { hovered } = widgets;
    const isUsableBody =
      hovered?.widget.kind.surface &&
      [hovered.widget, ...hovered.widget.ancestors].some((each) => each.kind.surface && takesPresses(each));
    this.#input.showHand(hovered !== undefined && (hovered.part !== 'body' || isUsableBody === true));
    return isUsed;
  }

  dispose(): void {
    this.#listening.abort();
    this.#tabStops?.dispose();
    for (const part of [this.#input, this.router, this.overlay, this.picture]) part.dispose();
  }

  /** A locked pointer has no place, so it counts as the middle of the viewport. */
  #crosshair(): Pixel {
    const { width, height } = viewportOf(this.presentation);
    return [width / 2, height / 2];
  }

  #locate(event: PointerEvent): Pixel {
    if (document.pointerLockElement) return this.#crosshair();
    const [x, y] = pixelIn(this.presentation.canvas, event);
    const viewport = viewportOf(this.presentation);
    return [x - viewport.x, y - viewport.y];
  }

  /** Outside the viewport, and on the panels' and the application's controls, the pointer is not the stage's. */
  #ignores(event: PointerEvent): boolean {
    const { canvas, eventSource = canvas } = this.presentation;
    const path = event.composedPath();
    const isOnControl = path
      .slice(0, path.indexOf(eventSource))
      .some(
        (each) => each === this.overlay.element || (each instanceof Element && each.matches(ownControls)),
      );
    const [x, y] = this.#locate(event);
    const { width, height } = viewportOf(this.presentation);
    return isOnControl || !(x >= 0 && y >= 0 && x < width && y < height);
  }
}
