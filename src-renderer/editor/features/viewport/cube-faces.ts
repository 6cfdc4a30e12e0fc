import { Vector2, Vector3 } from 'three';
import { rectangleCorners } from '../../../../shared/stage/parts';
import { vectorOf } from '../../../../shared/stage/pose';
import type { View } from '../../../../shared/stage/view';
import { sides } from './camera-moves';

/** One side of the view cube, in pixels from the cube's middle, with Y down. */
export interface CubeFace {
  readonly name: keyof typeof sides;
  readonly corners: readonly Vector2[];
  /** 1 if it faces the camera, and 0 if it is seen edge on. */
  readonly facing: number;
  /** The middle of its name, which is always upright. */
  readonly label: Vector2;
  /** True if the face is too narrow for its name, which then stands beside it. */
  readonly isLabelOutside: boolean;
}

/** In pixels. */
const halfSide = 20;
const gap = 2;
/** A face that is turned further away than this cannot hold its name. */
const minFacingForLabel = 0.68;

const cornerSigns = rectangleCorners(2, 2);

/** Half the width and height of a name, in pixels. */
export const halfLabelOf = (name: string): Vector2 => new Vector2(2.8 * name.length + 3, 7);

/** The faces that are turned to the camera or seen edge on. */
export function cubeFaces({ right, up, forward }: Pick<View, 'right' | 'up' | 'forward'>): CubeFace[] {
  const project = (point: Vector3): Vector2 =>
    new Vector2(point.dot(right), -point.dot(up)).multiplyScalar(halfSide);
  return (Object.keys(sides) as CubeFace['name'][]).flatMap((name) => {
    const normal = vectorOf(sides[name]);
    const facing = -normal.dot(forward);
    if (facing < -1e-3) return [];
    const across = new Vector3(normal.y, normal.z, normal.x);
    const along = normal.clone().cross(across);
    const corners = cornerSigns.map(([x, y]) =>
      project(normal.clone().addScaledVector(across, x).addScaledVector(along, y)),
    );
    const label = project(normal);
    const isLabelOutside = facing < minFacingForLabel;
    if (isLabelOutside) {
      const direction = label.clone().normalize();
      const half = halfLabelOf(name);
      const edge = Math.max(...corners.map((corner) => corner.dot(direction)));
      label.setLength(edge + gap + half.x * Math.abs(direction.x) + half.y * Math.abs(direction.y));
    }
    return { name, corners, facing, label, isLabelOutside };
  });
}
