import type { Ray } from 'three';
import type { Triple } from '../../document/scene';
import type { Grab, Press } from '../../stage/bindings';
import type { Item } from '../../stage/item';
import type { Surface } from '../../stage/surface';
import type { View } from '../../stage/view';
import type { Widget } from '../../stage/widget';
import type { OwnUnits } from '../../stage/widget-kind';
import { Loaded } from '../common/loaded';
import type { ModelNode, ModelShape } from './shape/model-shape';

/** A model that has been read. The code for its geometry comes with it, so a scene without models never loads that. */
export interface LoadedModel {
  readonly shape: ModelShape;
  extent(view?: View): readonly Triple[];
  ownUnits(): OwnUnits;
  intersect(ray: Ray, view?: View): number | undefined;
  surface(): Surface | undefined;
  /** Who answers a press on one of its parts, if not that part itself. */
  grabFor(press: Press): Grab | undefined;
  /** Makes its clip run on the clock as its fields say. */
  followPlayback(): void;
  /** The nodes of the model, or those within one of its parts. */
  nodesIn(widget: Widget): readonly ModelNode[];
}

export const loadedModels = new Loaded<LoadedModel>();

/** Undefined until the model's file has been read. */
export const shapeOf = (model: Item | undefined): ModelShape | undefined => loadedModels.of(model)?.shape;

/** The model that a widget is, or lies within. */
export function modelOf(widget: Widget | undefined): Widget | undefined {
  while (widget && !widget.kind.showsModel) widget = widget.parent;
  return widget;
}
