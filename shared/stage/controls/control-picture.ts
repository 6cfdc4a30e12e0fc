import type { Pixel } from '../view';
import type { anchors, Rect } from './control';

/** A short text at a corner, a side or the middle of a control. */
export interface Caption {
  readonly text: string;
  readonly anchor: (typeof anchors)[number];
  /** A light grey by default. */
  readonly color?: string;
}

/** What a control shows that works out a picture of its own. Places are in CSS pixels from its top left. */
export interface ControlPicture {
  /** For screen readers. */
  readonly name: string;
  /** sRGB and opacity, from the top row down. It is the same object for as long as it shows the same. */
  readonly pixels?: {
    readonly width: number;
    readonly height: number;
    readonly data: Uint8ClampedArray<ArrayBuffer>;
  };
  /** Where the pixels go. */
  readonly area: Rect;
  readonly lines: readonly {
    readonly from: Pixel;
    readonly to: Pixel;
    readonly color: string;
    readonly isDashed?: boolean;
  }[];
  readonly dots: readonly { readonly at: Pixel; readonly color: string }[];
  /** Each stands just above its place. */
  readonly labels: readonly { readonly at: Pixel; readonly text: string }[];
  readonly captions: readonly Caption[];
}
