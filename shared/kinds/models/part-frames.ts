import { Matrix4, Quaternion, Vector3 } from 'three';
import type { Triple } from '../../document/scene';
import { orientationOf, vectorOf } from '../../stage/pose';
import type { Widget } from '../../stage/widget';
import { animatedPoseOf } from './animated-pose';
import { fitOf } from './fit';
import { modelOf, shapeOf } from './loaded-model';
import { isWithin, type ModelNode } from './shape/model-shape';
import { namesIn } from './shape/node-names';

/** A widget that stands for a node of a model. */
export type PartWidget = Widget<Readonly<{ node: string; pivot: Triple }>>;

export const isPart = (widget: Widget): widget is PartWidget => widget.kind.isModelPart === true;

/** Undefined until the file has been read, and if it has no such node. */
export function nodeOf(part: PartWidget): ModelNode | undefined {
  const shape = shapeOf(modelOf(part));
  return shape && namesIn(shape).find(part.props.node);
}

/** Its parts, but not those of other models within it. */
export function partsIn(holder: Widget): PartWidget[] {
  return holder.children.flatMap((child) =>
    child.kind.showsModel ? [] : [...(isPart(child) ? [child] : []), ...partsIn(child)],
  );
}

/** Of several parts that name one node, the first counts. */
export function partsByNode(model: Widget): Map<ModelNode, PartWidget> {
  const parts = new Map<ModelNode, PartWidget>();
  for (const part of partsIn(model)) {
    const node = nodeOf(part);
    if (node && !parts.has(node)) parts.set(node, part);
  }
  return parts;
}

/** The parts that stand for a node and for those above it, nearest first. */
export function partsAbove(
  node: ModelNode | undefined,
  parts: ReadonlyMap<ModelNode, PartWidget>,
): PartWidget[] {
  const found: PartWidget[] = [];
  for (; node; node = node.parent) if (parts.has(node)) found.push(parts.get(node) as PartWidget);
  return found;
}

/** The parts that a widget is or lies within, nearest first, up to its model. */
function partsAround(widget: Widget): PartWidget[] {
  const line = [widget, ...widget.ancestors];
  return line
    .slice(
      0,
      Math.max(
        0,
        line.findIndex(({ kind }) => kind.showsModel),
      ),
    )
    .filter(isPart);
}

/** True unless it has been put into a part whose node does not hold its own. */
function isNestedAsInFile(part: PartWidget): boolean {
  const node = nodeOf(part);
  return partsAround(part)
    .map(nodeOf)
    .every((outer) => !outer || isWithin(node, outer));
}

/**
 * The part whose node holds this part's node, where that part is not among its parents and so would not
 * move it otherwise.
 */
export function carrierOf(part: PartWidget): PartWidget | undefined {
  const model = modelOf(part);
  const above = nodeOf(part)?.parent;
  if (!model || !above || !isNestedAsInFile(part)) return undefined;
  const carrier = partsAbove(above, partsByNode(model)).find(isNestedAsInFile);
  return carrier && !part.ancestors.includes(carrier) ? carrier : undefined;
}

/** From a part's node, as file and clip have it, to the space of the model's widget. */
function nodeMatrixOf(part: PartWidget): Matrix4 {
  const model = modelOf(part);
  const shape = shapeOf(model);
  const node = nodeOf(part);
  if (!model || !shape || !node) return new Matrix4();
  return fitOf(model, shape).clone().multiply(animatedPoseOf(model, shape).matrices[node.index]);
}

/**
 * The axes of a part's node at a point of that node, in the space of the model's widget. They are not scaled,
 * so that lengths in a part do not depend on the units of the file.
 */
function frameOf(part: PartWidget, point: Triple = [0, 0, 0]): Matrix4 {
  const matrix = nodeMatrixOf(part);
  const rotation = matrix.determinant() === 0 ? new Quaternion() : orientationOf(matrix);
  return new Matrix4().compose(vectorOf(point).applyMatrix4(matrix), rotation, new Vector3(1, 1, 1));
}

/** A part's children are placed from its node's origin, so they stay where they are when the pivot moves. */
export const originWithin = (part: PartWidget): Matrix4 =>
  frameOf(part, part.props.pivot).invert().multiply(frameOf(part));

/** From the space of a model's widget to the world, as the model or something within it has been moved. */
export function displacementOf(widget: Widget): Matrix4 {
  const matrix = widget.matrix.clone();
  if (isPart(widget)) return matrix.multiply(frameOf(widget, widget.props.pivot).invert());
  const part = partsAround(widget).at(0);
  const childSpace = widget.kind.childSpace?.(widget);
  if (childSpace) matrix.multiply(childSpace);
  return part ? matrix.multiply(frameOf(part).invert()) : matrix;
}

/** From the space of a part's stored pose to the world. With no pose of its own, the part lies on its node. */
export function restingPlaceOf(part: PartWidget, parentSpace: Matrix4): Matrix4 {
  const { parent } = part;
  if (!parent || !nodeOf(part)) return parentSpace;
  const place = displacementOf(parent).multiply(frameOf(part, part.props.pivot));
  const carrier = carrierOf(part);
  const common = carrier?.ancestors.find((ancestor) => part.ancestors.includes(ancestor));
  if (!carrier || !common) return place;
  return place.premultiply(displacementOf(common).invert()).premultiply(displacementOf(carrier));
}

/** The `pivot` that puts a part's own origin at this point of the world. */
export function pivotAt(part: PartWidget, world: Vector3): Vector3 {
  const shift = world
    .clone()
    .applyMatrix4(part.parentMatrix.clone().invert())
    .sub(vectorOf(part.props.position));
  return shift.applyMatrix4(frameOf(part, part.props.pivot)).applyMatrix4(nodeMatrixOf(part).invert());
}

/** The nodes of a model, or those within one of its parts. */
export function nodesIn(widget: Widget | undefined): readonly ModelNode[] {
  const nodes = shapeOf(modelOf(widget))?.nodes ?? [];
  if (!widget || !isPart(widget)) return nodes;
  const top = nodeOf(widget);
  return top ? nodes.filter((node) => isWithin(node, top)) : [];
}
