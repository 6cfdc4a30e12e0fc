import type { Feature } from '../core/feature';
import { componentsFeature } from '../features/components/feature';
import { editFeature } from '../features/edit/feature';
import { exportFeature } from '../features/export/feature';
import { filesFeature } from '../features/files/feature';
import { formulasFeature } from '../features/formulas/feature';
import { helpFeature } from '../features/help/feature';
import { inspectorFeature } from '../features/inspector/feature';
import { modelsFeature } from '../features/models/feature';
import { outlinerFeature } from '../features/outliner/feature';
import { paletteFeature } from '../features/palette/feature';
import { previewFeature } from '../features/preview/feature';
import { projectFeature } from '../features/project/feature';
import { slicesFeature } from '../features/slices/feature';
import { statesFeature } from '../features/states/feature';
import { transferFeature } from '../features/transfer/feature';
import { viewportFeature } from '../features/viewport/feature';
import { viewsFeature } from '../features/views/feature';
import { volumesFeature } from '../features/volumes/feature';
import { wiringFeature } from '../features/wiring/feature';

/** The order is that of tabs, toolbar pieces, items within a menu section, file openers, shortcuts and starting. */
export const features: readonly Feature[] = [
  helpFeature,
  filesFeature,
  projectFeature,
  viewportFeature,
  paletteFeature,
  outlinerFeature,
  inspectorFeature,
  volumesFeature,
  modelsFeature,
  slicesFeature,
  transferFeature,
  wiringFeature,
  formulasFeature,
  statesFeature,
  viewsFeature,
  editFeature,
  previewFeature,
  componentsFeature,
  exportFeature,
];
