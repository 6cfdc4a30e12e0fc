import type { ReactNode } from 'react';
import { inWords } from '../../../../shared/base/json';
import { field, type Field, type FieldType, isColor } from '../../../../shared/document/fields';
import type { Triple } from '../../../../shared/document/scene';
import type { AnyProps } from '../../../../shared/stage/item-state';
import { longHex } from '../../../../shared/transfer/color';
import { builtInSkinNames } from '../../../runtime/skins/batched-skins';
import { Select, Toggle } from '../../ui/choices';
import { ColorField } from '../../ui/color-field';
import { common, mixed } from '../../ui/mixed';
import { VectorField } from '../../ui/number-field';
import { Property } from '../../ui/section';
import { TextField } from '../../ui/text-field';
import { useEditor } from '../editor-context';
import { requireFitInPlace } from '../refusals';
import { type CompoundField, isCompound } from '../scene/compound-fields';
import { choosing, type EditorProps, mostListed } from './editor-props';
import { ListEditor } from './list-editor';
import { Optional } from './optional';
import { RotationEditor, VectorEditor } from './vector-editors';

function NumberEditor(props: EditorProps): ReactNode {
  const {
    label,
    field: { min, max, step, unit, integer },
    values,
    update,
  } = props;
  return (
    <Optional {...props} first={1}>
      <VectorField
        {...{ label, min, max, step, unit, integer }}
        value={[common(values as number[])]}
        update={(next) => update((value) => next([value as number])[0])}
      />
    </Optional>
  );
}

function ColorEditor(props: EditorProps): ReactNode {
  const colors = (props.values as (string | undefined)[]).map((color = '') => longHex(color));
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
  const { stage } = useEditor();
  const { noneLabel = 'None' } = props;
  const none = (props.offers?.('') ?? true) ? [''] : [];
  const ids: string[] = [];
  for (const { id, type } of stage.scene[list]) {
    if ((!types || types.includes(type)) && (props.offers?.(id) ?? true)) ids.push(id);
    if (ids.length > mostListed) break;
  }
  if (ids.length <= mostListed)
    return (
      <SelectEditor {...props} choices={[...none, ...ids].map((id) => [id, id || noneLabel] as const)} />
    );
  return (
    <TextField
      label={props.label}
      placeholder={noneLabel}
      value={common(props.values) ?? ''}
      onChange={(id) => props.update(() => (id ? stage.item(id).id : undefined))}
    />
  );
}

/** A value of each sort that a variable can hold, by the sort's name. */
const sorts = {
  Number: field.number(0),
  'On or off': field.boolean(false),
  Text: field.text(''),
  Colour: field.color('#ffffff'),
  Vector: field.vector([0, 0, 0]),
};

function sortOf(value: unknown): keyof typeof sorts {
  if (typeof value === 'string') return isColor(value) ? 'Colour' : 'Text';
  return Array.isArray(value) ? 'Vector' : typeof value === 'boolean' ? 'On or off' : 'Number';
}

/** For a value of any sort: a choice of the sort, and that sort's own editor. */
function AnyValueEditor(props: EditorProps): ReactNode {
  const sort = common(props.values.map(sortOf));
  return (
    <div className="stack grow tight">
      <Select
        label={`${props.label}: type`}
        value={sort}
        options={Object.keys(sorts).map((name) => ({ value: name as keyof typeof sorts, label: name }))}
        onChange={(name) => choosing(props.update)(sorts[name].default)}
      />
      <div className="row">{sort !== mixed && <FieldEditor {...props} field={sorts[sort]} />}</div>
    </div>
  );
}

/** A row for each part of a plane or a box. */
function CompoundEditor(props: EditorProps<AnyProps> & { readonly field: CompoundField }): ReactNode {
  const { field: whole, values, update } = props;
  const withPart = (value: AnyProps, name: string, part: unknown): AnyProps => {
    requireFitInPlace(whole.parts[name], part);
    const next = { ...value, [name]: part };
    return (whole.normalized?.(next) ?? next) as AnyProps;
  };
  return (
    <div className="stack grow tight" role="group" aria-label={props.label}>
      {Object.entries(whole.parts).map(([name, part]) => (
        <FieldRow
          key={name}
          label={part.label ?? inWords(name)}
          field={part}
          values={values.map((value) => value[name])}
          update={(next) => update((value) => withPart(value, name, next(value[name])))}
        />
      ))}
    </div>
  );
}

/** Identifiers are put into words. A name from a file, which begins otherwise, is shown as it is. */
function labelOfChoice(name: string): string {
  if (/^[xyz]{1,3}$/.test(name)) return name.toUpperCase();
  return /^[a-z]/.test(name) ? inWords(name) : name || 'None';
}

const named = (names: readonly string[] = []): [string, string][] =>
  names.map((name) => [name, labelOfChoice(name)]);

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
    <SelectEditor {...props} choices={named(builtInSkinNames)} />
  ),
  value: AnyValueEditor,
  texts: (props: EditorProps<readonly string[]>) => (
    <ListEditor {...props} added={({ length }) => `Option ${length + 1}`}>
      {(text, label, replace) => <TextField label={label} value={text} onChange={replace} />}
    </ListEditor>
  ),
  colors: (props: EditorProps<readonly string[]>) => (
    <ListEditor {...props} added={(colors) => colors[colors.length - 1]}>
      {(color, label, replace) => <ColorField label={label} value={longHex(color)} onChange={replace} />}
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
          update={(next) => replace(next(point) as unknown as Triple)}
        />
      )}
    </ListEditor>
  ),
};

const editorFor = (described: Field): ((props: never) => ReactNode) | undefined =>
  isCompound(described) ? CompoundEditor : editors[described.type];

export const hasEditor = (described: Field): boolean => editorFor(described) !== undefined;

/** The controls for a field's value, without a visible label. */
export function FieldEditor(props: EditorProps): ReactNode {
  const Controls = editorFor(props.field) as ((props: EditorProps) => ReactNode) | undefined;
  return Controls && <Controls {...props} />;
}

/** Three numbers side by side have no room for their digits beside a label. */
const needsWholeWidth = ({ type, options }: Field): boolean =>
  type === 'points' || type === 'rotation' || (type === 'vector' && options?.length !== 2);

export function FieldRow(props: EditorProps): ReactNode {
  const { label, field } = props;
  return (
    hasEditor(field) && (
      <Property label={label} help={field.help} wide={needsWholeWidth(field) || isCompound(field)}>
        <FieldEditor {...props} />
      </Property>
    )
  );
}
