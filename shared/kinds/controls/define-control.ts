import { field, type Field, type Fields, type PropsOf } from '../../document/fields';
import { anchors, Control, type ControlHooks, type ControlKind } from '../../stage/controls/control';
import {
  completeKind,
  type InputsOf,
  type InputTypes,
  type KindFields,
  type KindSpec,
  stores,
} from '../../stage/kind';
import type { Pixel } from '../../stage/view';
import { border, coordinates, entryFor, unitsField } from './registry';

const section = 'Place';

const commonFields = {
  parent: field.reference('controls', ['page', 'panel'], {
    section,
    help: 'The page or panel that holds it.',
  }),
  anchor: field.choice(anchors, { section, help: 'The point of the parent that it keeps to.' }),
  offset: field.pair([0, 0], ['X', 'Y'], {
    section,
    help: 'How far inwards from the anchor it is, in its units. From a middle anchor, that is right and down.',
  }),
  size: field.pair([0, 0], ['W', 'H']),
  units: { ...unitsField, section },
  coordinates: field.reference('registry', ['coordinates'], {
    section,
    help: 'A coordinate system, such as a grid, to measure its offset and size in instead of its units.',
  }),
  style: field.reference('registry', ['style'], {
    section: 'Look',
    help: "The style that gives it its colours and font size. With none, it takes its parent's.",
  }),
  border: field.reference('registry', ['border'], {
    section: 'Look',
    help: 'The border that gives it its outline.',
  }),
  visible: field.boolean(true, { section: 'Look', help: 'Whether it and the controls in it are shown.' }),
  enabled: field.boolean(true, {
    section: 'Look',
    help: 'While this is off, it and the controls in it are dimmed and cannot be used.',
  }),
};

type ControlOf<Own extends Fields, Inputs extends InputTypes> = Control<PropsOf<Own>, InputsOf<Inputs>>;

export function defineControl<
  Own extends KindFields = KindFields,
  const Inputs extends InputTypes = InputTypes,
>(
  spec: KindSpec<ControlOf<Own, Inputs>, Own, Inputs> &
    ControlHooks<ControlOf<Own, Inputs>> & { readonly size?: Pixel },
): ControlKind<ControlOf<Own, Inputs>> {
  const size: Field = field.pair(spec.size ?? [0, 0], ['W', 'H'], {
    section,
    min: 0,
    help: 'Its width and height, in its units.',
  });
  const slots = {
    visible: stores('visible', 'boolean', 'Shows or hides it and the controls in it.'),
    enabled: stores('enabled', 'boolean', 'While this is false, it and the controls in it cannot be used.'),
  };
  const complete = completeKind('controls', spec, { fields: { ...commonFields, size }, slots });
  const kind: ControlKind<ControlOf<Own, Inputs>> = {
    ...complete,
    // What fills the viewport has no place to edit.
    fields: spec.size
      ? complete.fields
      : {
          style: commonFields.style,
          visible: commonFields.visible,
          enabled: commonFields.enabled,
          ...spec.fields,
        },
    unitsOf: (control) =>
      entryFor(control, control.props.coordinates, coordinates)?.props ?? {
        units: control.props.units,
        scale: [1, 1],
        origin: [0, 0],
      },
    outlineOf(control) {
      const props = entryFor(control, control.props.border, border)?.props;
      return props?.outline === 'polygon' ? props.points : undefined;
    },
    create: (scope, data) => new Control(kind, scope, data),
  };
  return kind;
}
