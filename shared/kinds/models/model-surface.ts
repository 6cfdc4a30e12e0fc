import { Box3, type Plane, type Ray, type Vector3 } from 'three';
import type { Triple } from '../../document/scene';
import { transformedNormal } from '../../stage/pose';
import type { Surface, SurfacePoint } from '../../stage/surface';
import type { View } from '../../stage/view';
import type { Widget } from '../../stage/widget';
import { clipPlanesOn, cropPlanesOn } from '../actions/cut-planes';
import { cornersOfBox } from '../common/fitted';
import { resizingOf } from './handle-look';
import { modelOf } from './loaded-model';
import { type ModelPose, poseOf } from './model-pose';
import { isPart, nodeOf, partsAbove, type PartWidget } from './part-frames';
import { meetMesh, type MeshPoint, nearestOnMesh } from './shape/mesh-search';
import { isWithin, type ModelMesh, type ModelNode } from './shape/model-shape';
import { addPoints, boxOf, nodeOfPoint, pointsOf } from './shape/posed-mesh';

/** A place on a model, in world space. */
interface ModelHit extends SurfacePoint {
  /** The parts that hold it, nearest first. */
  readonly parts: readonly Widget[];
  readonly node: ModelNode;
  readonly distance: number;
}

/** In world space. What is on the positive side of all of them stays. */
export const cuttingPlanesOn = (model: Widget): Plane[] => [...clipPlanesOn(model), ...cropPlanesOn(model)];

/** What `search` finds on the meshes that are drawn, nearest to `from` first. */
function hitsOn(
  model: Widget,
  from: Vector3,
  search: (mesh: ModelMesh, pose: ModelPose) => MeshPoint[],
): ModelHit[] {
  const pose = poseOf(model);
  if (!pose) return [];
  const planes = cuttingPlanesOn(model);
  return pose.shape.meshes
    .flatMap((mesh) => (pose.shown[mesh.node.index] ? search(mesh, pose) : []))
    .filter(({ node }) => pose.shown[node.index])
    .map((found) => {
      const point = found.point.applyMatrix4(pose.toWorld);
      const normal = transformedNormal(found.normal, pose.toWorld);
      // A skin belongs to the parts of its joints, and also to any that stand for the skin's own node.
      const ofJoint = partsAbove(found.node, pose.parts);
      const ofMesh = partsAbove(found.mesh.node, pose.parts).filter((part) => !ofJoint.includes(part));
      return {
        point,
        normal,
        node: found.node,
        parts: [...ofMesh, ...ofJoint],
        distance: point.distanceTo(from),
      };
    })
    .filter(({ point }) => planes.every((plane) => plane.distanceToPoint(point) >= 0))
    .sort((a, b) => a.distance - b.distance);
}

/** The picker asks a model and each of its parts about one ray, which is followed only once. */
const lastRays = new WeakMap<Widget, { ray: Ray; hits: ModelHit[] }>();

function hitsAlong(model: Widget, ray: Ray): ModelHit[] {
  const last = lastRays.get(model);
  if (last?.ray === ray) return last.hits;
  let local: Ray | undefined;
  const hits = hitsOn(model, ray.origin, (mesh, pose) => {
    local ??= ray.clone().applyMatrix4(pose.toWorld.clone().invert());
    return meetMesh(mesh, pointsOf(mesh, pose), local);
  });
  lastRays.set(model, { ray, hits });
  return hits;
}

/** How far along a ray lie the triangles of a model or part that no part within it has taken. */
export function intersectOwn(widget: Widget, ray: Ray, view?: View): number | undefined {
  const model = modelOf(widget);
  if (!model) return undefined;
  const resizing = resizingOf(model, view);
  const hits = hitsAlong(model, resizing ? ray.clone().applyMatrix4(resizing.clone().invert()) : ray);
  const hit = hits.find(({ parts }) => (parts.at(0) ?? model) === widget);
  return resizing ? hit?.point.clone().applyMatrix4(resizing).distanceTo(ray.origin) : hit?.distance;
}

/** The node that a ray meets first. On a skin, it is a joint. */
export const nodeAlong = (model: Widget, ray: Ray): ModelNode | undefined =>
  hitsAlong(model, ray).at(0)?.node;

/** All of a model's triangles, or those of one part and of the parts within it. */
export function surfaceOf(widget: Widget): Surface | undefined {
  const model = modelOf(widget);
  if (!model) return undefined;
  const isOwn = ({ parts }: ModelHit): boolean => !isPart(widget) || parts.includes(widget);
  return {
    meet: (ray) => hitsAlong(model, ray).find(isOwn),
    nearest: (point) =>
      hitsOn(model, point, (mesh, pose) => {
        const local = point.clone().applyMatrix4(pose.toWorld.clone().invert());
        return [nearestOnMesh(mesh, pointsOf(mesh, pose), local) ?? []].flat();
      }).find(isOwn),
  };
}

/** The corners of a box around what a part moves, in its own space. */
export function extentOfPart(part: PartWidget): Triple[] {
  const model = modelOf(part);
  const pose = model && poseOf(model);
  const top = nodeOf(part);
  if (!pose || !top) return [];
  const toPart = part.matrix.clone().invert().multiply(pose.toWorld);
  const box = new Box3();
  for (const mesh of pose.shape.meshes) {
    if (isWithin(mesh.node, top)) {
      const points = pointsOf(mesh, pose);
      box.union(boxOf(mesh, points).clone().applyMatrix4(toPart.clone().multiply(points.matrix)));
    } else if (mesh.joints?.some(({ node }) => isWithin(node, top))) {
      addPoints(box, pointsOf(mesh, pose), toPart, (index) => isWithin(nodeOfPoint(mesh, index), top));
    }
  }
  return box.isEmpty() ? [] : cornersOfBox(box);
}
