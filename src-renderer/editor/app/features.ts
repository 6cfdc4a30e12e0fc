import { commandsFeature } from '../features/help/feature';
import { componentsFeature } from '../features/components/feature';
import { exportFeature } from '../features/export/feature';
import { filesFeature } from '../features/files/feature';
import { inspectorFeature } from '../features/inspector/feature';
import { outlinerFeature } from '../features/outliner/feature';
import { paletteFeature } from '../features/palette/feature';
import { projectFeature } from '../features/project/feature';
import { sceneFeature } from '../features/edit/feature';
import { transferFeature } from '../features/transfer/feature';
import { viewportFeature } from '../features/viewport/feature';
import { wiringFeature } from '../features/wiring/feature';
import type { Feature } from '../core/feature';
import { windowFeature } from './window-feature';

/** The order is that of tabs, toolbar pieces, items within a menu section, shortcuts and starting. */
export const features: readonly Feature[] = [
  windowFeature,
  commandsFeature,
  filesFeature,
  projectFeature,
  viewportFeature,
  paletteFeature,
  outlinerFeature,
  inspectorFeature,
  transferFeature,
  wiringFeature,
  sceneFeature,
  componentsFeature,
  exportFeature,
];
