import { MathUtils, Matrix3, Matrix4, Ray, Vector3 } from 'three';
import type { CameraData } from '../document/scene';
import { vectorOf } from './pose';

/** CSS pixels from the top left of the viewport. */
export type Pixel = readonly [x: number, y: number];

/**
 * A camera and a viewport: all that is needed to go between the screen and the world.
 *
 * @example
 * const view = new View(camera.matrixWorld, camera.projectionMatrix, 800, 600);
 * const [x, y] = view.toScreen(stage.widget('knob').position);
 */
export class View {
  /** False for an orthographic camera. */
  readonly isPerspective: boolean;
  /** The direction in which the camera looks, of unit length, in world space. */
  readonly forward: Vector3;
  /** The world direction that runs to the right on the screen, of unit length. */
  readonly right: Vector3;
  /** The world direction that runs up the screen, of unit length. */
  readonly up: Vector3;
  /** @internal Where the camera is. */
  readonly eye: Vector3;
  /** @internal The depths, in world units, between which the camera draws. */
  readonly near: number;
  /** @internal */
  readonly far: number;
  readonly #cameraToWorld: Matrix4;
  readonly #worldToCamera: Matrix4;
  readonly #lens: readonly number[];
  /** The world length of one of the camera's own units: in depth, and up the screen. */
  readonly #unit: number;
  readonly #upUnit: number;

  /**
   * Takes the `matrixWorld` and `projectionMatrix` of a three.js camera, and the viewport's size in CSS pixels.
   * Given the camera itself as `range`, nothing beyond its near and far planes is picked.
   */
  constructor(
    cameraToWorld: Matrix4,
    projection: Matrix4,
    /** The viewport's width in CSS pixels. */
    readonly width: number,
    /** The viewport's height in CSS pixels. */
    readonly height: number,
    range: { readonly near?: number; readonly far?: number } = {},
  ) {
    this.#cameraToWorld = cameraToWorld.clone();
    this.#worldToCamera = cameraToWorld.clone().invert();
    this.#lens = [...projection.elements];
    this.isPerspective = this.#lens[11] !== 0;
    [this.right, this.up, this.eye] = [0, 1, 3].map((i) =>
      new Vector3().setFromMatrixColumn(cameraToWorld, i),
    );
    // In a stretched world, the planes of equal depth are not square to the camera's own Z axis.
    const m = this.#worldToCamera.elements;
    this.forward = new Vector3(-m[2], -m[6], -m[10]);
    this.#unit = 1 / this.forward.length();
    this.#upUnit = this.up.length();
    for (const axis of [this.right, this.up, this.forward]) axis.normalize();
    this.near = (range.near ?? (this.isPerspective ? 0 : -Infinity)) * this.#unit;
    this.far = (range.far ?? Infinity) * this.#unit;
  }

  /** The view through a scene's own camera, in a viewport of this many CSS pixels. */
  static of(camera: CameraData, width: number, height: number): View {
    const { position, target, up, projection, fov } = camera;
    const pose = new Matrix4()
      .lookAt(vectorOf(position), vectorOf(target), vectorOf(up))
      .setPosition(...position);
    const top =
      projection === 'perspective' ? Math.tan(MathUtils.degToRad(fov / 2)) : heightInView(camera) / 2;
    const side = (top * width) / height;
    const make = projection === 'perspective' ? 'makePerspective' : 'makeOrthographic';
    return new View(pose, new Matrix4()[make](-side, side, top, -top, 1, 2), width, height);
  }

  /** The ray through a pixel. An orthographic ray starts level with the camera, which sees what is behind it too. */
  rayAt([x, y]: Pixel): Ray {
    const lens = this.#lens;
    const u = (2 * x) / this.width - 1;
    const v = 1 - (2 * y) / this.height;
    const ray = new Ray();
    if (this.isPerspective) ray.direction.set((u + lens[8]) / lens[0], (v + lens[9]) / lens[5], -1);
    else ray.origin.set((u - lens[12]) / lens[0], (v - lens[13]) / lens[5], 0);
    return ray.applyMatrix4(this.#cameraToWorld);
  }

  /** The pixel at which a point of the world is seen. */
  toScreen(point: Vector3): Pixel {
    const lens = this.#lens;
    const { x, y, z } = point.clone().applyMatrix4(this.#worldToCamera);
    const [u, v] = this.isPerspective
      ? [(lens[0] * x) / -z - lens[8], (lens[5] * y) / -z - lens[9]]
      : [lens[0] * x + lens[12], lens[5] * y + lens[13]];
    return [((u + 1) * this.width) / 2, ((1 - v) * this.height) / 2];
  }

  /** @internal How fast a point crosses the screen, in pixels, for each unit that it moves in a direction. */
  screenVelocity(point: Vector3, direction: Vector3): Pixel {
    const lens = this.#lens;
    const at = point.clone().applyMatrix4(this.#worldToCamera);
    const way = direction.clone().applyMatrix3(new Matrix3().setFromMatrix4(this.#worldToCamera));
    if (this.isPerspective) way.addScaledVector(at, -way.z / at.z).divideScalar(-at.z);
    return [(lens[0] * way.x * this.width) / 2, (-lens[5] * way.y * this.height) / 2];
  }

  /** How far a point is in front of the camera, along its axis. */
  depthOf({ x, y, z }: Vector3): number {
    const m = this.#worldToCamera.elements;
    return -(m[2] * x + m[6] * y + m[10] * z + m[14]) * this.#unit;
  }

  /** @internal True between the camera's near and far planes. */
  draws(point: Vector3): boolean {
    const depth = this.depthOf(point);
    return depth > this.near && depth <= this.far;
  }

  /** False for a point behind a perspective camera. */
  isInFront(point: Vector3): boolean {
    return !this.isPerspective || this.depthOf(point) > 0;
  }

  /** The world length that one CSS pixel covers at a point. */
  pixelSizeAt(point: Vector3): number {
    return this.pixelSizeAtDepth(this.depthOf(point));
  }

  /** @internal */
  pixelSizeAtDepth(depth: number): number {
    return (
      (2 * this.#upUnit * (this.isPerspective ? Math.max(depth, 0) / this.#unit : 1)) /
      Math.abs(this.#lens[5] * this.height)
    );
  }

  /** The point under a pixel that is as deep as `level`. */
  pointAt(pixel: Pixel, level: Vector3): Vector3 {
    const ray = this.rayAt(pixel);
    return ray.at(
      level.clone().sub(ray.origin).dot(this.forward) / ray.direction.dot(this.forward),
      new Vector3(),
    );
  }

  /** @internal */
  equals(other: View | undefined): boolean {
    return (
      other?.width === this.width &&
      other.height === this.height &&
      other.#cameraToWorld.equals(this.#cameraToWorld) &&
      [0, 5, 8, 9, 11, 12, 13].every((i) => other.#lens[i] === this.#lens[i])
    );
  }
}

/** The world height that a camera shows at its target. */
export function heightInView({ projection, height, fov, position, target }: CameraData): number {
  if (projection === 'orthographic' && height !== undefined) return height;
  return 2 * Math.tan(MathUtils.degToRad(fov / 2)) * vectorOf(position).distanceTo(vectorOf(target));
}

export const pixelsApart = (a: Pixel, b: Pixel): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
