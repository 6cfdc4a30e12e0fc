import { Slider as Radix } from 'radix-ui';
import { type ReactNode, useContext } from 'react';
import { ContinuousEdits } from './continuous-edit';
import { type ControlProps, mixed } from './mixed';

interface SliderProps extends ControlProps<number> {
  readonly min?: number;
  readonly max?: number;
  readonly step?: number;
}

export function Slider(props: SliderProps): ReactNode {
  const { label, value, onChange, disabled, min = 0, max = 1, step = (max - min) / 100 } = props;
  const beginEdit = useContext(ContinuousEdits);
  const editUntilRelease = (): void => {
    const edit = beginEdit();
    addEventListener('lostpointercapture', () => edit.finish(), { once: true, capture: true });
  };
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
