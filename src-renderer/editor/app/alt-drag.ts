/** On Windows and Linux, letting go of Alt gives the focus to the menu bar. After an Alt+drag it must not. */
export function keepFocusAfterAltDrag(): void {
  let wasUsed = false;
  const release = (event: KeyboardEvent): void => {
    if (event.key !== 'Alt') return;
    if (wasUsed) event.preventDefault();
    wasUsed = false;
  };
  addEventListener('pointerdown', ({ altKey }) => (wasUsed = altKey), true);
  addEventListener('keyup', release, true);
}
