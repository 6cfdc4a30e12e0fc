import { MathUtils } from 'three';
import { Lifetime } from '../../shared/base/lifetime';
import type { Hit, Modifier } from '../../shared/stage/bindings';
import { holdOn } from '../../shared/stage/input/key-hold';
import { type KeyboardStop, keyboardStopsOf } from '../../shared/stage/input/keyboard-stops';
import { stepRange } from '../../shared/stage/input/range-keys';
import type { Stage } from '../../shared/stage/stage';
import type { View } from '../../shared/stage/view';
import { styleOver, viewportOf } from './canvas-box';
import { modifiersOf } from './pointer-input';
import type { Presentation, Presenter } from './presenter';

/** While a scene keeps changing, the elements are brought up to date this often. */
const refreshMilliseconds = 250;
const ringSize = 32;
/** White between two dark lines, so that it shows on any background. */
const focusRing = 'inset 0 0 0 1px #000a, inset 0 0 0 3px #fff, inset 0 0 0 4px #000a';

/** Screen readers pass the arrow keys on to a slider and an application, and keep them for themselves elsewhere. */
const roles = { slider: 'slider', handle: 'application', button: 'button', text: 'note' };

/**
 * Lets Tab reach a stage's widgets, and names them for screen readers. Each handle has an unseen element
 * over it, which takes the focus and lets the pointer through.
 */
export class TabStops {
  readonly #lifetime = new Lifetime();
  readonly #entries = new Map<string, { element: HTMLElement; stop: KeyboardStop }>();
  readonly #layer = document.createElement('div');
  #focused: string | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly stage: Stage,
    private readonly presenter: Presenter,
    private readonly presentation: Presentation,
  ) {
    const lifetime = this.#lifetime;
    const refreshSoon = (): void =>
      void (this.#timer ??= setTimeout(() => this.#refresh(), refreshMilliseconds));
    for (const signal of [stage.changed, stage.removed]) signal.connect(refreshSoon, { lifetime });
    // An application may have begun to listen to a click, which changes nothing on the stage.
    const beforeTab = ({ key }: KeyboardEvent): void => {
      if (key === 'Tab') this.#refresh();
    };
    window.addEventListener('keydown', beforeTab, true);
    lifetime.add(() => window.removeEventListener('keydown', beforeTab, true));
    // The application may not have its camera ready before `mount` has returned.
    this.#timer = setTimeout(() => this.#refresh());
  }

  /** Keeps the focused element, which shows the focus ring, on its handle. */
  follow(): void {
    const entry = this.#focused === undefined ? undefined : this.#entries.get(this.#focused);
    if (!entry || entry.stop.hit.widget.lifetime.isOver) return;
    const { hit } = entry.stop;
    const view = this.presentation.view();
    this.#place(entry.element, holdOn(hit.widget, view, hit) ?? hit, view);
  }

  dispose(): void {
    this.#lifetime.dispose();
    clearTimeout(this.#timer);
    this.#layer.remove();
  }

  #refresh(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const { canvas, eventSource = canvas } = this.presentation;
    const isShown = this.presenter.isShown && canvas.clientWidth > 0;
    // Finding the view measures the page, which would be laid out anew after each element that is placed.
    const view = isShown ? this.presentation.view() : undefined;
    const stops = view ? keyboardStopsOf(this.stage, view) : [];
    const keys = new Set(stops.map(({ key }) => key));
    for (const [key, { element }] of this.#entries) {
      if (keys.has(key)) continue;
      if (key === this.#focused) eventSource.focus({ preventScroll: true });
      element.remove();
      this.#entries.delete(key);
    }
    const layer = this.#layer;
    if (!view || stops.length === 0) {
      layer.remove();
      return;
    }
    // The panels come first in the Tab order, straight after the canvas.
    const panels = this.presenter.overlay.element;
    if (layer.parentNode !== canvas.parentNode) (panels.isConnected ? panels : canvas).after(layer);
    layer.style.cssText = styleOver(canvas, viewportOf(this.presentation));
    let previous: HTMLElement | undefined;
    for (const stop of stops) {
      const element = this.#entries.get(stop.key)?.element ?? this.#elementFor(stop.key);
      this.#entries.set(stop.key, { element, stop });
      // Moving an element would take the focus from it, so only new ones are put in place.
      if (!element.parentNode)
        layer.insertBefore(element, previous ? previous.nextSibling : layer.firstChild);
      this.#describe(element, stop);
      this.#place(element, stop.hit, view);
      previous = element;
    }
  }

  /** An element whose handle is out of sight stays at the edge, so that its focus ring can be seen. */
  #place(element: HTMLElement, { point }: Hit, view: View): void {
    const [x, y] = view.toScreen(point);
    element.style.left = `${MathUtils.clamp(x - ringSize / 2, 0, view.width - ringSize)}px`;
    element.style.top = `${MathUtils.clamp(y - ringSize / 2, 0, view.height - ringSize)}px`;
  }

  #describe(element: HTMLElement, stop: KeyboardStop): void {
    const { range, value } = stop;
    const attributes = {
      role: roles[stop.role],
      tabindex: stop.role === 'text' ? undefined : 0,
      'aria-roledescription': stop.role === 'handle' ? '3D handle' : undefined,
      'aria-label': range || value === '' ? stop.name : `${stop.name}, ${value}`,
      'aria-valuetext': range && value,
      'aria-valuenow': range?.value,
      'aria-valuemin': range && Math.min(range.min, range.max),
      'aria-valuemax': range && Math.max(range.min, range.max),
    };
    for (const [name, wanted] of Object.entries(attributes)) {
      if (wanted === undefined) element.removeAttribute(name);
      else if (element.getAttribute(name) !== String(wanted)) element.setAttribute(name, String(wanted));
    }
  }

  #elementFor(key: string): HTMLElement {
    const { canvas, eventSource = canvas, view } = this.presentation;
    const { widgets } = this.presenter.router;
    const element = document.createElement('div');
    element.style.cssText = `position:absolute;width:${ringSize}px;height:${ringSize}px;border-radius:50%;outline:none`;
    const takeFocus = (): KeyboardStop | undefined => {
      const stop = this.#entries.get(key)?.stop;
      if (!stop || stop.hit.widget.lifetime.isOver) return undefined;
      widgets.focusOn(stop.hit, view());
      return stop;
    };
    element.addEventListener('focus', () => {
      this.#focused = key;
      element.style.boxShadow = focusRing;
      takeFocus();
      this.follow();
    });
    element.addEventListener('blur', ({ relatedTarget }) => {
      this.#focused = undefined;
      // A press on the canvas has already given the focus to what it hit.
      if (relatedTarget !== eventSource && !this.#lifetime.isOver) widgets.focusOn(undefined, view());
      element.style.boxShadow = '';
    });
    const press = (event: Event, name: string, modifiers: Modifier[]): void => {
      const stop = takeFocus();
      if (!stop) return;
      const isStep = stop.role === 'slider' && modifiers.every((modifier) => modifier === 'shift');
      const isUsed =
        (isStep && stepRange(stop.widget, name, modifiers.length > 0)) ||
        this.presenter.handle({ type: 'key', key: name, modifiers });
      if (!isUsed) return;
      event.preventDefault();
      event.stopPropagation();
      if (!this.#lifetime.isOver) this.#refresh();
    };
    element.addEventListener('keydown', (event) => {
      if (!['Tab', '[', ']'].includes(event.key)) press(event, event.key, modifiersOf(event));
    });
    // A screen reader works a button with a click, not with a key.
    element.addEventListener('click', (event) => press(event, 'Enter', []));
    return element;
  }
}
