import { Slider as Radix } from 'radix-ui';
import type { ReactNode } from 'react';
import { beginContinuousEdit } from '../core/scene/store';
import { type ControlProps, mixed } from './mixed';

interface SliderProps extends ControlProps<number> {
  readonly min?: number;
  readonly max?: number;
  readonly step?: number;
}

function editUntilRelease(): void {
  const edit = beginContinuousEdit();
  addEventListener('lostpointercapture', () => edit.finish(), { once: true, capture: true });
}

export function Slider(props: SliderProps): ReactNode {
  const { label, value, onChange, disabled, min = 0, max = 1, step = (max - min) / 100 } = props;
  return (
    <Radix.Root
      className="slider"
      {...{ min, max, step, disabled }}
      value={[value === mixed ? min : value]}
      onValueChange={([next]) => onChange(next)}
      onPointerDown={disabled ? undefined : editUntilRelease}
    >
      <Radix.Track className="slider-track">
        <Radix.Range />
      </Radix.Track>
      <Radix.Thumb className="slider-thumb" aria-label={label} />
    </Radix.Root>
  );
}
