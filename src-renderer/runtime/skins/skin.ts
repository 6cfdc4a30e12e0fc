import type { Object3D } from 'three';
import type { PlacedPart } from '../../../shared/stage/parts';
import type { Widget } from '../../../shared/stage/widget';

/** Draws the parts of all widgets of one skin, for one stage. Labels and pictures do not come to it. */
export interface Painter {
  /** Its coordinates are the world's. */
  readonly object: Object3D;
  /** Replaces what a widget shows. With no parts, the widget is hidden or gone. */
  draw(widget: Widget, parts: readonly PlacedPart[]): void;
  dispose(): void;
}

/** A look that widgets choose by its name, in their `skin` field. */
export interface Skin {
  readonly name: string;
  create(): Painter;
}
