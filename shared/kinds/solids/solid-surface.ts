import { Line3, Vector3 } from 'three';
import { matrixOfSolid, type Solid } from '../../stage/solid-part';
import { carried } from '../constraints/define-constraint';
import { type GuideShape, surfaceShape } from '../constraints/guide-shape';
import { nearestOnLine } from '../constraints/segment';

/** Takes a point of a form's own space to a point of its surface nearby. A point of the surface stays as it is. */
type Projection = (point: Vector3) => Vector3;

export const ontoBox: Projection = (point) => {
  const sizes = point.toArray().map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  return point
    .clone()
    .clampScalar(-1, 1)
    .setComponent(axis, point.getComponent(axis) < 0 ? -1 : 1);
};

/** For a form that is a profile turned about Z. Its corners are given by their distance from the axis and their height. */
export function ontoRevolved(...corners: (readonly [radius: number, z: number])[]): Projection {
  const profile = corners.map(([radius, z]) => new Vector3(radius, 0, z));
  const lines = profile.slice(1).map((end, i) => new Line3(profile[i], end));
  return ({ x, y, z }) => {
    const flat = new Vector3(Math.hypot(x, y), 0, z);
    const [nearest] = lines
      .map((line) => nearestOnLine(line, flat))
      .sort((a, b) => a.distanceTo(flat) - b.distanceTo(flat));
    return nearest.applyAxisAngle(new Vector3(0, 0, 1), Math.atan2(y, x));
  };
}

/** The surface of a convex solid. A drag keeps to the side that faces the camera, and to its outline beyond that. */
export function surfaceOf(solid: Solid<Vector3>, project: Projection): GuideShape {
  const toWorld = matrixOfSolid(solid);
  const toForm = toWorld.clone().invert();
  const nearest = (point: Vector3): Vector3 =>
    project(point.clone().applyMatrix4(toForm)).applyMatrix4(toWorld);
  return surfaceShape(toWorld, nearest, (start) => ({
    follow(grabbed, pixel, view) {
      const line = view.rayAt(carried(start, grabbed, pixel, view)).applyMatrix4(toForm);
      const entry = solid.form.entry(line, 0);
      if (entry) return entry.applyMatrix4(toWorld);
      // Going back and forth between the line and the solid ends where the two are nearest.
      let point = new Vector3();
      for (let round = 0; round < 50; round++)
        point = project(line.at(point.sub(line.origin).dot(line.direction), new Vector3()));
      return point.applyMatrix4(toWorld);
    },
    nearest,
    lines: () => [],
  }));
}
