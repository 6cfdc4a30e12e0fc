import { field, type PropsOf } from '../../document/fields';
import { stores } from '../../stage/kind';
import type { Stage } from '../../stage/stage';
import { defineAction } from '../common/define-action';

const fields = {
  background: field.color('#eceef1', {
    help: 'The colour behind the scene in the editor, an exported page and a picture. An application keeps its own.',
  }),
  brightness: field.number(1, {
    min: 0,
    max: 100,
    step: 0.05,
    help: 'How bright the light on models is. At 1, a model shows the colours of its file.',
  }),
  turn: field.number(0, {
    step: 5,
    unit: '°',
    help: 'Turns the lamps about the vertical, in degrees, which moves the reflections.',
  }),
};

export const studio = defineAction({
  type: 'studio',
  description: 'Sets the background colour of the scene, and adjusts the studio light on models.',
  changesDisplays: true,
  fields,
  slots: {
    background: {
      ...stores('background', 'text'),
      help: 'Sets the background colour, from text such as "#ffffff".',
    },
    brightness: {
      ...stores('brightness', 'number'),
      help: 'Sets how bright the light on models is. At 1, a model shows the colours of its file.',
    },
    turn: {
      ...stores('turn', 'number'),
      help: 'Turns the lamps about the vertical to this angle, in degrees.',
    },
  },
});

/** Of several studios, the first counts. */
export const studioOn = (stage: Stage): PropsOf<typeof fields> | undefined =>
  stage.itemsOf(studio).at(0)?.props;
