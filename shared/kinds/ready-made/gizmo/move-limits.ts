import { Box3, Vector3 } from 'three';
import type { Constraint } from '../../../stage/bindings';
import { transformedNormal } from '../../../stage/pose';
import { axisFor } from '../../constraints/constraints';
import type { Gizmo } from './fields';

/**
 * Keeps a gizmo's move within its limits, without leaving the line or plane of its constraint. A gizmo that is
 * outside its limits does not jump, but goes no further out.
 */
export function moveLimiter(gizmo: Gizmo, constraint: Constraint): (target: Vector3) => Vector3 {
  const { minX = -Infinity, minY = -Infinity, minZ = -Infinity } = gizmo.props;
  const { maxX = Infinity, maxY = Infinity, maxZ = Infinity } = gizmo.props;
  const toWorld = gizmo.parentMatrix;
  const toParent = toWorld.clone().invert();
  const start = gizmo.position.applyMatrix4(toParent);
  const box = new Box3(new Vector3(minX, minY, minZ), new Vector3(maxX, maxY, maxZ)).expandByPoint(start);
  const axis = axisFor(gizmo, constraint);

  return (target) => {
    const wanted = target.clone().applyMatrix4(toParent);
    if (box.containsPoint(wanted)) return target;
    if (!axis) return box.clampPoint(wanted, wanted).applyMatrix4(toWorld);
    const { point, face } = walk(box, start, wanted);
    if (axis.isLine || face === undefined) return point.applyMatrix4(toWorld);
    // In a plane, the rest of the way slides along the face that was met.
    const edge = transformedNormal(axis.direction, toParent).cross(new Vector3().setComponent(face, 1));
    const slid = wanted.sub(point).projectOnVector(edge).add(point);
    return walk(box, point, slid).point.applyMatrix4(toWorld);
  };
}

/** Goes straight from a point in a box towards another, as far as the box allows. `face` is the axis that stops it. */
function walk(box: Box3, from: Vector3, to: Vector3): { point: Vector3; face?: number } {
  const inside = box.clampPoint(to, new Vector3());
  let share = 1;
  let face: number | undefined;
  for (const axis of [0, 1, 2]) {
    const [start, end, allowed] = [from, to, inside].map((point) => point.getComponent(axis));
    // Rounding must not stop a walk that runs along a face.
    if (Math.abs(end - allowed) <= 1e-11 * (1 + Math.abs(end))) continue;
    const part = Math.max(0, (allowed - start) / (end - start) || 0);
    if (part >= share) continue;
    share = part;
    face = axis;
  }
  return { point: from.clone().lerp(to, share), face };
}
