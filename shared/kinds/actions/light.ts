import type { Vector3 } from 'three';
import { vectorOf } from '../../stage/pose';
import type { Stage } from '../../stage/stage';
import { defineAction } from '../common/define-action';

export const lighting = defineAction({
  type: 'light',
  label: 'Lighting',
  changesDisplays: true,
  description: 'Lights volumes and models from a direction. Without one, the light rides on the camera.',
  inputs: { direction: 'vector', intensity: 'number' },
  inputHelp: {
    direction: 'The direction towards the light, in world space.',
    intensity: 'How bright the light is. 1 is normal, and 0 is dark.',
  },
});

/** `direction` points towards the light. */
export function lightOn(stage: Stage): { direction: Vector3; intensity: number } | undefined {
  const { direction, intensity = 1 } =
    stage.itemsOf(lighting).find(({ inputs }) => inputs.direction?.some(Boolean))?.inputs ?? {};
  return direction && { direction: vectorOf(direction).normalize(), intensity: Math.max(0, intensity) };
}
