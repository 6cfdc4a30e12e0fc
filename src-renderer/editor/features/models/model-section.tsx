import { ListChecks, Palette, SlidersHorizontal, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { changed } from '../../../../shared/base/json';
import { modelOf, shapeOf } from '../../../../shared/kinds/models/loaded-model';
import { missingNamesIn } from '../../../../shared/kinds/models/missing-names';
import { model } from '../../../../shared/kinds/models/model';
import { modelPart } from '../../../../shared/kinds/models/model-part';
import { morph, targetOf } from '../../../../shared/kinds/models/morph';
import { isPart } from '../../../../shared/kinds/models/part-frames';
import type { Item } from '../../../../shared/stage/item';
import { Widget } from '../../../../shared/stage/widget';
import { CommandButton } from '../../core/commands/command-button';
import { useEditor } from '../../core/editor-context';
import { Button } from '../../ui/button';
import { Segments } from '../../ui/choices';
import { NumberField, NumberPart } from '../../ui/number-field';
import { NumberGroup } from '../../ui/number-group';
import { requireInOrder } from '../../ui/number-text';
import { Property, Section } from '../../ui/section';
import { addClipSlider, addColorChoice, addVariantChoice } from './add-controls';
import { type Joint, jointBindingOf, jointOf, setJoint, setPlainBinding } from './joints';

const joints = [
  { value: 'none', label: 'None' },
  { value: 'hinge', label: 'Hinge' },
  { value: 'slide', label: 'Slide' },
] as const;

/** A short way to the binding that makes a part a door or a drawer. */
function JointSection({ part }: { readonly part: Widget }): ReactNode {
  const editor = useEditor();
  const binding = jointBindingOf(part);
  const joint = jointOf(part);
  const { slot, label, unit } =
    joint === 'hinge'
      ? { slot: 'angle', label: 'Angle', unit: '°' }
      : { slot: 'travel', label: 'Travel', unit: undefined };
  const limits = [binding?.constraint.min, binding?.constraint.max] as (number | undefined)[];
  const setLimits = ([min, max]: (number | undefined)[]): void =>
    editor.change(
      `Edit ${part.id}: Limits`,
      () =>
        binding &&
        setPlainBinding(part, { ...binding, constraint: changed(binding.constraint, { min, max }) }),
    );
  return (
    <Section title="Joint">
      <Segments<Joint>
        label="Joint"
        options={joints}
        value={joint}
        onChange={(next) => setJoint(editor, part, next)}
      />
      {binding && (
        <>
          <Property
            label="Limits"
            help="How far it can go each way: in degrees for a hinge, and as a distance for a slide."
          >
            <NumberGroup<number | undefined>
              label="Limits"
              className="vector"
              update={(next) => setLimits(requireInOrder(next(limits)))}
            >
              {['Joint min', 'Joint max'].map(
                (name, index) =>
                  limits[index] !== undefined && (
                    <NumberPart key={name} {...{ index, unit }} label={name} value={limits[index]} />
                  ),
              )}
            </NumberGroup>
          </Property>
          <Property label={label} help={part.slots[slot].help}>
            <NumberField
              label={label}
              unit={unit}
              value={part.read(`${slot}Changed`) as number}
              onChange={(value) => editor.change(`Edit ${part.id}: ${label}`, () => part.send(slot, value))}
            />
          </Property>
        </>
      )}
      <CommandButton id="part.movePivot" look="plain" />
    </Section>
  );
}

/** Offers a control for each slot that people often want one for, until that slot has a wire. */
function ControlsSection({ item }: { readonly item: Item }): ReactNode {
  const editor = useEditor();
  const { variants = [], clips = [] } = shapeOf(item) ?? {};
  const offers = [
    {
      slot: 'color',
      label: 'Add a Choice of Colours',
      icon: Palette,
      add: addColorChoice,
      fits: item.is(modelPart),
    },
    {
      slot: 'variant',
      label: 'Add a Choice of Variants',
      icon: ListChecks,
      add: addVariantChoice,
      fits: variants.length > 0,
    },
    {
      slot: 'progress',
      label: 'Add a Slider for the Clip',
      icon: SlidersHorizontal,
      add: addClipSlider,
      fits: clips.length > 0,
    },
  ].filter(
    ({ slot, fits }) => fits && !editor.stage.scene.connections.some(({ to }) => to === `${item.id}.${slot}`),
  );
  return (
    offers.length > 0 && (
      <Section title="Controls">
        {offers.map(({ slot, label, icon, add }) => (
          <Button key={slot} icon={icon} onClick={() => add(editor, item)}>
            {label}
          </Button>
        ))}
      </Section>
    )
  );
}

/** What a model, a part or a morph action names in vain. */
function warningsFor(item: Item): string[] {
  const widget = item.is(morph) ? targetOf(item) : Widget.is(item) && item.kind.surface ? item : undefined;
  const holder = modelOf(widget);
  if (widget && !holder) return ['It is not within a model. Give it a model as its parent.'];
  const missing = holder?.is(model) ? missingNamesIn(holder) : [];
  return missing.filter((each) => each.item === item).map(({ message }) => message);
}

export function ModelSections({ item }: { readonly item: Item }): ReactNode {
  return (
    <>
      {warningsFor(item).map((warning) => (
        <p key={warning} className="section row model-warning">
          <TriangleAlert />
          {warning}
        </p>
      ))}
      {Widget.is(item) && isPart(item) && <JointSection part={item} />}
      <ControlsSection item={item} />
    </>
  );
}
