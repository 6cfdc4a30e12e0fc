import type { Control, Rect } from '../../../shared/stage/controls/control';
import { type Placed, polygonOf } from '../../../shared/stage/controls/layout';
import { controlStates } from '../../../shared/kinds/controls/registry';
import { modifiersOf } from '../pointer-input';
import { builders } from './dom-controls';
import { buildPicture } from './dom-picture';
import styles from './dom-overlay.css?inline';
import { fontFamily, lookOf, platePadding } from './look';
import type { OverlayHost, OverlayRenderer } from './overlay-renderer';

interface Entry {
  readonly box: HTMLElement;
  readonly listening: AbortController;
  readonly update?: (rect: Rect) => void;
}

/** Real, accessible controls, in a shadow root that keeps the page's styles out. */
export function domOverlay(host: OverlayHost): OverlayRenderer {
  const root = host.element.attachShadow({ mode: 'open' });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles);
  root.adoptedStyleSheets = [sheet];
  const entries = new Map<Control, Entry>();

  const draw = (all: readonly Placed[]): void => {
    const shown = new Set(all.map(({ control }) => control));
    for (const [control, { box, listening }] of entries) {
      if (shown.has(control)) continue;
      listening.abort();
      box.remove();
      entries.delete(control);
    }
    all.forEach((placed, i) => {
      const entry = entries.get(placed.control) ?? entryFor(placed.control, host);
      entries.set(placed.control, entry);
      if (root.children.item(i) !== entry.box) root.insertBefore(entry.box, root.children.item(i));
      dress(entry.box, placed);
      entry.update?.(placed.rect);
      for (const input of entry.box.querySelectorAll<HTMLInputElement>('input, button'))
        input.disabled = !placed.control.enabled;
    });
  };
  return { draw, dispose: () => draw([]) };
}

function entryFor(control: Control, host: OverlayHost): Entry {
  const box = document.createElement('div');
  const listening = new AbortController();
  box.dataset.type = control.kind.type;
  box.dataset.id = control.id;
  box.classList.toggle('hollow', control.kind.isHollow === true);
  box.addEventListener('focusin', () => host.focus(control));
  box.addEventListener('focusout', () => host.focus(undefined));
  box.addEventListener('keydown', (event) => {
    // The browser moves the focus itself, with Tab and among the options of a choice.
    const isNative = event.key === 'Tab' || (box.role === 'radiogroup' && event.key.startsWith('Arrow'));
    if (!isNative && !host.handle({ type: 'key', key: event.key, modifiers: modifiersOf(event) })) return;
    if (!isNative) event.preventDefault();
    if (event.key === 'Escape') (event.target as HTMLElement).blur();
    event.stopPropagation();
  });
  return {
    box,
    listening,
    update: control.kind.picture
      ? buildPicture(box, control, host, listening.signal)
      : builders.get(control.kind.type)?.(box, control as never, host, listening.signal),
  };
}

/** Each state's colours go into variables, among which the style sheet chooses. */
function dress(box: HTMLElement, placed: Placed): void {
  const { control, rect } = placed;
  const look = lookOf(control, []);
  const variables = (prefix: string, { fill, text, opacity } = look): string =>
    `--${prefix}fill:${fill};--${prefix}text:${text};--${prefix}opacity:${opacity};`;
  const corners = polygonOf(placed)?.map(([x, y]) => [x - rect.x, y - rect.y]);
  const { width, color, radius } = look.border;
  const outline = corners
    ? `clip-path:polygon(${corners.map(([x, y]) => `${x}px ${y}px`).join()});--polygon:url("data:image/svg+xml,${encodeURIComponent(
        `<svg xmlns="http://www.w3.org/2000/svg"><polygon points="${corners.join(' ')}" fill="none" stroke="${color}" stroke-width="${2 * width}"/></svg>`,
      )}");`
    : `border-radius:${radius}px;--border:inset 0 0 0 ${width}px ${color};`;
  box.dataset.plate = look.plate ?? '';
  box.classList.toggle('disabled', !control.enabled);
  box.style.cssText =
    `left:${rect.x}px;top:${rect.y}px;width:${rect.width}px;height:${rect.height}px;font:${look.fontSize}px ${fontFamily};` +
    `--pad:${platePadding}px;--accent:${look.accent};--background:${look.background};${outline}${variables('plain-')}` +
    controlStates.map((state) => variables(`${state}-`, lookOf(control, [state]))).join('');
}
