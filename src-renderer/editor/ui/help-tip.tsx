import { Portal } from 'radix-ui';
import { Popper } from 'radix-ui/internal';
import { type ReactNode, useEffect, useMemo, useState } from 'react';

type Side = 'top' | 'right' | 'left';

/** How long the pointer rests on something before its tooltip opens, in milliseconds. */
export const tooltipDelay = 500;

/** The attributes that give an element a description, which `HelpTip` shows. Backticks mark code in it. */
export function helpAttributes(text: string | undefined, side: Side = 'left'): Record<string, string> {
  return text ? { 'data-help': text, 'data-help-side': side } : {};
}

const describedAround = (target: EventTarget | null): HTMLElement | undefined =>
  (target instanceof Element && target.closest<HTMLElement>('[data-help]')) || undefined;

/** Calls `show` with the described element that the pointer rests on or the keyboard has reached, until `signal` aborts. */
function followAttention(show: (element: HTMLElement | undefined) => void, signal: AbortSignal): void {
  let hovered: HTMLElement | undefined;
  let usesKeyboard = false;
  let timer: number | undefined;
  const hide = (): void => {
    clearTimeout(timer);
    show(undefined);
  };
  const on = <Name extends keyof WindowEventMap>(
    name: Name,
    listener: (event: WindowEventMap[Name]) => void,
  ): void => addEventListener(name, listener, { capture: true, passive: true, signal });

  on('pointermove', ({ target, buttons }) => {
    usesKeyboard = false;
    const element = describedAround(target);
    if (element === hovered) return;
    hovered = element;
    hide();
    if (element && buttons === 0) timer = window.setTimeout(show, tooltipDelay, element);
  });
  on('pointerout', ({ relatedTarget }) => {
    if (relatedTarget) return;
    hovered = undefined;
    hide();
  });
  on('pointerdown', () => {
    usesKeyboard = false;
    hide();
  });
  on('keydown', () => {
    usesKeyboard = true;
    hide();
  });
  on('focusin', ({ target }) => {
    const element = describedAround(target);
    if (!element) return;
    (target as Element).setAttribute('aria-description', element.dataset.help?.replaceAll('`', '') ?? '');
    if (usesKeyboard) show(element);
  });
  on('focusout', () => usesKeyboard && hide());
  on('wheel', hide);
  signal.addEventListener('abort', hide);
}

/**
 * The one tooltip that describes fields and ports. A scene can have thousands of those, so they only carry
 * attributes. It never takes the pointer or a key, so Escape still reaches the field or menu that it describes.
 */
export function HelpTip(): ReactNode {
  const [element, setElement] = useState<HTMLElement>();
  const anchor = useMemo(() => element && { current: element }, [element]);
  useEffect(() => {
    const controller = new AbortController();
    followAttention(setElement, controller.signal);
    return () => controller.abort();
  }, []);
  if (!element?.isConnected) return null;
  const { help = '', helpSide } = element.dataset;
  return (
    <Popper.Root>
      <Popper.Anchor virtualRef={anchor} />
      <Portal.Root className="help-tip">
        <Popper.Content
          role="tooltip"
          className="tooltip"
          side={helpSide as Side}
          sideOffset={12}
          collisionPadding={8}
          hideWhenDetached
        >
          <p>{help.split('`').map((text, i) => (i % 2 === 1 ? <code key={i}>{text}</code> : text))}</p>
        </Popper.Content>
      </Portal.Root>
    </Popper.Root>
  );
}
