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
  parent: field.reference('controls', ['page', 'panel'], { section }),
  anchor: field.choice(anchors, { section, help: 'The point of the parent that it keeps to.' }),
  offset: field.pair([0, 0], ['X', 'Y'], {
    section,
    help: 'Inwards from the anchor; from a middle, right and down.',
  }),
  size: field.pair([0, 0], ['W', 'H']),
  units: { ...unitsField, section },
  coordinates: field.reference('registry', ['coordinates'], {
    section,
    help: 'Takes the place of the units.',
  }),
  style: field.reference('registry', ['style'], { section: 'Look' }),
  border: field.reference('registry', ['border'], { section: 'Look' }),
  visible: field.boolean(true, { section: 'Look' }),
  enabled: field.boolean(true, { section: 'Look' }),
};

type ControlOf<Own extends Fields, Inputs extends InputTypes> = Control<PropsOf<Own>, InputsOf<Inputs>>;

export function defineControl<
  Own extends KindFields = KindFields,
  const Inputs extends InputTypes = InputTypes,
>(
  spec: KindSpec<ControlOf<Own, Inputs>, Own, Inputs> &
    ControlHooks<ControlOf<Own, Inputs>> & { readonly size?: Pixel },
): ControlKind<ControlOf<Own, Inputs>> {
  const size: Field = field.pair(spec.size ?? [0, 0], ['W', 'H'], { section, min: 0 });
  const slots = { visible: stores('visible', 'boolean'), enabled: stores('enabled', 'boolean') };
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
