import { modelPart } from './models/model-part';
import { morph } from './models/morph';
import { studio } from './models/studio';
import { preset } from './volumes/preset';
import { sample } from './volumes/sample';
import { slice } from './volumes/slice/slice';
import { sliceView } from './volumes/slice/slice-view';
import { transferFunction } from './volumes/transfer-function';
import type { Kind } from '../stage/kind';
import { volume } from './volumes/volume';
import { transferView } from './volumes/transfer-view/transfer-view';
import { kinds as curves } from './curves/curve';
import { kinds as regions } from './regions/regions';
import { kinds as rigs } from './rigs/rig-kinds';
import { kinds as solids } from './solids/solids';
import { kinds as textLabels } from './widgets/text-label';
import { formula } from './formulas/formula';
import { kinds as logicKinds } from './logic/logic-kinds';
import { KindsWithComponents } from './kinds-with-components';
import { plainKindGroups } from './plain-kinds';

/** All built-in kinds. An application that mounts a scene without those named here never loads them. */
export const kindGroups: Readonly<Record<string, readonly Kind[]>> = {
  Basic: [...plainKindGroups.Basic, ...curves, ...textLabels],
  'Ready-made': plainKindGroups['Ready-made'],
  Solids: solids,
  Regions: regions,
  Data: [volume, slice, transferView, ...plainKindGroups.Data, modelPart],
  Actions: [...plainKindGroups.Actions, transferFunction, preset, sample, morph, studio],
  Logic: [formula, ...logicKinds],
  Rigs: rigs,
  Controls: [...plainKindGroups.Controls, sliceView],
  Registry: plainKindGroups.Registry,
};

export const builtInKinds = new KindsWithComponents(Object.values(kindGroups).flat());
