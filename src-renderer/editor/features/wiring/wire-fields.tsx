import type { ReactNode } from 'react';
import { changed } from '../../../../shared/base/json';
import type { Field, FieldType } from '../../../../shared/document/fields';
import type { ConnectionData } from '../../../../shared/document/scene';
import { type EasingName, timingFields } from '../../../../shared/document/timing';
import { FieldEditor, FieldRow } from '../../core/fields/field-editors';
import { requireFitInPlace } from '../../core/refusals';
import { Select } from '../../ui/choices';
import { Property } from '../../ui/section';

const { duration: durationField, easing: easingField } = timingFields(0);

/** The types of field whose values can blend over time. */
const blending: readonly FieldType[] = ['number', 'vector', 'rotation', 'color', 'value'];

interface WireFieldsProps {
  readonly wire: ConnectionData;
  /** Describes the slot's values. Missing if they cannot be typed. */
  readonly field: Field | undefined;
  /** The value to start from, if the user may choose between a value and what the signal carries. */
  readonly optionalValue?: { readonly first: unknown };
  readonly onChange: (wire: ConnectionData) => void;
}

/** The value that a wire sends, and how long its slot takes to get there. */
export function WireFields({ wire, field, optionalValue, onChange }: WireFieldsProps): ReactNode {
  const { value, duration = 0, easing = easingField.default } = wire;
  const set = (changes: Partial<ConnectionData>): void => onChange(changed(wire, changes));
  const setValue = (next: unknown): void => {
    if (field) requireFitInPlace(field, next);
    set({ value: next });
  };
  if (!field) return null;
  return (
    <>
      {optionalValue && (
        <Property
          label="Sends"
          help="Whether the slot gets the value of the signal, or one that you type here."
        >
          <Select
            label="Sends"
            value={value === undefined ? 'signal' : 'value'}
            options={[
              { value: 'signal', label: 'What the signal carries' },
              { value: 'value', label: 'A value of its own' },
            ]}
            onChange={(choice) => set({ value: choice === 'value' ? optionalValue.first : undefined })}
          />
        </Property>
      )}
      {value !== undefined && (
        <FieldRow label="Value" field={field} values={[value]} update={(next) => setValue(next(value))} />
      )}
      {(blending.includes(field.type) || duration > 0) && (
        <Property label="Duration" help={durationField.help}>
          <FieldEditor
            label="Duration"
            field={durationField}
            values={[duration]}
            update={(next) => set({ duration: (next(duration) as number) || undefined })}
          />
          <FieldEditor
            label="Easing"
            field={easingField}
            values={[easing]}
            update={(next) =>
              set({ easing: next(easing) === easingField.default ? undefined : (next(easing) as EasingName) })
            }
          />
        </Property>
      )}
    </>
  );
}
