import type { ReactNode } from 'react';
import { Euler, MathUtils, Quaternion } from 'three';
import { ownCopy } from '../../../../shared/base/json';
import type { Rotation } from '../../../../shared/document/scene';
import { quaternionOf, rotationOf } from '../../../../shared/stage/pose';
import { Button } from '../../ui/button';
import { common } from '../../ui/mixed';
import { VectorField } from '../../ui/number-field';
import type { EditorProps } from './editor-props';

export function VectorEditor({ label, field, values, update }: EditorProps<readonly number[]>): ReactNode {
  const parts = values[0].map((_, i) => common(values.map((value) => value[i])));
  const numbers = (
    <VectorField
      label={label}
      grips={field.options}
      unit={field.unit}
      step={field.step}
      value={parts}
      update={update}
    />
  );
  if (!field.isDirection) return numbers;
  return (
    <div className="stack grow tight">
      {numbers}
      <div className="axis-buttons">
        {['X', 'Y', 'Z'].map((name, axis) => (
          <Button
            key={name}
            aria-label={`${label} along ${name}`}
            aria-pressed={parts.every((part, i) => part === Number(i === axis))}
            onClick={() => update(() => [0, 0, 0].with(axis, 1))}
          >
            {name}
          </Button>
        ))}
      </div>
    </div>
  );
}

/** The angles last typed, which a quaternion alone cannot always give back. */
const typedAngles = new WeakMap<Rotation, readonly number[]>();

/** Two sets of angles give each rotation. A door that is open wide reads better as 0, 110, 0 than as 180, 70, 180. */
function withoutHalfTurns([x, y, z]: readonly number[]): readonly number[] {
  if (Math.abs(x) <= 90 || Math.abs(z) <= 90) return [x, y, z];
  const other = [x - 180 * Math.sign(x), (y < 0 ? -180 : 180) - y, z - 180 * Math.sign(z)];
  return other.map((angle) => Number(angle.toFixed(9)));
}

/** In degrees, about X, Y and Z. */
export function anglesOf(rotation: Rotation): readonly number[] {
  const { x, y, z } = new Euler().setFromQuaternion(quaternionOf(rotation));
  const angles = [x, y, z].map((angle) => Number(MathUtils.radToDeg(angle).toFixed(9)));
  return typedAngles.get(rotation) ?? withoutHalfTurns(angles);
}

export function RotationEditor({ update, values, ...props }: EditorProps<Rotation>): ReactNode {
  const turned = (angles: readonly number[]): Rotation => {
    const [x, y, z] = angles.map(MathUtils.degToRad);
    // A widget stores this very object, so it can be the key for the typed angles.
    const rotation = ownCopy(rotationOf(new Quaternion().setFromEuler(new Euler(x, y, z))));
    typedAngles.set(rotation, angles);
    return rotation;
  };
  return (
    <VectorEditor
      {...props}
      field={{ ...props.field, unit: '°', step: 1 }}
      values={values.map(anglesOf)}
      update={(next) => update((rotation) => turned(next(anglesOf(rotation))))}
    />
  );
}
