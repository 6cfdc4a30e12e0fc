import { modelPart } from './model-part';
import { morph } from './morph';
import { studio } from './studio';

export const kinds = [modelPart, morph, studio];
