import type { Box3, Ray } from 'three';
import { field } from '../../document/fields';
import { cuttersAndLightsOf } from '../actions/cutting';
import { defineWidget } from '../common/define-widget';
import { cornersOfBox, fitFields, fitted, Loaded } from '../common/loaded';

export const modelExtensions = ['glb', 'gltf', 'obj', 'stl'];

/** What behaviour needs to know of a model's geometry. */
export interface ModelShape {
  /** In the file's own coordinates. */
  readonly bounds: Box3;
  /** In world space. */
  intersect(ray: Ray): number | undefined;
}

export const modelShapes = new Loaded<ModelShape>();

export const model = defineWidget({
  type: 'model',
  description: 'A glTF, OBJ or STL file, for widgets to drive and to snap to.',
  color: '#c9ced8',
  fields: { source: field.file(modelExtensions, { label: 'File', holds: 'model' }), ...fitFields },
  display: 'model',
  bindings: [],
  sources: cuttersAndLightsOf,
  extent(widget) {
    const bounds = modelShapes.of(widget)?.bounds;
    return bounds ? cornersOfBox(bounds.clone().applyMatrix4(fitted(bounds, widget.props))) : [];
  },
  intersect: (widget, ray) => modelShapes.of(widget)?.intersect(ray),
});
