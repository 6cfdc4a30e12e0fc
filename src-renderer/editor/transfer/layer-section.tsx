import type { ReactNode } from 'react';
import type { FunctionAction } from '../../../shared/actions/transfer-function';
import { changed, inWords, isRecord } from '../../../shared/scene/json';
import { colorSpaceNames } from '../../../shared/transfer/color-spaces';
import { nameOf } from '../../../shared/transfer/edits';
import { heightOfOpacity, opacityOfHeight } from '../../../shared/transfer/handle';
import { layerFields, lengthOf } from '../../../shared/transfer/layer-kind';
import { faceOfView } from '../../../shared/widgets/transfer-view/subject';
import { Select } from '../ui/choices';
import { ColorField } from '../ui/color-field';
import { NumberField, VectorField } from '../ui/number-field';
import { Property, Section } from '../ui/section';
import { Slider } from '../ui/slider';
import { TextField } from '../ui/text-field';
import { dockView, setFunction, setLayer, useDock } from './dock';

/** The letters of the numbers in a tuple, by the field that holds it. Others hold a value and a gradient. */
const letters = new Map(
  Object.entries({
    value: '↦↤',
    gradient: '↦↤',
    opacityPoints: 'VAMS',
    gradientPoints: 'GAMS',
    colorPoints: 'VRGBMS',
    stops: 'TRGBA',
  }),
);
const choices = new Map<string, readonly string[]>([
  ['colorSpace', colorSpaceNames],
  ['type', ['linear', 'radial']],
]);
const mostRows = 64;

interface NumbersProps {
  readonly name: string;
  readonly value: unknown;
  readonly replace: (value: unknown) => void;
}

/** Fields for whatever numbers a layer holds, however they are nested. */
function Numbers({ name, value, replace }: NumbersProps): ReactNode {
  const label = inWords(name);
  const step = 10 ** Math.floor(Math.log10(lengthOf(faceOfView(dockView).view.value) / 200));
  const tuple = (text: string, numbers: number[], onChange: (numbers: number[]) => void): ReactNode => (
    <VectorField
      key={text}
      label={text}
      step={step}
      grips={(letters.get(name) ?? 'VG')
        .split('')
        .map((letter) => ({ '↦': 'From', '↤': 'To' })[letter] ?? letter)}
      value={numbers}
      onChange={(i, x) => onChange(numbers.with(i, x))}
    />
  );
  if (typeof value === 'number')
    return (
      <Property label={label}>
        <NumberField label={label} step={step} value={value} onChange={replace} />
      </Property>
    );
  if (typeof value === 'string') {
    const options = choices.get(name)?.map((choice) => ({ value: choice, label: inWords(choice) }));
    return (
      options && (
        <Property label={label}>
          <Select label={label} value={value} options={options} onChange={replace} />
        </Property>
      )
    );
  }
  if (isRecord(value)) {
    return Object.entries(value).map(([key, part]) => (
      <Numbers key={key} name={key} value={part} replace={(next) => replace({ ...value, [key]: next })} />
    ));
  }
  if (!Array.isArray(value)) return null;
  if (name === 'strokes')
    return (
      <p className="muted">
        {value.length} {value.length === 1 ? 'stroke' : 'strokes'}
      </p>
    );
  if (!value.some(Array.isArray))
    return <Property label={label}>{tuple(label, value as number[], replace)}</Property>;
  return (
    <Property label={label} wide>
      <div className="stack tight grow">
        {(value as number[][])
          .slice(0, mostRows)
          .map((row, i) => tuple(`${label} ${i + 1}`, row, (next) => replace(value.with(i, next))))}
        {value.length > mostRows && (
          <p className="muted">and {value.length - mostRows} more, which can be dragged in the plot</p>
        )}
      </div>
    </Property>
  );
}

export function LayerSection({ action }: { readonly action: FunctionAction }): ReactNode {
  useDock();
  const [fn, index] = [action.props.function, dockView.props.layer];
  const layer = index < 0 ? undefined : fn.layers.at(index);
  const distances = (
    <Section title="Distances">
      {(
        [
          ['unitDistance', 'Opacity per'],
          ['emphasisDistance', 'Emphasis over'],
        ] as const
      ).map(([key, label]) => (
        <Property key={key} label={label} help="In the units of the scan's spacing.">
          <NumberField
            label={label}
            value={fn[key] ?? 1}
            onChange={(value) => setFunction(`Change “${label}”`, { ...fn, [key]: value })}
          />
        </Property>
      ))}
    </Section>
  );
  if (!layer) return distances;
  const { color = '#ffffff', opacity = 1, emphasis = 0 } = layer;
  const set = (changes: object): void => setLayer(`Change ${nameOf(layer)}`, index, changed(layer, changes));
  const own = Object.entries<unknown>({
    ...(layer.type === 'curves' && { colorSpace: 'rgb' }),
    ...layer,
  }).filter(([key]) => key !== 'type' && !(key in layerFields));
  const share = { min: 0, max: 1, step: 0.01 };
  return (
    <>
      <Section title="Layer">
        <Property label="Name">
          <TextField
            label="Layer name"
            value={nameOf(layer)}
            onChange={(name) => set({ name: name || undefined })}
          />
        </Property>
        <Property label="Colour">
          <ColorField label="Layer colour" value={color} onChange={(value) => set({ color: value })} />
        </Property>
        <Property label="Opacity" help="The slider is finest near zero.">
          <Slider
            label="Opacity slider"
            step={0.005}
            value={heightOfOpacity(opacity)}
            onChange={(height) => set({ opacity: opacityOfHeight(height) })}
          />
          <NumberField
            label="Opacity"
            {...share}
            value={opacity}
            onChange={(value) => set({ opacity: value })}
          />
        </Property>
        <Property label="Emphasis" help="Fades the layer away from the centre of a boundary.">
          <Slider label="Emphasis slider" value={emphasis} onChange={(value) => set({ emphasis: value })} />
          <NumberField
            label="Emphasis"
            {...share}
            value={emphasis}
            onChange={(value) => set({ emphasis: value })}
          />
        </Property>
        {own.map(([name, value]) => (
          <Numbers key={name} name={name} value={value} replace={(next) => set({ [name]: next })} />
        ))}
      </Section>
      {distances}
    </>
  );
}
