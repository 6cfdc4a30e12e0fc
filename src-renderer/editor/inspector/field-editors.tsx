import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Euler, MathUtils, Quaternion } from 'three';
import type { Rotation, Triple } from '../../../shared/scene/document';
import type { Field, FieldType } from '../../../shared/scene/fields';
import { inWords } from '../../../shared/scene/json';
import { quaternionOf, rotationOf } from '../../../shared/widgets/pose';
import { builtInSkins } from '../../runtime/skins/batched-skins';
import { stage } from '../scene/store';
import { Button, IconButton } from '../ui/button';
import { Select, Toggle } from '../ui/choices';
import { ColorField } from '../ui/color-field';
import { common, mixed } from '../ui/mixed';
import { attempt } from '../ui/notices';
import { NumberField, VectorField } from '../ui/number-field';
import { Property } from '../ui/section';
import { TextField } from '../ui/text-field';

export interface EditorProps<Value = unknown> {
  readonly label: string;
  readonly field: Field;
  /** One for each selected thing. */
  readonly values: readonly Value[];
  /** Gives each its next value from its present one, so that one part of a mixed vector can be set alone. */
  readonly update: (next: (value: Value) => Value) => void;
}

/** A list longer than this is no use in a menu or a column of fields. */
const mostListed = 300;

/** A control that cannot show a refusal in place gets a notice. */
const choosing =
  <Value,>(update: EditorProps<Value>['update']) =>
  (value: Value): void =>
    void attempt(() => update(() => value));

/** A field that may be left out shows either its value and a way to clear it, or a way to give it one. */
function Optional({
  label,
  field,
  values,
  update,
  first,
  children,
}: EditorProps & { readonly first: unknown; readonly children: ReactNode }): ReactNode {
  if (field.default !== undefined) return children;
  if (values.every((value) => value === undefined)) {
    return (
      <Button
        look="quiet"
        icon={Plus}
        aria-label={`Set ${label.toLowerCase()}`}
        onClick={() => choosing(update)(first)}
      >
        Set
      </Button>
    );
  }
  return (
    <>
      {children}
      <IconButton
        icon={X}
        label={`Clear ${label.toLowerCase()}`}
        onClick={() => choosing(update)(undefined)}
      />
    </>
  );
}

function NumberEditor(props: EditorProps): ReactNode {
  const {
    label,
    field: { min, max, step, unit, integer },
    values,
    update,
  } = props;
  return (
    <Optional {...props} first={1}>
      <NumberField
        {...{ label, min, max, step, unit, integer }}
        value={common(values as number[])}
        onChange={(value) => update(() => value)}
      />
    </Optional>
  );
}

function ColorEditor(props: EditorProps): ReactNode {
  const colors = (props.values as (string | undefined)[]).map((color = '') =>
    color.length === 4 ? color.replace(/\w/g, '$&$&') : color,
  );
  return (
    <Optional {...props} first="#5b9dff">
      <ColorField
        label={props.label}
        value={common(colors)}
        onChange={(color) => props.update(() => color)}
      />
    </Optional>
  );
}

function VectorEditor({ label, field, values, update }: EditorProps<readonly number[]>): ReactNode {
  const parts = values[0].map((_, i) => common(values.map((value) => value[i])));
  return (
    <VectorField
      label={label}
      grips={field.options}
      unit={field.unit}
      step={field.step}
      value={parts}
      onChange={(i, part) => update((value) => value.with(i, part))}
    />
  );
}

/** The angles last typed, which a quaternion alone could not give back past a quarter turn about Y. */
const typedAngles = new WeakMap<Rotation, readonly number[]>();

function anglesOf(rotation: Rotation): readonly number[] {
  const { x, y, z } = new Euler().setFromQuaternion(quaternionOf(rotation));
  return typedAngles.get(rotation) ?? [x, y, z].map((angle) => Number(MathUtils.radToDeg(angle).toFixed(9)));
}

function RotationEditor({ update, values, ...props }: EditorProps<Rotation>): ReactNode {
  const turned = (angles: readonly number[]): Rotation => {
    const [x, y, z] = angles.map(MathUtils.degToRad);
    const rotation = rotationOf(new Quaternion().setFromEuler(new Euler(x, y, z)));
    typedAngles.set(rotation, angles);
    return rotation;
  };
  return (
    <VectorEditor
      {...props}
      field={{ ...props.field, unit: '°', step: 1 }}
      values={values.map(anglesOf)}
      update={(next) => update((rotation) => turned(next(anglesOf(rotation))))}
    />
  );
}

function ListEditor<Entry>({
  label,
  values,
  update,
  children,
  added,
}: EditorProps<readonly Entry[]> & {
  readonly children: (entry: Entry, name: string, replace: (entry: Entry) => void) => ReactNode;
  readonly added: (entries: readonly Entry[]) => Entry;
}): ReactNode {
  const entries = common(values);
  if (entries === mixed) return <span className="muted">Mixed</span>;
  return (
    <div className="stack grow tight">
      {entries.slice(0, mostListed).map((entry, i) => (
        <div key={i} className="row tight">
          {children(entry, `${label} ${i + 1}`, (next) => update(() => entries.with(i, next)))}
          <IconButton
            icon={X}
            label={`Remove ${label.toLowerCase()} ${i + 1}`}
            onClick={() => choosing(update)(entries.toSpliced(i, 1))}
          />
        </div>
      ))}
      <Button
        icon={Plus}
        aria-label={`Add to ${label.toLowerCase()}`}
        onClick={() => choosing(update)([...entries, added(entries)])}
      >
        Add
      </Button>
    </div>
  );
}

function SelectEditor({
  label,
  values,
  update,
  choices,
}: EditorProps<string | undefined> & {
  readonly choices: readonly (readonly [string, string])[];
}): ReactNode {
  const options = choices.map(([value, text]) => ({ value, label: text }));
  return (
    <Select
      label={label}
      options={options}
      value={common(values) ?? ''}
      onChange={(value) => choosing(update)(value || undefined)}
    />
  );
}

function ReferenceEditor(props: EditorProps<string | undefined>): ReactNode {
  const { list = 'widgets', types } = props.field.refersTo ?? {};
  const ids: string[] = [];
  for (const { id, type } of stage.scene[list])
    if ((!types || types.includes(type)) && ids.push(id) > mostListed) break;
  if (ids.length <= mostListed)
    return <SelectEditor {...props} choices={[['', 'None'], ...ids.map((id) => [id, id] as const)]} />;
  return (
    <TextField
      label={props.label}
      placeholder="None"
      value={common(props.values) ?? ''}
      onChange={(id) => props.update(() => (id ? stage.item(id).id : undefined))}
    />
  );
}

const named = (names: readonly string[] = []): [string, string][] =>
  names.map((name) => [name, inWords(name)]);

/** Fields of the other types have a section of their own, or a panel. */
const editors: Partial<Record<FieldType, (props: never) => ReactNode>> = {
  number: NumberEditor,
  color: ColorEditor,
  vector: VectorEditor,
  rotation: RotationEditor,
  reference: ReferenceEditor,
  boolean: ({ label, values, update }: EditorProps<boolean>) => (
    <Toggle label={label} value={common(values)} onChange={choosing(update)} />
  ),
  text: ({ label, values, update }: EditorProps<string>) => (
    <TextField label={label} value={common(values)} onChange={(text) => update(() => text)} />
  ),
  choice: (props: EditorProps<string | undefined>) => (
    <SelectEditor {...props} choices={named(props.field.options)} />
  ),
  skin: (props: EditorProps<string | undefined>) => (
    <SelectEditor {...props} choices={named(builtInSkins.map(({ name }) => name))} />
  ),
  texts: (props: EditorProps<readonly string[]>) => (
    <ListEditor {...props} added={({ length }) => `Option ${length + 1}`}>
      {(text, label, replace) => <TextField label={label} value={text} onChange={replace} />}
    </ListEditor>
  ),
  points: (props: EditorProps<readonly Triple[]>) => (
    <ListEditor
      {...props}
      added={(points): Triple => [
        points[points.length - 1][0] + 0.5,
        points[points.length - 1][1],
        points[points.length - 1][2],
      ]}
    >
      {(point, label, replace) => (
        <VectorField
          label={label}
          value={point}
          onChange={(i, part) => replace(point.with(i, part) as unknown as Triple)}
        />
      )}
    </ListEditor>
  ),
};

export const hasEditor = ({ type }: Field): boolean => type in editors;

export function FieldRow(props: EditorProps): ReactNode {
  const { label, field } = props;
  const Editor = editors[field.type] as ((props: EditorProps) => ReactNode) | undefined;
  return (
    Editor && (
      <Property label={label} help={field.help} wide={field.type === 'points'}>
        <Editor {...props} />
      </Property>
    )
  );
}
