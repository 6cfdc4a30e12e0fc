import { bindingFor, type Grab, type Press } from '../../stage/bindings';
import type { Item } from '../../stage/item';
import type { Widget } from '../../stage/widget';
import { statedUnits, unstatedUnits } from '../common/file-units';
import { cornersOfBox } from '../common/fitted';
import { fitOf, restBoundsOf } from './fit';
import { resizingOf } from './handle-look';
import { type LoadedModel, loadedModels, modelOf, shapeOf } from './loaded-model';
import { intersectOwn, surfaceOf } from './model-surface';
import { isPart, nodeOf, nodesIn, partsAbove, partsByNode } from './part-frames';
import type { Player } from './playback';
import { followPlayback } from './run-clip';
import type { ModelShape } from './shape/model-shape';

/** Hands a model widget what its file holds. What that changes on the stage is shown and never saved. */
export function giveShape(model: Widget, shape: ModelShape | undefined): void {
  model.stage.play.drive(() => {
    // Which part carries which is known only from the file.
    if (shape?.nodes !== shapeOf(model)?.nodes) model.stage.changes.dependencies.noteStructure();
    loadedModels.give(model, shape && loadedModel(model, shape));
    if (!shape) followPlayback(model as Item as Player);
  });
}

function loadedModel(model: Widget, shape: ModelShape): LoadedModel {
  return {
    shape,
    extent(view) {
      if (shape.meshes.length === 0) return [];
      const bounds = restBoundsOf(shape).clone().applyMatrix4(fitOf(model, shape));
      const resizing = resizingOf(model, view);
      if (resizing)
        bounds.applyMatrix4(model.matrix.clone().invert().multiply(resizing).multiply(model.matrix));
      return cornersOfBox(bounds);
    },
    ownUnits() {
      const fromWorld = model.matrix.clone().multiply(fitOf(model, shape)).invert();
      return shape.isInMetres ? statedUnits(fromWorld, 1) : unstatedUnits(fromWorld);
    },
    intersect: (ray, view) => intersectOwn(model, ray, view),
    surface: () => surfaceOf(model),
    grabFor: (press) => grabAround(model, press),
    followPlayback: () => followPlayback(model as Item as Player),
    nodesIn,
  };
}

/** A press on a part with no binding for it goes to the nearest part around it that has one, or to the model. */
function grabAround(holder: Widget, { widget: pressed, input, part }: Press): Grab | undefined {
  if (!isPart(pressed) || modelOf(pressed) !== holder) return undefined;
  for (const widget of [...partsAbove(nodeOf(pressed), partsByNode(holder)), holder]) {
    const binding = bindingFor(widget.props.bindings, input, part);
    if (binding) return widget === pressed ? undefined : { widget, binding };
  }
  return undefined;
}
