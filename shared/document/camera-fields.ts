import { field } from './fields';
import { defaultCamera } from './scene';

/** The fields of a camera's place, as a scene, a saved view and a state hold them. */
export const viewFields = {
  position: field.vector(defaultCamera.position, { help: 'Where the camera stands.' }),
  target: field.vector(defaultCamera.target, { help: 'The point that it looks at.' }),
  up: field.direction(defaultCamera.up, { help: 'The direction that is up on the screen.' }),
  fov: field.number(defaultCamera.fov, {
    positive: true,
    max: 179,
    unit: '°',
    label: 'Field of view',
    help: 'The angle that the camera sees from the bottom of the picture to its top, in degrees.',
  }),
  height: field.optionalNumber({
    positive: true,
    help: 'The height that an orthographic camera shows, in world units. By default, what the field of view shows at the target.',
  }),
};
