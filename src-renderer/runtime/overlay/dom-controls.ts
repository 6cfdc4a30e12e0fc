import { shareOfRange } from '../../../shared/kinds/common/ranges';
import { type choice, chosenIn } from '../../../shared/kinds/controls/choice';
import { type label, textOf } from '../../../shared/kinds/controls/label';
import type { sliderControl } from '../../../shared/kinds/controls/slider';
import type { Control } from '../../../shared/stage/controls/control';
import type { GestureOptions } from '../../../shared/stage/gestures';
import { pixelIn } from '../canvas-box';
import { listenToInput } from '../pointer-input';
import type { OverlayHost } from './overlay-renderer';

/** Fills a control's box with real elements, and gives the function that brings them up to date. */
type Builder = (box: HTMLElement, control: never, host: OverlayHost, signal: AbortSignal) => () => void;

function add<Tag extends keyof HTMLElementTagNameMap>(
  parent: Element,
  tag: Tag,
  properties: object = {},
): HTMLElementTagNameMap[Tag] {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function write(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** Makes a change as one step that can be undone. */
function work(
  control: Control,
  change: () => void,
  options: GestureOptions = { label: `Use ${control.id}` },
): void {
  const gesture = control.stage.gestures.begin(options);
  change();
  gesture.finish();
}

const click = (control: Control) => (): void => work(control, () => control.kind.key?.(control, 'Enter'));

export const builders = new Map<string, Builder>(
  Object.entries({
    label(box: HTMLElement, control: ReturnType<typeof label.create>) {
      const text = add(box, 'span');
      return () => {
        write(text, textOf(control));
        box.style.justifyContent = control.props.align;
      };
    },

    image(box: HTMLElement, control: Control, host: OverlayHost) {
      const picture = add(box, 'img');
      return () => {
        const source = host.imageOf(control)?.src;
        Object.assign(
          picture,
          { alt: control.props.text, hidden: !source },
          source && source !== picture.src && { src: source },
        );
      };
    },

    button(box: HTMLElement, control: Control) {
      const button = add(box, 'button', { type: 'button', onclick: click(control) });
      return () => write(button, String(control.props.text));
    },

    toggle(box: HTMLElement, control: Control) {
      const holder = add(box, 'label');
      const input = add(holder, 'input', { type: 'checkbox', onchange: click(control) });
      const text = add(holder, 'span');
      input.setAttribute('role', 'switch');
      return () => {
        input.checked = control.props.value === true;
        write(text, String(control.props.text));
      };
    },

    /** The pointer goes to the shared behaviour, so that a drag gives the same values as in a replay. */
    slider(
      box: HTMLElement,
      control: ReturnType<typeof sliderControl.create>,
      host: OverlayHost,
      signal: AbortSignal,
    ) {
      const input = add(box, 'input', { type: 'range', step: 'any' });
      const { stage } = control;
      listenToInput(input, { handle: (event) => host.handle(event), isDragging: false }, signal, {
        locate: (event) => pixelIn(host.element, event),
      });
      const update = (): void => {
        const { min, max, value, text } = control.props;
        Object.assign(input, {
          min: Math.min(min, max),
          max: Math.max(min, max),
          dir: max < min ? 'rtl' : 'ltr',
          value,
          ariaLabel: text,
        });
        input.style.setProperty('--share', String(shareOfRange(control.props)));
      };
      input.oninput = () =>
        stage.isInGesture ? update() : work(control, () => control.use({ value: input.valueAsNumber }));
      return update;
    },

    choice(box: HTMLElement, control: ReturnType<typeof choice.create>) {
      box.setAttribute('role', 'radiogroup');
      const name = `choice ${control.id}`;
      return () => {
        const { options, text } = control.props;
        box.ariaLabel = text;
        while (box.children.length > options.length) box.lastElementChild?.remove();
        options.forEach((option, i) => {
          const holder = box.children.item(i) ?? add(box, 'label');
          const onchange = (): void => work(control, () => control.use({ index: i }));
          const input =
            holder.querySelector('input') ?? add(holder, 'input', { type: 'radio', name, onchange });
          input.checked = i === chosenIn(control.props);
          write(holder.querySelector('span') ?? add(holder, 'span'), option);
        });
      };
    },

    textField(box: HTMLElement, control: Control) {
      const input = add(box, 'input', { type: 'text' });
      const typing = { label: `Type into ${control.id}`, mergeKey: control };
      input.oninput = () => work(control, () => control.use({ value: input.value }), typing);
      input.onkeydown = (event) => {
        // Typing is the browser's business, with its selection, clipboard and input methods.
        if (event.key !== 'Enter' || event.isComposing) event.stopPropagation();
      };
      return () => {
        const { text, value } = control.props;
        Object.assign(input, { placeholder: text, ariaLabel: text }, input.value !== value && { value });
      };
    },
  }),
);
