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
    [`${state}Fill`]: field.optionalColor({
      section,
      label: 'Fill',
      help: `The fill colour in the ${state} state. By default it follows from the normal fill.`,
    }),
    [`${state}Text`]: field.optionalColor({
      section,
      label: 'Text',
      help: `The text colour in the ${state} state. By default it is the normal text colour.`,
    }),
    [`${state}Opacity`]: field.optionalNumber({
      ...share,
      section,
      label: 'Opacity',
      help: `The opacity in the ${state} state, from 0 to 1. By default only a disabled control fades.`,
    }),
  } as StateFields<State>;
}

export const style = defineItem('registry', {
  type: 'style',
  description: 'Colours and lettering for controls. A control without one takes that of its parent.',
  fields: {
    background: field.color('#1b1d22', { help: 'The background colour of panels.' }),
    backgroundOpacity: field.number(0.94, {
      ...share,
      help: 'The opacity of that background, from 0 for clear to 1 for solid.',
    }),
    fill: field.color('#464b58', { help: 'The colour of buttons, text fields and the tracks of sliders.' }),
    text: field.color('#e8eaef', { help: 'The colour of text.' }),
    accent: field.color('#5b9dff', {
      help: "The colour of a toggle that is on, a slider's thumb, the chosen option and the focus ring.",
    }),
    opacity: field.number(1, {
      ...share,
      help: 'The opacity of a whole control, from 0 for clear to 1 for solid.',
    }),
    fontSize: field.number(13, {
      min: 4,
      max: 200,
      step: 1,
      unit: 'px',
      help: 'The size of text, in pixels.',
    }),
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
    width: field.number(1, {
      min: 0,
      max: 100,
      step: 0.5,
      unit: 'px',
      help: 'The thickness of the line, in pixels.',
    }),
    color: field.color('#5a6070', { label: 'Colour', help: 'The colour of the line.' }),
    radius: field.number(6, {
      min: 0,
      step: 1,
      unit: 'px',
      help: "The radius of a rectangle's corners, in pixels.",
    }),
    outline: field.choice(['rectangle', 'polygon'], {
      help: 'Whether the outline is a rounded rectangle, or a polygon of your own.',
    }),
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
  help: "What offsets and sizes are measured in: pixels, or fractions of the parent's size from 0 to 1.",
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
