import type { Triple } from '../../document/scene';
import type { Item } from '../../stage/item';
import { vectorOf } from '../../stage/pose';
import type { Probe } from '../../volume/sampling';
import { defineAction } from '../common/define-action';
import { scanAt, scanPointAt, volumeField, volumeOf, voxelAt } from './scan';

type SampleAction = Item<Readonly<{ volume: string | undefined }>, Readonly<{ point?: Triple }>>;

function sampleOf(action: SampleAction): Probe | undefined {
  const volume = volumeOf(action);
  const { point } = action.inputs;
  return volume && point && scanAt(volume, vectorOf(point));
}

export const sample = defineAction({
  type: 'sample',
  description: 'Reads a volume at a point, in data units.',
  fields: { volume: volumeField },
  inputs: { point: 'vector' },
  inputHelp: { point: 'The point of the world to read.' },
  sources: (action) => [volumeOf(action)],
  signals: {
    valueChanged: {
      type: 'number',
      help: "The scan's value at the point, in data units.",
      read: (action) => sampleOf(action)?.value,
    },
    gradientChanged: {
      type: 'number',
      help: "The gradient's magnitude there, per unit of the scan's lengths.",
      read: (action) => sampleOf(action)?.gradient,
    },
    scanPointChanged: {
      type: 'vector',
      help: "The point in the scan's own coordinates and unit, such as RAS millimetres.",
      read: (action) => scanPointAt(volumeOf(action), action.inputs.point),
    },
    voxelChanged: {
      type: 'vector',
      help: 'The index of the voxel there, from 0.',
      read: (action) => voxelAt(volumeOf(action), action.inputs.point),
    },
  },
});
