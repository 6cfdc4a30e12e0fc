import type { ReactNode } from 'react';
import { entryOf, inWords, isRecord } from '../../../../shared/base/json';
import { faceOfView } from '../../../../shared/kinds/volumes/transfer-view/view-contents';
import { hexOfRgb, rgbOfHex, storedRgb } from '../../../../shared/transfer/color';
import { colorSpaceNames } from '../../../../shared/transfer/color-spaces';
import { fillHelp } from '../../../../shared/transfer/layer-help';
import { lengthOf } from '../../../../shared/transfer/layer-kind';
import { Select } from '../../ui/choices';
import { ColorField } from '../../ui/color-field';
import { NumberField, VectorField } from '../../ui/number-field';
import { requireInOrder } from '../../ui/number-text';
import { Property } from '../../ui/section';
import { useDock } from './dock';

/** What the numbers of a tuple are, by the field that holds it, without any colour. Others hold a value and a gradient. */
const grips = new Map([
  ['value', ['From', 'To']],
  ['gradient', ['From', 'To']],
  ['opacityPoints', ['V', 'A', 'M', 'S']],
  ['gradientPoints', ['G', 'A', 'M', 'S']],
  ['colorPoints', ['V', 'M', 'S']],
  ['stops', ['T', 'A']],
]);
const choices = new Map<string, readonly string[]>([
  ['colorSpace', colorSpaceNames],
  ['type', ['linear', 'radial']],
]);
const rangeNames = ['value', 'gradient'];
const mostRows = 64;

const labelOf = (name: string): string =>
  inWords(name)
    .replace('Color', 'Colour')
    .replace('Center', 'Centre')
    .replace(/^(Rgb|Hsv)/, (letters) => letters.toUpperCase());

interface NumbersProps<Value = unknown> {
  readonly name: string;
  readonly value: Value;
  readonly replace: (value: Value) => void;
}

/** A step for scrubbing that suits the range of values in the plot. */
function useStep(): number {
  return 10 ** Math.floor(Math.log10(lengthOf(faceOfView(useDock().view).view.value) / 200));
}

function Tuple({
  name,
  label,
  value,
  replace,
}: NumbersProps<number[]> & { readonly label: string }): ReactNode {
  const step = useStep();
  const rgb = name === 'colorPoints' || name === 'stops' ? value.slice(1, 4) : [];
  const numbers = value.toSpliced(1, rgb.length);
  const checked = (parts: number[]): number[] => (rangeNames.includes(name) ? requireInOrder(parts) : parts);
  return (
    <div className="row tight grow">
      <VectorField
        label={label}
        step={name === 'stops' ? 0.01 : step}
        grips={grips.get(name) ?? ['V', 'G']}
        value={numbers}
        update={(next) => replace(checked(next(numbers)).toSpliced(1, 0, ...rgb))}
      />
      {rgb.length > 0 && (
        <ColorField
          label={`${label} colour`}
          value={hexOfRgb(rgb)}
          onChange={(hex) => replace(numbers.toSpliced(1, 0, ...storedRgb(rgbOfHex(hex))))}
        />
      )}
    </div>
  );
}

/** Fields for whatever numbers a layer holds, however they are nested. */
export function LayerNumbers({
  name,
  help,
  value,
  replace,
}: NumbersProps & { readonly help?: string }): ReactNode {
  const step = useStep();
  const label = labelOf(name);
  if (typeof value === 'number')
    return (
      <Property label={label} help={help}>
        <NumberField label={label} step={step} value={value} onChange={replace} />
      </Property>
    );
  if (typeof value === 'string') {
    const options = choices.get(name)?.map((choice) => ({ value: choice, label: labelOf(choice) }));
    return (
      options && (
        <Property label={label} help={help}>
          <Select label={label} value={value} options={options} onChange={replace} />
        </Property>
      )
    );
  }
  if (isRecord(value)) {
    return Object.entries(value).map(([key, part]) => (
      <LayerNumbers
        key={key}
        name={key}
        help={entryOf(fillHelp, key)}
        value={part}
        replace={(next) => replace({ ...value, [key]: next })}
      />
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
    return (
      <Property label={label} help={help}>
        <Tuple {...{ name, label, replace }} value={value as number[]} />
      </Property>
    );
  return (
    <Property label={label} help={help} wide>
      <div className="stack tight grow">
        {(value as number[][]).slice(0, mostRows).map((row, i) => (
          <Tuple
            key={i}
            name={name}
            label={`${label} ${i + 1}`}
            value={row}
            replace={(next) => replace(value.with(i, next))}
          />
        ))}
        {value.length > mostRows && (
          <p className="muted">and {value.length - mostRows} more, which can be dragged in the plot</p>
        )}
      </div>
    </Property>
  );
}
