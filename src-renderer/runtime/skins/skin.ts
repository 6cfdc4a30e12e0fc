import type { Object3D } from 'three';
import type { PlacedPart } from '../../../shared/stage/parts';
import type { Widget } from '../../../shared/stage/widget';

/** Draws the parts of all widgets of one skin, for one stage. It is not given labels, pictures or solids. */
export interface Painter {
  /** Holds what it draws. It is added to the scene for you, and its coordinates are the widgets' world space. */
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
