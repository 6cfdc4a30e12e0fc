import type { Box3, Matrix4, Ray } from 'three';
import type { Contents, Triple } from '../document/scene';
import type { VolumeData } from '../volume/volume-data';
import type { Behavior, Grab, Press } from './bindings';
import type { AnyProps } from './item-state';
import type { Kind } from './kind';
import type { Part } from './parts';
import type { Surface } from './surface';
import type { View } from './view';
import { Widget } from './widget';

/** Makes the display of one widget. `widgetry/three` says what a `Display` is. */
export type DisplayFactory<Made extends Widget = Widget> = {
  make(widget: Made, context: never): object | Promise<object>;
}['make'];

/** A number between two limits, which the slot of this name sets. A `step` of 0 means that it has none. */
export interface ValueRange extends Readonly<Record<'value' | 'min' | 'max' | 'step', number>> {
  readonly slot: string;
  readonly unit?: string;
}

/** @internal How the lengths of a scan or a model relate to those of the world. */
export interface OwnUnits {
  /** From the world to a space whose lengths are true millimetres, or the file's own if it states no unit. */
  readonly fromWorld: Matrix4;
  /** Such a length as a readout shows it: in the unit that is wanted, or else in one that fits. */
  shown(length: number, wantedUnit: string): { readonly value: number; readonly unit: string };
}

/** How a kind of widget behaves. It says nothing of looks beyond listing simple parts. */
export interface WidgetHooks<Made extends Widget> {
  /** The simple shapes that it is drawn and picked by, in its own space. There is no `view` when it is measured. */
  parts?(widget: Made, view?: View): readonly Part[];
  /** True if its parts depend on the view, so that they are listed again when the camera moves. */
  readonly followsView?: boolean;
  /** @internal True if its parts do not depend on where it is, so that a widget in motion need not list them again. */
  readonly hasFixedParts?: boolean;
  /** The places in its own space that stand for it, in snapping and confinement. Its origin by default. */
  points?(props: Made['props']): readonly Triple[];
  /** Behaviours that its bindings can name, beyond or instead of the common ones. */
  readonly behaviors?: Readonly<Record<string, Behavior<Made>>>;
  /** For a widget that sets one number. Keys step it, and screen readers present the widget as a slider. */
  range?(widget: Made): ValueRange | undefined;
  /** True if a modifier with no binding of its own counts as not held. Otherwise such a drag goes to the camera. */
  readonly ignoresModifiers?: boolean;
  /** True if it used the key. */
  key?(widget: Made, key: string): boolean;
  /** With `constantSize`, the whole shape keeps its size on the screen and not only its thickness. */
  readonly keepsShape?: boolean;
  /** For a shape that is no list of parts: the corners of a box around it, in its own space. */
  extent?(widget: Made, view?: View): readonly Triple[];
  /** For such a shape: how far along a ray it lies. */
  intersect?(widget: Made, ray: Ray, view?: View): number | undefined;
  /** @internal True if such a shape has no surface, so that the pointer reaches the widgets inside it. */
  readonly isSeeThrough?: boolean;
  /** @internal The fields that give it this size. With this, an editor fits a new one around a see-through widget. */
  sizedTo?(size: Triple): AnyProps;

  /**
   * Draws a look that is no list of parts. It is a function that makes the display, or the name of one that
   * the runtime loads when it is first needed.
   */
  readonly display?: string | DisplayFactory<Made>;
  /** @internal True if it shows a scan, which actions can then sample and give a transfer function. */
  readonly showsScan?: boolean;
  /** @internal Shows an application's own voxels in place of its file. */
  takeVoxels?(widget: Made, voxels: VolumeData): void;
  /** @internal True if it shows a model, whose nodes the parts within it stand for. */
  readonly showsModel?: boolean;
  /** @internal True if it stands for a node of the model that it lies within. */
  readonly isModelPart?: boolean;
  /** @internal The triangles that other widgets can be kept on, or hidden by. */
  surface?(widget: Made): Surface | undefined;
  /** @internal True if it is drawn in place of its parent's shapes, and presses on it go to the parent. */
  isLookOfParent?(widget: Made): boolean;
  /** @internal From the space of its stored pose to the world, if that is not its parent's space. */
  restingPlace?(widget: Made, parentSpace: Matrix4): Matrix4;
  /** @internal How far along a ray it first shows something solid of a scan or a model. */
  scanSurfaceAlong?(widget: Made, ray: Ray): number | undefined;
  /** @internal The lengths of the file that it shows, once that has been read. */
  ownUnits?(widget: Made): OwnUnits | undefined;

  /** Asked before a descendant is about a press on that descendant. */
  takeOver?(widget: Made, press: Press): Grab | undefined;
  /** From the coordinates of its children to its own. */
  childSpace?(widget: Made): Matrix4;
  /** Where, in those coordinates, its children are kept. */
  readonly childBounds?: Box3;

  /** The pieces that it is composed of, as data. */
  contents?(widget: Made): Partial<Contents>;
  /** What a change to one of its pieces means for its own fields. */
  absorb?(widget: Made, piece: string, changes: AnyProps): Partial<Made['props']>;
  /** @internal True if what play does to a piece stays on that piece, and does not go through `absorb`. */
  readonly playsPiecesApart?: boolean;
}

export type WidgetKind<Made extends Widget = Widget> = Kind<Made> & WidgetHooks<Widget>;
