import { ChevronsLeftRight } from 'lucide-react';
import { type KeyboardEvent, type PointerEvent, type ReactNode, useContext } from 'react';
import { InputError } from '../../../shared/base/input-error';
import { ContinuousEdits } from './continuous-edit';
import { type ControlProps, mixed, type Mixed } from './mixed';
import { formatNumber, type NumberLimits, parseNumber, stepNumber } from './number-text';
import { scrub, stepFactor } from './scrub';
import { TextField } from './text-field';

interface NumberOptions extends NumberLimits {
  /** The change for an arrow key, or for four pixels of scrubbing. */
  readonly step?: number;
}

interface NumberFieldProps extends ControlProps<number>, NumberOptions {
  /** A letter or a word inside the field, which is dragged to scrub. */
  readonly grip?: string;
}

export function NumberField(props: NumberFieldProps): ReactNode {
  const { label, value, onChange, disabled, grip, min, max, integer, unit = '' } = props;
  const { step = integer ? 1 : 0.1 } = props;

  const beginEdit = useContext(ContinuousEdits);

  const stepBy = (steps: number): void => {
    if (value === mixed) return;
    try {
      onChange(stepNumber(value, steps * step, props));
    } catch (error) {
      // Stepping stops at a value that the owner refuses, as it does at a limit.
      if (!(error instanceof InputError)) throw error;
    }
  };

  const stepOnArrow = (event: KeyboardEvent): void => {
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    stepBy((event.key === 'ArrowUp' ? 1 : -1) * stepFactor(event));
  };

  const startScrub = (event: PointerEvent<HTMLElement>): void => {
    if (!disabled) scrub(event, beginEdit, stepBy);
  };

  return (
    <TextField
      role="spinbutton"
      inputMode="decimal"
      label={label}
      aria-valuenow={value === mixed ? undefined : value}
      aria-valuemin={min}
      aria-valuemax={max}
      disabled={disabled}
      value={value === mixed ? mixed : formatNumber(value) + (unit.length > 1 ? ` ${unit}` : unit)}
      onChange={(text) => onChange(parseNumber(text, props))}
      onKeyDown={stepOnArrow}
      before={
        <span className="field-grip" data-axis={grip} aria-hidden onPointerDown={startScrub}>
          {grip ?? <ChevronsLeftRight />}
        </span>
      }
    />
  );
}

interface VectorFieldProps extends NumberOptions {
  readonly label: string;
  readonly value: readonly (number | Mixed)[];
  readonly onChange: (index: number, value: number) => void;
  readonly grips?: readonly string[];
  readonly disabled?: boolean;
}

/** Its fields are named "Position X", "Position Y" and so on. */
export function VectorField(props: VectorFieldProps): ReactNode {
  const { label, value, onChange, grips = ['X', 'Y', 'Z', 'W'], ...options } = props;
  return (
    <div className="vector">
      {value.map((each, index) => (
        <NumberField
          key={index}
          label={`${label} ${grips[index]}`}
          grip={grips[index]}
          value={each}
          onChange={(next) => onChange(index, next)}
          {...options}
        />
      ))}
    </div>
  );
}
