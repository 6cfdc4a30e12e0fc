import { ChevronsLeftRight } from 'lucide-react';
import { type CSSProperties, type KeyboardEvent, type PointerEvent, type ReactNode, useContext } from 'react';
import { ContinuousEdits } from './continuous-edit';
import { mixed, type Mixed } from './mixed';
import './number-field.css';
import { NumberGroup, NumberGroupContext, type UpdateNumbers } from './number-group';
import { formatNumber, type NumberLimits, stepNumber } from './number-text';
import { scrub, stepFactor } from './scrub';

interface NumberOptions extends NumberLimits {
  /** The accessible name. `Property` draws a visible one. */
  readonly label: string;
  /** The change for an arrow key, or for four pixels of scrubbing. */
  readonly step?: number;
  readonly disabled?: boolean;
}

function textOf(value: number | Mixed, unit = ''): string {
  return value === mixed ? 'Mixed' : formatNumber(value) + (unit.length > 1 ? ` ${unit}` : unit);
}

interface NumberPartProps extends NumberOptions {
  /** Its place among the numbers of its group. */
  readonly index: number;
  readonly value: number | Mixed;
  /** A letter or a word inside the field, which is dragged to scrub. */
  readonly grip?: string;
}

/** One field of a `NumberGroup`. */
export function NumberPart(props: NumberPartProps): ReactNode {
  const { index, label, value, disabled, grip, min, max, integer, unit } = props;
  const { step = integer ? 1 : 0.1 } = props;
  const beginEdit = useContext(ContinuousEdits);
  const group = useContext(NumberGroupContext);
  if (!group) throw new Error('A NumberPart must be rendered inside a NumberGroup.');
  const draft = group.drafts.get(index)?.text;
  const text = textOf(value, unit);

  const stepBy = (steps: number, start?: number): void =>
    group.step(index, (present) =>
      present === undefined ? undefined : stepNumber(start ?? present, steps * step, props),
    );

  const stepOnArrow = (event: KeyboardEvent): void => {
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    stepBy((event.key === 'ArrowUp' ? 1 : -1) * stepFactor(event));
  };

  const startScrub = (event: PointerEvent<HTMLElement>): void => {
    if (disabled) return;
    let taken = 0;
    scrub(event, beginEdit, (steps) => {
      // Mixed values have no one start, so each goes on from where it is.
      if (value === mixed) stepBy(steps - taken);
      else stepBy(steps, value);
      taken = steps;
    });
  };

  return (
    <div className="field number" style={{ '--characters': text.length } as CSSProperties}>
      <span className="field-grip" data-axis={grip} aria-hidden onPointerDown={startScrub}>
        {grip ?? <ChevronsLeftRight />}
      </span>
      <input
        role="spinbutton"
        aria-label={label}
        aria-valuenow={value === mixed ? undefined : value}
        aria-valuemin={min}
        aria-valuemax={max}
        aria-invalid={group.refusalId !== undefined && draft !== undefined}
        aria-describedby={group.refusalId}
        data-settled={group.drafts.size === 0 ? '' : undefined}
        data-typed={draft === undefined ? undefined : ''}
        autoComplete="off"
        spellCheck={false}
        disabled={disabled}
        value={draft ?? (value === mixed ? '' : text)}
        placeholder={value === mixed ? text : undefined}
        onChange={({ target }) => group.type(index, { text: target.value, limits: props })}
        onFocus={({ target }) => target.select()}
        onKeyDown={stepOnArrow}
      />
    </div>
  );
}

interface VectorFieldProps extends NumberOptions {
  readonly value: readonly (number | Mixed)[];
  readonly update: UpdateNumbers;
  readonly grips?: readonly string[];
}

/**
 * A row of numbers that is committed whole. It becomes a column where their digits need the room. Several fields
 * are named "Position X", "Position Y" and so on.
 */
export function VectorField(props: VectorFieldProps): ReactNode {
  const { label, value, update, grips = ['X', 'Y', 'Z', 'W'], ...options } = props;
  const isSingle = value.length === 1;
  const characters = value.reduce<number>(
    (sum, part, i) => sum + textOf(part, options.unit).length + grips[i].length - 1,
    0,
  );
  return (
    <NumberGroup
      label={label}
      update={update}
      className={isSingle ? 'single-number' : 'vector'}
      style={{ '--parts': value.length, '--all-characters': characters } as CSSProperties}
    >
      {value.map((part, index) => (
        <NumberPart
          key={index}
          index={index}
          label={isSingle ? label : `${label} ${grips[index]}`}
          grip={isSingle ? undefined : grips[index]}
          value={part}
          {...options}
        />
      ))}
    </NumberGroup>
  );
}

interface NumberFieldProps extends NumberOptions {
  readonly value: number;
  /** The message of an `InputError` thrown here is shown beside the field. */
  readonly onChange: (value: number) => void;
}

export function NumberField({ value, onChange, ...options }: NumberFieldProps): ReactNode {
  return <VectorField {...options} value={[value]} update={(next) => onChange(next([value])[0])} />;
}
