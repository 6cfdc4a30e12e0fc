import {
  Box3,
  DataTexture,
  LinearFilter,
  MathUtils,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  PlaneGeometry,
  Vector3,
} from 'three';
import { Handle } from '../../../shared/base/handle';
import { sameJson } from '../../../shared/base/json';
import type { ModelPose } from '../../../shared/kinds/models/model-pose';
import { poseAt } from '../../../shared/kinds/models/shape/node-pose';
import { addPoints, boxOf, pointsOf } from '../../../shared/kinds/models/shape/posed-mesh';
import { basisAround } from '../../../shared/stage/pose';
import { keptApart } from '../skins/batch';
import { shadowOf, shadowSide } from './shadow-map';

/** The soft shadow on a level ground that touches the lowest point of a model at rest. */
export class GroundShadow {
  readonly #pixels = new Uint8Array(4 * shadowSide ** 2);
  readonly #texture = Object.assign(new DataTexture(this.#pixels, shadowSide, shadowSide), {
    minFilter: LinearFilter,
    magFilter: LinearFilter,
  });

  readonly object = keptApart(
    new Mesh(
      new PlaneGeometry(shadowSide, shadowSide).translate(shadowSide / 2, shadowSide / 2, 0),
      new MeshBasicMaterial({ map: this.#texture, transparent: true, depthWrite: false, toneMapped: false }),
    ),
  );

  readonly #resources = [this.#texture, this.object.geometry, this.object.material].map((resource) =>
    Handle.own(resource, 'ground shadow'),
  );

  #rest: { readonly nodes: object; readonly toGround: Matrix4; readonly box: Box3 } | undefined;

  constructor() {
    // It is drawn before all else that is see-through, and is no part of an application's bounds.
    Object.assign(this.object, { matrixAutoUpdate: false, renderOrder: -1 });
    this.object.geometry.boundingBox = new Box3();
  }

  /** `up` is in world space, and has unit length. */
  follow(pose: ModelPose, up: Vector3): void {
    const fromGround = new Matrix4().makeBasis(...basisAround(up), up).copyPosition(pose.toWorld);
    const toGround = fromGround.clone().invert().multiply(pose.toWorld);
    const box = this.#restBox(pose, toGround).clone();
    const floor = box.min.z;
    for (const mesh of pose.shape.meshes) {
      const points = pointsOf(mesh, pose);
      box.union(boxOf(mesh, points).clone().applyMatrix4(toGround.clone().multiply(points.matrix)));
    }
    const size = box.getSize(new Vector3());
    const texel = (1.8 * Math.max(size.x, size.y, size.z / 2)) / shadowSide;
    this.object.visible = pose.shown[0] && texel > 0;
    if (!this.object.visible) return;
    const corner = box
      .getCenter(new Vector3())
      .subScalar((texel * shadowSide) / 2)
      .setZ(floor - texel / 20);
    const fromMap = new Matrix4().makeScale(texel, texel, texel).setPosition(corner);
    shadowOf(pose, fromMap.clone().invert().multiply(toGround)).forEach((darkness, at) => {
      const fromMiddle = Math.max(
        ...[at % shadowSide, at / shadowSide].map((along) => Math.abs(along - shadowSide / 2)),
      );
      this.#pixels[4 * at + 3] =
        255 * darkness * (1 - MathUtils.smoothstep(fromMiddle, 0.4 * shadowSide, 0.49 * shadowSide));
    });
    this.#texture.needsUpdate = true;
    this.object.matrix.multiplyMatrices(fromGround, fromMap);
  }

  dispose(): void {
    this.object.removeFromParent();
    for (const resource of this.#resources) resource.release();
  }

  /** It takes every point into account, so it is worked out again only when the model is turned or resized. */
  #restBox({ shape }: ModelPose, toGround: Matrix4): Box3 {
    if (this.#rest?.nodes === shape.nodes && sameJson(this.#rest.toGround.elements, toGround.elements, 1e-6))
      return this.#rest.box;
    const rest = poseAt(shape);
    const box = shape.meshes.reduce(
      (around, mesh) => addPoints(around, pointsOf(mesh, rest), toGround),
      new Box3(),
    );
    this.#rest = { nodes: shape.nodes, toGround, box };
    return box;
  }
}
