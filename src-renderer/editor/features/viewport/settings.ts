import * as z from 'zod/mini';
import { create } from 'zustand';
import { readSetting, writeSetting } from '../../../hosts/settings';
import type { Viewer } from '../../../runtime/viewer';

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

export const useViewport = create<{ readonly mode: 'design' | 'preview'; readonly viewer?: Viewer }>(() => ({
  mode: 'design',
}));

export const isDesigning = (): boolean => useViewport.getState().mode === 'design';
