import type { Object3D } from 'three';
import type { PlacedPart } from '../../../shared/stage/parts';
import type { Widget } from '../../../shared/stage/widget';

/** Draws the parts of all widgets of one skin, for one stage. Labels and pictures do not come to it. */
export interface Painter {
  /** Its coordinates are the world's. */
  readonly object: Object3D;
  /** Replaces what a widget shows. With no parts, the widget is hidden or gone. */
  draw(widget: Widget, parts: readonly PlacedPart[]): void;
  /** Frees what it holds. It is called when the scene is disposed of. */
  dispose(): void;
}

/** A look that widgets choose by its name, in their `skin` field. */
export interface Skin {
  /** The name that widgets give in their `skin` field. */
  readonly name: string;
  /** Makes the painter for one mounted scene. */
  create(): Painter;
}
