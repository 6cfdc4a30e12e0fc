import { preset } from './preset';
import { sample } from './sample';
import { slice } from './slice/slice';
import { sliceView } from './slice/slice-view';
import { transferFunction } from './transfer-function';
import { transferView } from './transfer-view/transfer-view';
import { volume } from './volume';

export const kinds = [volume, slice, sliceView, transferView, transferFunction, preset, sample];
