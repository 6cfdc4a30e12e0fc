import * as z from 'zod/mini';
import { create } from 'zustand';
import { readSetting, writeSetting } from '../../../hosts/settings';

const step = z.number().check(z.positive());

const settingsSchema = z.object({
  tool: z.enum(['select', 'move', 'turn', 'scale']),
  isLocal: z.boolean(),
  showsGrid: z.boolean(),
  snapsToGrid: z.boolean(),
  snapsToAngle: z.boolean(),
  snapsToWidgets: z.boolean(),
  gridStep: step,
  angleStep: step,
});

export type ViewportSettings = z.infer<typeof settingsSchema>;

export const useSettings = create<ViewportSettings>(
  () =>
    readSetting('viewport', settingsSchema) ?? {
      ...{ tool: 'move', isLocal: false, showsGrid: true },
      ...{ snapsToGrid: false, snapsToAngle: false, snapsToWidgets: false, gridStep: 0.5, angleStep: 15 },
    },
);
useSettings.subscribe((settings) => writeSetting('viewport', settings));
