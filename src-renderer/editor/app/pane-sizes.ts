import { MathUtils } from 'three';
import type { Pane } from '../core/window/layout';

/** In pixels. */
export interface WindowSize {
  readonly width: number;
  readonly height: number;
}

interface PaneSizes {
  readonly name: string;
  readonly min: number;
  /** The size until the user chooses one. */
  readonly defaultFor: (window: WindowSize) => number;
  /** The share of the window that it may take. A size that was chosen on a larger screen is cut down to this. */
  readonly maxFor: (window: WindowSize) => number;
}

/** In pixels. */
export const panes: Readonly<Record<Pane, PaneSizes>> = {
  left: {
    name: 'left sidebar',
    min: 200,
    defaultFor: ({ width }) => MathUtils.clamp(0.1875 * width, 208, 240),
    maxFor: ({ width }) => 0.3 * width,
  },
  right: {
    name: 'right sidebar',
    min: 256,
    defaultFor: ({ width }) => MathUtils.clamp(0.225 * width, 256, 288),
    maxFor: ({ width }) => 0.36 * width,
  },
  dock: {
    name: 'dock',
    min: 140,
    defaultFor: ({ height }) => (height < 700 ? 0.28 * height : Math.max(232, 0.3 * height)),
    maxFor: ({ height }) => 0.8 * height,
  },
  leftTop: {
    name: 'palette',
    min: 120,
    defaultFor: ({ height }) => Math.min(0.52 * height, 340 + Math.max(0, height - 720) / 2, 540),
    maxFor: ({ height }) => 0.8 * height,
  },
  rightBottom: {
    name: 'history',
    min: 80,
    defaultFor: ({ height }) => (height < 700 ? 108 : 0.19 * height),
    maxFor: ({ height }) => 0.8 * height,
  },
};

/** The height of a pane whose panel is empty: its tabs, and one line that says how to fill it. */
export const emptyPaneSize = 64;

/** `chosen` is the size that the user last dragged the pane to. */
export function sizeOf(pane: Pane, window: WindowSize, chosen: number | undefined): number {
  const { min, defaultFor, maxFor } = panes[pane];
  return Math.round(Math.max(min, Math.min(chosen ?? defaultFor(window), maxFor(window))));
}
