import { commandsFeature } from '../commands/feature';
import type { Feature } from './feature';
import { windowFeature } from './window-feature';

/** The order is that of tabs, toolbar pieces, items within a menu section, and starting. */
export const features: readonly Feature[] = [
  // The frame.
  windowFeature,
  commandsFeature,

  // Files.

  // The scene and its panels.

  // The viewport.

  // The dock.

  // Exports.
];
