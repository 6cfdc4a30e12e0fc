import { Matrix4 } from 'three';
import type { OwnUnits } from '../../stage/widget-kind';
import { metresPer } from '../../volume/length-units';

/** Each unit with the least length, in millimetres, that is shown in it. A body is measured in millimetres throughout. */
const fittingUnits = [
  { unit: 'km', millimetres: 1e6, from: 1e6 },
  { unit: 'm', millimetres: 1e3, from: 2500 },
  { unit: 'mm', millimetres: 1, from: 0.1 },
  { unit: 'µm', millimetres: 1e-3, from: 1e-4 },
  { unit: 'nm', millimetres: 1e-6, from: 0 },
];

const shortened = (x: number): number => Number(x.toPrecision(4));

/**
 * The units of a file whose own space `fromWorld` leads to, and whose unit is `metresPerUnit` long. With
 * `isAssumed`, readouts say that the file does not state that.
 */
export function statedUnits(fromWorld: Matrix4, metresPerUnit: number, isAssumed = false): OwnUnits {
  const scale = 1000 * metresPerUnit;
  return {
    fromWorld: new Matrix4().makeScale(scale, scale, scale).multiply(fromWorld),
    shown(measure, wanted) {
      const metres = metresPer(wanted);
      const fitting = fittingUnits.find(({ from }) => (measure || scale) >= from) ?? fittingUnits[2];
      const { unit, millimetres } = metres ? { unit: wanted, millimetres: 1000 * metres } : fitting;
      return { value: shortened(measure / millimetres), unit: isAssumed ? `${unit} (assumed)` : unit };
    },
  };
}

/** The units of a file that states none. `steps` names what it counts in. The user may know the unit, and name it. */
export function unstatedUnits(fromWorld: Matrix4, steps = 'units'): OwnUnits {
  return {
    fromWorld,
    shown: (measure, wanted) => ({ value: shortened(measure), unit: wanted || `${steps} (no unit stated)` }),
  };
}
