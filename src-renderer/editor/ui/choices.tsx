import { ChevronDown, type LucideIcon } from 'lucide-react';
import { Checkbox, RadioGroup } from 'radix-ui';
import type { ReactNode } from 'react';
import { type ControlProps, mixed } from './mixed';

export interface Option<Value extends string = string> {
  readonly value: Value;
  readonly label: string;
  readonly icon?: LucideIcon;
}

interface ChoiceProps<Value extends string> extends ControlProps<Value> {
  readonly options: readonly Option<Value>[];
}

export function Select<Value extends string>(props: ChoiceProps<Value>): ReactNode {
  const { label, value, options, onChange, disabled } = props;
  const isListed = options.some((option) => option.value === value);
  const text = value === mixed ? 'Mixed' : value;
  return (
    <span className="field select">
      <select
        aria-label={label}
        disabled={disabled}
        value={text}
        onChange={(event) => onChange(event.target.value as Value)}
      >
        {!isListed && <option hidden>{text}</option>}
        {options.map((option) => (
          <option key={option.value} value={option.value}>
            {option.label}
          </option>
        ))}
      </select>
      <ChevronDown />
    </span>
  );
}

/** A few options side by side. */
export function Segments<Value extends string>(props: ChoiceProps<Value>): ReactNode {
  const { label, value, options, onChange, disabled } = props;
  return (
    <RadioGroup.Root
      className="segments"
      aria-label={label}
      disabled={disabled}
      value={value === mixed ? null : value}
      onValueChange={(next) => onChange(next as Value)}
    >
      {options.map(({ value, label, icon: Icon }) => (
        <RadioGroup.Item key={value} value={value}>
          {Icon && <Icon />}
          {label}
        </RadioGroup.Item>
      ))}
    </RadioGroup.Root>
  );
}

export function Toggle({ label, value, onChange, disabled }: ControlProps<boolean>): ReactNode {
  return (
    <Checkbox.Root
      className="toggle"
      aria-label={label}
      disabled={disabled}
      checked={value === mixed ? 'indeterminate' : value}
      onCheckedChange={(checked) => onChange(checked === true)}
    />
  );
}
