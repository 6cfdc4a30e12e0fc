import { Plus, RotateCcw, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { InputError } from '../../../../shared/base/input-error';
import { changed, inWords } from '../../../../shared/base/json';
import { field, type Fields } from '../../../../shared/document/fields';
import { commonBehaviors } from '../../../../shared/kinds/common/behaviors';
import { constraintKinds } from '../../../../shared/kinds/constraints/constraints';
import { type Binding, buttons, inputOf, noConstraint } from '../../../../shared/stage/bindings';
import { placedParts } from '../../../../shared/stage/parts';
import type { Widget } from '../../../../shared/stage/widget';
import { useEditor } from '../../core/editor-context';
import { FieldRow } from '../../core/fields/field-editors';
import { limitPairOf, LimitRows } from '../../core/fields/limit-rows';
import { nameOfAll } from '../../core/selection';
import { describeInput } from '../../core/window/hover-hints';
import { IconButton } from '../../ui/button';
import { Select } from '../../ui/choices';
import { helpAttributes } from '../../ui/help-tip';
import { common, mixed } from '../../ui/mixed';
import { attempt } from '../../ui/notices';
import { Property, Section } from '../../ui/section';

const inputs = [[], ['shift'], ['ctrl'], ['alt'], ['ctrl', 'shift'], ['meta']].flatMap((held) =>
  buttons.map((button) => inputOf(button, held)),
);

const targetField = field.reference('widgets', undefined, {
  help: 'The widget that the behaviour moves or turns. A handle can so move its parent.',
});

/** For a turn, a constraint's step and limits are angles. */
function constraintFieldsFor(behavior: string, fields: Fields): Fields {
  if (behavior !== 'rotate') return fields;
  const angles = Object.entries(fields)
    .filter(([name, { type }]) => type === 'number' && ['step', 'min', 'max'].includes(name))
    .map(([name, each]) => [name, { ...each, unit: '°', step: 1 }] as const);
  return { ...fields, ...Object.fromEntries(angles) };
}

interface BindingProps {
  readonly widget: Widget;
  readonly binding: Binding;
  readonly name: string;
  readonly replace: (binding: Binding | undefined) => void;
}

function BindingEditor({ widget, binding, name, replace }: BindingProps): ReactNode {
  const { input, behavior, part = '', constraint = noConstraint } = binding;
  const set = (changes: Partial<Binding>): void => replace(changed(binding, changes));
  const behaviorsOf = (id: string | undefined): string[] =>
    Object.keys({ ...commonBehaviors, ...(widget.findWidget(id) ?? widget).kind.behaviors });
  const behaviors = behaviorsOf(binding.target);
  const setTarget = (target: string | undefined): void =>
    set({ target, behavior: behaviorsOf(target).includes(behavior) ? behavior : 'move' });
  const parts = [...new Set(placedParts(widget, undefined, true).flatMap((each) => each.name ?? []))];
  const fields = constraintFieldsFor(behavior, constraintKinds[constraint.type].fields);
  const limitRows = ([low, high]: readonly [string, string]): ReactNode => {
    const limits = [constraint[low], constraint[high]] as (number | undefined)[];
    const setLimits = ([min, max]: readonly (number | undefined)[]): void =>
      set({ constraint: changed(constraint, { [low]: min, [high]: max }) });
    return (
      <LimitRows
        key={low}
        limits={[low, high].map((key) => ({ label: fields[key].label ?? inWords(key), field: fields[key] }))}
        values={[limits]}
        update={(next) => setLimits(next(limits))}
      />
    );
  };
  return (
    <div className="binding stack tight" role="group" aria-label={name}>
      <div
        className="row tight"
        {...helpAttributes('The mouse button and keys that start a drag, and what that drag does.')}
      >
        <Select
          label="Input"
          value={input}
          options={[...new Set([input, ...inputs])].map((value) => ({ value, label: describeInput(value) }))}
          onChange={(value) => set({ input: value })}
        />
        <Select
          label="Behaviour"
          value={behavior}
          options={behaviors.map((value) => ({ value, label: inWords(value) }))}
          onChange={(value) => set({ behavior: value })}
        />
        <IconButton icon={X} label="Remove binding" onClick={() => replace(undefined)} />
      </div>
      {(parts.length > 1 || part !== '') && (
        <Property
          label="On part"
          help="The part of the widget that must be pressed for this binding to apply."
        >
          <Select
            label="On part"
            value={part}
            options={['', ...parts].map((value) => ({ value, label: inWords(value || 'any') }))}
            onChange={(value) => set({ part: value || undefined })}
          />
        </Property>
      )}
      <FieldRow
        label="Acts on"
        field={targetField}
        values={[binding.target]}
        update={(next) => setTarget(next(binding.target) as string | undefined)}
        offers={(id) => id !== widget.id}
        noneLabel="This widget"
      />
      <Property label="Constraint" help={constraintKinds[constraint.type].description}>
        <Select
          label="Constraint"
          value={constraint.type}
          options={Object.entries(constraintKinds).map(([type, { label }]) => ({
            value: type,
            label,
          }))}
          onChange={(type) =>
            set({ constraint: type === 'free' ? undefined : { type, ...constraintKinds[type].chosenWith } })
          }
        />
      </Property>
      {Object.entries(fields).map(([key, field]) => {
        const value = constraint[key] ?? field.default;
        const pair = limitPairOf(fields, key);
        if (pair) return key === pair[0] && limitRows(pair);
        return (
          <FieldRow
            key={key}
            label={field.label ?? inWords(key)}
            field={field}
            values={[value]}
            update={(next) => set({ constraint: changed(constraint, { [key]: next(value) }) })}
            offers={(id) => id !== (binding.target ?? widget.id)}
          />
        );
      })}
    </div>
  );
}

export function BindingsSection({ widgets }: { readonly widgets: readonly Widget[] }): ReactNode {
  const editor = useEditor();
  const bindings = common(widgets.map(({ props }) => props.bindings));
  const set = (next: readonly Binding[] | undefined): void =>
    editor.change(`Edit ${nameOfAll(widgets)}: Bindings`, () =>
      widgets.forEach((widget) => widget.set({ bindings: next })),
    );
  const add = (): void => {
    const present = bindings === mixed ? [] : bindings;
    const input = inputs.find((each) => present.every((binding) => binding.input !== each));
    if (input === undefined) throw new InputError('Every button is bound already.');
    set([...present, { input, behavior: 'move' }]);
  };
  const tools = (
    <>
      <IconButton
        icon={RotateCcw}
        label="Reset bindings"
        disabled={widgets.every(({ data }) => !data.bindings)}
        onClick={() => set(undefined)}
      />
      <IconButton icon={Plus} label="Add binding" onClick={() => void attempt(add)} />
    </>
  );
  return (
    <Section title="Bindings" tools={tools} help={widgets[0].kind.fields.bindings.help}>
      {bindings === mixed || bindings.length === 0 ? (
        <p className="muted">
          {bindings === mixed ? 'Mixed. A new one replaces them all.' : 'No button does anything to it.'}
        </p>
      ) : (
        bindings.map((binding, i) => (
          <BindingEditor
            key={i}
            widget={widgets[0]}
            binding={binding}
            name={`Binding ${i + 1}`}
            replace={(next) => set(next ? bindings.with(i, next) : bindings.toSpliced(i, 1))}
          />
        ))
      )}
    </Section>
  );
}
