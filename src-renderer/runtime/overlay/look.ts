import { Color } from 'three';
import { border, entryFor, style } from '../../../shared/kinds/controls/registry';
import type { Control, ControlState } from '../../../shared/stage/controls/control';

type StyleProps = ReturnType<typeof style.create>['props'];

/** A control's style and border in one state, as both renderers draw them. Colours are CSS. */
export interface ControlLook extends Pick<StyleProps, 'fill' | 'text' | 'accent' | 'opacity' | 'fontSize'> {
  readonly background: string;
  readonly border: { readonly width: number; readonly color: string; readonly radius: number };
  readonly isFocused: boolean;
}

export const fontFamily = "'Inter Variable', system-ui, sans-serif";

/** Where a style says nothing of a state, its fill moves this far towards the colour of its text. */
const tints: Readonly<Record<ControlState, number>> = { hover: 0.06, pressed: 0.16, focused: 0, disabled: 0 };

export function lookOf(control: Control, states: readonly ControlState[]): ControlLook {
  const named = control.line.map((each) => entryFor(each, each.props.style, style)).find(Boolean);
  const props = named?.props ?? (style.defaults as StyleProps);
  let { fill, text, opacity } = props;
  for (const state of states) {
    fill = props[`${state}Fill`] ?? new Color(fill).lerp(new Color(props.text), tints[state]).getStyle();
    text = props[`${state}Text`] ?? text;
    opacity = props[`${state}Opacity`] ?? (state === 'disabled' ? 0.4 * opacity : opacity);
  }
  return {
    ...props,
    ...{ fill, text, opacity },
    background: new Color(props.background).getStyle().replace(')', `,${props.backgroundOpacity})`),
    border: entryFor(control, control.props.border, border)?.props ?? {
      width: control.kind.isBackdrop ? 1 : 0,
      color: props.fill,
      radius: 6,
    },
    isFocused: states.includes('focused'),
  };
}
