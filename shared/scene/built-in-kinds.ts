import { preset } from '../actions/preset';
import { sample } from '../actions/sample';
import { transferFunction } from '../actions/transfer-function';
import type { Kind } from '../widgets/kind';
import { volume } from '../widgets/kinds/volume';
import { transferView } from '../widgets/transfer-view/transfer-view';
import { Kinds } from './kinds';
import { plainKindGroups } from './plain-kinds';

/** All built-in kinds. An application that mounts a scene without those named here never loads them. */
export const kindGroups: Readonly<Record<string, readonly Kind[]>> = {
  ...plainKindGroups,
  Data: [volume, transferView, ...plainKindGroups.Data],
  Actions: [...plainKindGroups.Actions, transferFunction, preset, sample],
};

export const builtInKinds = new Kinds(Object.values(kindGroups).flat());
