import type { Object3D } from 'three';
import { InputError } from '../../shared/base/input-error';
import { Loaded } from '../../shared/kinds/common/loaded';
import type { Widget } from '../../shared/stage/widget';

/** The application's own objects that model widgets stand for, in place of their files. Each call has its own entry. */
export const givenModels = new Loaded<{ readonly object: Object3D }>();

/** Checks an application's object and hands it to a model widget. `picture` is what draws the widget's stage. */
export function giveModel(widget: Widget, object: Object3D | null, picture: Object3D): void {
  const refuse = (reason: string): never => {
    throw new InputError(`setModel("${widget.id}"): ${reason}.`);
  };
  if (!widget.kind.showsModel) refuse(`this widget is a ${widget.kind.type}, not a model`);
  if (object !== null && !('isObject3D' in Object(object)))
    refuse('give a three.js object, such as "gltf.scene", or null');
  picture.traverseAncestors((ancestor) => {
    if (ancestor === object) refuse('the object holds the widgets themselves; give only the meshes');
  });
  givenModels.give(widget, object ? { object } : undefined);
}
