import type { Field } from '../../../../shared/document/fields';
import { attempt } from '../../ui/notices';

export interface EditorProps<Value = unknown> {
  readonly label: string;
  readonly field: Field;
  /** One for each selected thing. */
  readonly values: readonly Value[];
  /** Gives each its next value from its present one, so that one part of a mixed vector can be set alone. */
  readonly update: (next: (value: Value) => Value) => void;
  /** Which items a reference may name, beyond what its field says. */
  readonly offers?: (id: string) => boolean;
  /** What a reference that names nothing means. By default, "None". */
  readonly noneLabel?: string;
}

/** A list longer than this is no use in a menu or a column of fields. */
export const mostListed = 300;

/** Makes the change handler of a control that cannot show an error beside itself. A notice shows the error instead. */
export const choosing =
  <Value>(update: EditorProps<Value>['update']) =>
  (value: Value): void =>
    void attempt(() => update(() => value));
