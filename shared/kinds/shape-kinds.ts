import { kinds as curves } from './curves/curve';
import { kinds as regions } from './regions/regions';
import { kinds as solids } from './solids/solids';
import { kinds as textLabels } from './widgets/text-label';

export const kinds = [...curves, ...textLabels, ...solids, ...regions];
