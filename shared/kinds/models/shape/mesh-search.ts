import { BufferAttribute, BufferGeometry, type Ray, Triangle, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { transformedNormal } from '../../../stage/pose';
import { drawableOf, type ModelMesh, type ModelNode } from './model-shape';
import { boxOf, nodeOfPoint, type PosedPoints, versionOf } from './posed-mesh';

/** A place on a mesh, in the model's own coordinates. */
export interface MeshPoint {
  readonly mesh: ModelMesh;
  /** The node that carries this place, which on a skin is a joint. */
  readonly node: ModelNode;
  readonly point: Vector3;
  /** Of unit length. */
  readonly normal: Vector3;
}

interface Tree {
  readonly bvh: MeshBVH;
  /** What it was last fitted to: moved points, or the version of the geometry's own. */
  fittedTo: Float32Array | number;
}

/** Meshes that share a geometry share a tree, unless their points have moved. */
const trees = new WeakMap<object, Tree>();

/** Every place where a ray meets a side of the mesh that is drawn. */
export function meetMesh(mesh: ModelMesh, points: PosedPoints, ray: Ray): MeshPoint[] {
  if (!mesh.hasTriangles || points.matrix.determinant() === 0) return [];
  const local = ray.clone().applyMatrix4(points.matrix.clone().invert());
  if (!local.intersectsBox(boxOf(mesh, points))) return [];
  const { side } = [drawableOf(mesh.node).material].flat()[0];
  return treeOf(mesh, points)
    .raycast(local, side)
    .map(({ point, faceIndex }) => {
      const found = placeOn(mesh, points, point, faceIndex ?? 0);
      if (found.normal.dot(ray.direction) > 0) found.normal.negate();
      return found;
    });
}

export function nearestOnMesh(mesh: ModelMesh, points: PosedPoints, to: Vector3): MeshPoint | undefined {
  if (!mesh.hasTriangles || points.matrix.determinant() === 0) return undefined;
  const found = treeOf(mesh, points).closestPointToPoint(
    to.clone().applyMatrix4(points.matrix.clone().invert()),
  );
  return found ? placeOn(mesh, points, found.point, found.faceIndex) : undefined;
}

/** Builds the mesh's tree of bounding boxes, or brings it up to date. */
export function treeOf(mesh: ModelMesh, { moved }: PosedPoints): MeshBVH {
  const positions = mesh.geometry.getAttribute('position');
  const key = moved ? mesh : mesh.geometry;
  const fittedTo = moved ?? versionOf(mesh.geometry);
  const known = trees.get(key);
  if (known?.fittedTo === fittedTo) return known.bvh;
  // The tree gets a geometry of its own and leaves the order of triangles alone, so the original is not changed.
  const geometry = known?.bvh.geometry ?? new BufferGeometry().setIndex(mesh.geometry.index);
  geometry.setAttribute('position', moved ? new BufferAttribute(moved, 3) : positions);
  known?.bvh.refit();
  const bvh = known?.bvh ?? new MeshBVH(geometry, { indirect: true, verbose: false });
  trees.set(key, { bvh, fittedTo });
  return bvh;
}

function placeOn(mesh: ModelMesh, points: PosedPoints, local: Vector3, face: number): MeshPoint {
  const { index, attributes } = mesh.geometry;
  const corners = [0, 1, 2].map((corner) => index?.getX(3 * face + corner) ?? 3 * face + corner);
  const triangle = new Triangle(...corners.map((corner) => points.read(corner, new Vector3())));
  const shares = (triangle.getBarycoord(local, new Vector3()) ?? new Vector3(1, 0, 0)).toArray();
  const normal = new Vector3();
  if ('normal' in attributes && !points.moved) {
    for (const [at, corner] of corners.entries())
      normal.addScaledVector(new Vector3().fromBufferAttribute(attributes.normal, corner), shares[at]);
  }
  if (!(normal.lengthSq() > 0)) triangle.getNormal(normal);
  return {
    mesh,
    node: nodeOfPoint(mesh, corners[shares.indexOf(Math.max(...shares))]),
    point: local.clone().applyMatrix4(points.matrix),
    normal: transformedNormal(normal, points.matrix),
  };
}
