import { commandsFeature } from '../commands/feature';
import { componentsFeature } from '../components/feature';
import { exportFeature } from '../export/feature';
import { filesFeature } from '../files/feature';
import { inspectorFeature } from '../inspector/feature';
import { outlinerFeature } from '../outliner/feature';
import { paletteFeature } from '../palette/feature';
import { projectFeature } from '../project/feature';
import { sceneFeature } from '../scene/feature';
import { transferFeature } from '../transfer/feature';
import { viewportFeature } from '../viewport/feature';
import { wiringFeature } from '../wiring/feature';
import type { Feature } from './feature';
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
