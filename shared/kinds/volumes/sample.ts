import type { Triple } from '../../document/scene';
import { field } from '../../document/fields';
import type { Probe } from '../../volume/sampling';
import type { Item } from '../../stage/item';
import { scanAt, volumeOf } from './scan';
import { vectorOf } from '../../stage/pose';
import { defineAction } from '../common/define-action';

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
  sources: (action) => [volumeOf(action)],
  signals: {
    valueChanged: { type: 'number', read: (action) => sampleOf(action)?.value },
    gradientChanged: { type: 'number', read: (action) => sampleOf(action)?.gradient },
  },
});
