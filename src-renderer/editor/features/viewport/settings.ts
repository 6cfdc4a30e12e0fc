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
  // Settings that an earlier release stored lack these two.
  snapsToScale: z._default(z.boolean(), false),
  scaleStep: z._default(step, 0.25),
});

export type ViewportSettings = z.infer<typeof settingsSchema>;

export const useSettings = create<ViewportSettings>(
  () =>
    readSetting('viewport', settingsSchema) ?? {
      ...{ tool: 'move', isLocal: false, showsGrid: true },
      ...{ snapsToGrid: false, snapsToAngle: false, snapsToWidgets: false, gridStep: 0.5, angleStep: 15 },
      ...{ snapsToScale: false, scaleStep: 0.25 },
    },
);
useSettings.subscribe((settings) => writeSetting('viewport', settings));

/**
 * The axes and limits of the selection's gizmo, as values of its fields. They are not stored, so that a limit for
 * one job does not hold the gizmo back on another day.
 */
export const useGizmoOptions = create<Readonly<Record<string, unknown>>>(() => ({}));
