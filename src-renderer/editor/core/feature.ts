import type { ComponentType } from 'react';
import type { CommandList } from './commands/command-table';

export type Area = 'leftTop' | 'leftBottom' | 'centre' | 'dock' | 'rightTop' | 'rightBottom';

export interface Panel {
  readonly id: string;
  readonly title: string;
  /** Panels of one area are tabs, in the order of the features. */
  readonly area: Area;
  /** Fills a column flexbox. It is mounted only while its tab is open. */
  readonly content: ComponentType;
  /** Controls in the row of tabs, shown while this one is open. */
  readonly tools?: ComponentType;
}

/** All that one folder of the editor adds to the window. */
export interface Feature {
  readonly commands?: CommandList;
  /** The stores that its commands read, besides the scene's, so that menus and buttons follow them. */
  readonly stores?: readonly { subscribe(listener: () => void): unknown }[];
  readonly panels?: readonly Panel[];
  readonly toolbar?: { readonly [Side in 'left' | 'centre' | 'right']?: ComponentType };
  /** Shown at the right of the status bar. */
  readonly status?: ComponentType;
  /** Always mounted, above the panels. */
  readonly overlay?: ComponentType;
  /** Called once, before the window is first drawn. */
  readonly start?: () => unknown;
}
