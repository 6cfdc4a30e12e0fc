import type { Occluders } from './occluders';
import type { RayCaster, Shot } from './ray-caster';
import type { Drawing } from './shadow-map';
import type { Shadows } from './shadows';

/** What it takes to cast rays during a frame. */
export interface Casting extends Drawing {
  readonly caster: RayCaster;
  readonly occluders: Occluders;
  readonly shadows: Shadows;
  readonly shot: Shot;
}
