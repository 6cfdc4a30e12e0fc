/** A ref that focuses the field in an element. It waits a frame, for a menu to close and a new box to be shown. */
export function focusOnceShown(element: HTMLElement | null): (() => void) | undefined {
  const field = element?.querySelector<HTMLInputElement | HTMLTextAreaElement>('input, textarea');
  if (!field) return undefined;
  const focus = (): void => {
    field.focus({ preventScroll: true });
    if (field instanceof HTMLTextAreaElement) field.setSelectionRange(field.value.length, field.value.length);
  };
  focus();
  const request = requestAnimationFrame(() => document.activeElement === field || focus());
  return () => cancelAnimationFrame(request);
}

/** Gives the focus to the panel once its field has gone, so that the panel's keys go on working. */
export function leaveField(): void {
  const field = document.activeElement;
  const panel = field?.matches(':read-write') ? field.closest<HTMLElement>('[data-panel=wiring]') : null;
  if (panel) setTimeout(() => document.activeElement === document.body && panel.focus());
}
