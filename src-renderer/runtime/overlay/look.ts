import { Color } from 'three';
import { border, entryFor, style } from '../../../shared/kinds/controls/registry';
import type { Control, ControlState } from '../../../shared/stage/controls/control';

type StyleProps = ReturnType<typeof style.create>['props'];

/** A control's style and border in one state, as both renderers draw them. Colours are CSS. */
export interface ControlLook extends Pick<StyleProps, 'fill' | 'text' | 'accent' | 'opacity' | 'fontSize'> {
  readonly background: string;
  readonly border: { readonly width: number; readonly color: string; readonly radius: number };
  readonly isFocused: boolean;
  /**
   * Where the background is drawn behind a label or a toggle that is on no panel, since the default light text would
   * vanish on a light scene: around its text, or in its whole box if that has a border.
   */
  readonly plate?: 'text' | 'box';
}

/** In CSS pixels: how far a plate reaches beyond the text. */
export const platePadding = 6;

export const fontFamily = "'Inter Variable', system-ui, sans-serif";

/** Where a style says nothing of a state, its fill moves this far towards the colour of its text. */
const tints: Readonly<Record<ControlState, number>> = { hover: 0.06, pressed: 0.16, focused: 0, disabled: 0 };

const defaults = style.defaults as StyleProps;

export function lookOf(control: Control, states: readonly ControlState[]): ControlLook {
  const named = control.line.map((each) => entryFor(each, each.props.style, style)).find(Boolean);
  const props = named?.props ?? defaults;
  let { fill, text, opacity } = props;
  for (const state of states) {
    fill = props[`${state}Fill`] ?? new Color(fill).lerp(new Color(props.text), tints[state]).getStyle();
    text = props[`${state}Text`] ?? text;
    opacity = props[`${state}Opacity`] ?? (state === 'disabled' ? 0.4 * opacity : opacity);
  }
  const needsPlate =
    ['label', 'toggle'].includes(control.kind.type) &&
    props.text === defaults.text &&
    !control.line.some(({ kind }) => kind.isBackdrop);
  const ownBorder = entryFor(control, control.props.border, border)?.props;
  return {
    ...props,
    ...(needsPlate && { plate: ownBorder ? 'box' : 'text' }),
    ...{ fill, text, opacity },
    background: new Color(props.background).getStyle().replace(')', `,${props.backgroundOpacity})`),
    border: ownBorder ?? {
      width: control.kind.isBackdrop ? 1 : 0,
      color: props.fill,
      radius: 6,
    },
    isFocused: states.includes('focused'),
  };
}
