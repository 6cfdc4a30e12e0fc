import { field, type Field } from '../../document/fields';
import type { Control, ControlState } from '../../stage/controls/control';
import type { Item } from '../../stage/item';
import { defineItem, type Kind } from '../../stage/kind';

export const controlStates: readonly ControlState[] = ['hover', 'pressed', 'focused', 'disabled'];

const share = { min: 0, max: 1, step: 0.01 };

type StateFields<State extends string> = Record<`${State}${'Fill' | 'Text'}`, Field<string | undefined>> &
  Record<`${State}Opacity`, Field<number | undefined>>;

function stateFields<State extends ControlState>(state: State, section: string): StateFields<State> {
  return {
    [`${state}Fill`]: field.optionalColor({ section, label: 'Fill' }),
    [`${state}Text`]: field.optionalColor({ section, label: 'Text' }),
    [`${state}Opacity`]: field.optionalNumber({ ...share, section, label: 'Opacity' }),
  } as StateFields<State>;
}

export const style = defineItem('registry', {
  type: 'style',
  description: 'Colours and lettering for controls. A control without one takes that of its parent.',
  fields: {
    background: field.color('#1b1d22', { help: 'Of panels.' }),
    backgroundOpacity: field.number(0.94, share),
    fill: field.color('#464b58', { help: 'Of buttons, fields and tracks.' }),
    text: field.color('#e8eaef'),
    accent: field.color('#5b9dff'),
    opacity: field.number(1, share),
    fontSize: field.number(13, { min: 4, max: 200, step: 1, unit: 'px' }),
    ...stateFields('hover', 'Hover'),
    ...stateFields('pressed', 'Pressed'),
    ...stateFields('focused', 'Focused'),
    ...stateFields('disabled', 'Disabled'),
  },
});

export const border = defineItem('registry', {
  type: 'border',
  description: 'The outline of a control, which also bounds where it takes the pointer.',
  fields: {
    width: field.number(1, { min: 0, max: 100, step: 0.5, unit: 'px' }),
    color: field.color('#5a6070', { label: 'Colour' }),
    radius: field.number(6, { min: 0, step: 1, unit: 'px' }),
    outline: field.choice(['rectangle', 'polygon']),
    points: {
      ...field.points(
        [
          [0.1, 0, 0],
          [1, 0, 0],
          [0.9, 1, 0],
          [0, 1, 0],
        ],
        {
          help: "The polygon, from 0 to 1 from the control's top left. Z is not used.",
        },
      ),
      isShownFor: ({ props }) => props.outline === 'polygon',
    },
  },
});

export const unitsField = field.choice(['pixels', 'normalized'], {
  help: 'Normalized units are shares of the parent.',
});

export const coordinates = defineItem('registry', {
  type: 'coordinates',
  description: 'Units in which controls are placed, such as the cells of a grid.',
  fields: {
    units: unitsField,
    scale: field.pair([1, 1], ['X', 'Y'], { positive: true, help: 'The size of one step, in those units.' }),
    origin: field.pair([0, 0], ['X', 'Y'], { help: 'Added to every offset, in steps.' }),
  },
});

/** The registry entry that a control names, if it is of this kind. */
export function entryFor<Made extends Item>(
  control: Control,
  id: string | undefined,
  kind: Kind<Made>,
): Made | undefined {
  const item = control.find(id);
  return item?.is(kind) ? item : undefined;
}
