import { preset } from './volumes/preset';
import { sample } from './volumes/sample';
import { transferFunction } from './volumes/transfer-function';
import type { Kind } from '../stage/kind';
import { volume } from './volumes/volume';
import { transferView } from './volumes/transfer-view/transfer-view';
import { Kinds } from './kinds';
import { plainKindGroups } from './plain-kinds';

/** All built-in kinds. An application that mounts a scene without those named here never loads them. */
export const kindGroups: Readonly<Record<string, readonly Kind[]>> = {
  ...plainKindGroups,
  Data: [volume, transferView, ...plainKindGroups.Data],
  Actions: [...plainKindGroups.Actions, transferFunction, preset, sample],
};

export const builtInKinds = new Kinds(Object.values(kindGroups).flat());
