/** For each element in use: how many scenes use it, and how to put back what the first of them changed. */
const inUse = new WeakMap<HTMLElement, { users: number; restore(): void }>();

/** The application's element that takes a scene's input. Whatever is changed on it is put back on `dispose`. */
export class InputElement {
  #formerCursor: string | undefined;

  constructor(private readonly element: HTMLElement) {
    const entry = inUse.get(element) ?? { users: 0, restore: prepare(element) };
    entry.users++;
    inUse.set(element, entry);
  }

  /** Shows the pointing hand, or else the application's own cursor. */
  showHand(isShown: boolean): void {
    const { style } = this.element;
    if (isShown === (this.#formerCursor !== undefined)) return;
    if (isShown) {
      this.#formerCursor = style.cursor;
      style.cursor = 'pointer';
    } else {
      if (style.cursor === 'pointer') style.cursor = this.#formerCursor ?? '';
      this.#formerCursor = undefined;
    }
  }

  dispose(): void {
    this.showHand(false);
    const entry = inUse.get(this.element);
    if (!entry || --entry.users > 0) return;
    entry.restore();
    inUse.delete(this.element);
  }
}

/** Lets an element take the focus and keep touches from scrolling. Returns the function that undoes both. */
function prepare(element: HTMLElement): () => void {
  const { style } = element;
  const { touchAction } = style;
  const wasFocusable = element.hasAttribute('tabindex');
  if (!wasFocusable) element.tabIndex = 0;
  // The priority marks the value as ours. Camera controls that are made later set their own, which must stay.
  style.setProperty('touch-action', 'none', 'important');
  return () => {
    if (!wasFocusable) element.removeAttribute('tabindex');
    if (style.getPropertyPriority('touch-action')) style.touchAction = touchAction;
  };
}
