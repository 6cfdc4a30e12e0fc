import { preset } from './preset';
import { sample } from './sample';
import { transferFunction } from './transfer-function';
import { transferView } from './transfer-view/transfer-view';
import { volume } from './volume';

export const kinds = [volume, transferView, transferFunction, preset, sample];
