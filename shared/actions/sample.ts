import type { Triple } from '../scene/document';
import { field } from '../scene/fields';
import type { Probe } from '../volume/sampling';
import type { Item } from '../widgets/item';
import { scanAt, volumeOf } from '../widgets/kinds/scan';
import { vectorOf } from '../widgets/pose';
import { defineAction } from './action-kind';

function sampleOf(
  action: Item<Readonly<{ volume: string | undefined }>, Readonly<{ point?: Triple }>>,
): Probe | undefined {
  const [volume, { point }] = [volumeOf(action), action.inputs];
  return volume && point && scanAt(volume, vectorOf(point));
}

export const sample = defineAction({
  type: 'sample',
  description: 'Reads a volume at a point, in data units.',
  fields: { volume: field.reference('widgets', ['volume'], { help: 'By default, the first.' }) },
  inputs: { point: 'vector' },
  watches: ['volume'],
  signals: {
    valueChanged: { type: 'number', read: (action) => sampleOf(action)?.value },
    gradientChanged: { type: 'number', read: (action) => sampleOf(action)?.gradient },
  },
});
