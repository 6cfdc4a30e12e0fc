import { Matrix3, Matrix4, type Object3D, type Quaternion, Vector3 } from 'three';
import { orientationOf, scaleOf, vectorOf } from '../../../shared/stage/pose';
import type { Widget } from '../../../shared/stage/widget';
import {
  applyPose,
  type ObjectPose,
  parentMatrixOf,
  pivotOf,
  poseOf,
  unflattenedMatrixOf,
  withoutZeroScale,
  worldMatrixOf,
} from './object-pose';

/** Where a widget is on the stage. */
interface WidgetPose {
  readonly matrix: Matrix4;
  readonly position: Vector3;
  readonly rotation: Quaternion;
  readonly scale: Vector3;
  /** The scale relative to its parent, and that parent's stretch. */
  readonly ownScale: Vector3;
  readonly parentAxes: Matrix3;
}

/** An object as it was when the widget last went to it. */
interface Start {
  readonly object: Object3D;
  readonly pose: ObjectPose;
  /** From its parent's space to the stage's. */
  readonly parent: Matrix4;
  /** Its own matrix, with no axis flattened. */
  readonly local: Matrix4;
  /** Its pivot and its orientation on the stage. */
  readonly place: Vector3;
  readonly orientation: Quaternion;
}

const tolerance = 1e-11;

/**
 * Ties one widget to an application's objects. The objects are always worked out from how they and the widget
 * were at the start, so they cannot drift, and a cancelled drag puts them back exactly.
 */
export class Attachment {
  /** How many times each has been attached. The first gives the widget its rotation and scale. */
  readonly #objects = new Map<Object3D, number>();
  #starts: Start[] = [];
  #start: WidgetPose;
  /** The widget, and each object's matrix on the stage, as they were last seen here. */
  #seen: WidgetPose;
  #objectMatrices: Matrix4[] = [];

  constructor(
    private readonly widget: Widget,
    /** The object whose coordinates are the stage's. */
    private readonly space: Object3D,
    private readonly beforeMove: (object: Object3D) => void,
  ) {
    this.#start = this.#seen = widgetPoseOf(widget);
  }

  get isEmpty(): boolean {
    return this.#objects.size === 0;
  }

  /** Attaches an object once more, or with -1 once less. */
  count(object: Object3D, change: 1 | -1): void {
    const count = (this.#objects.get(object) ?? 0) + change;
    if (count > 0) this.#objects.set(object, count);
    else this.#objects.delete(object);
    this.followObjects(true);
  }

  /** Brings the widget to the objects, if the application has moved any. */
  followObjects(isForced = false): void {
    if (!isForced && !this.#haveObjectsMoved()) return;
    const { widget } = this;
    this.#measure();
    const first = this.#starts.at(0);
    if (!first) return;
    const matrix = withoutZeroScale(first.parent.clone().multiply(first.local));
    matrix.setPosition(this.#middle());
    widget.stage.play.drive(() => {
      if (matrix.elements.every((entry) => Math.abs(entry) < 1e30)) widget.matrix = matrix;
      this.#start = this.#seen = widgetPoseOf(widget);
    });
  }

  /** Does to the objects what has been done to the widget. */
  followWidget(): void {
    const { widget } = this;
    if (widget.matrix.equals(this.#seen.matrix)) return;
    const now = widgetPoseOf(widget);
    // The application may have changed an object and then set the widget, with no frame in between.
    const isBehind = this.#haveObjectsMoved();
    if (isBehind) this.#restart(now);
    this.#seen = now;
    const start = this.#start;
    const turn = now.rotation.clone().multiply(start.rotation.clone().invert());
    // Under a stretched parent, a mere turn changes a widget's scale in the world.
    const factors = now.parentAxes.equals(start.parentAxes)
      ? now.ownScale.clone().divide(start.ownScale)
      : now.scale.clone().divide(start.scale);
    const change = {
      turn: Math.hypot(turn.x, turn.y, turn.z) > tolerance ? turn : undefined,
      factors: factors.toArray().some((factor) => Math.abs(factor - 1) > tolerance) ? factors : undefined,
    };
    const stretched = (vector: Vector3): Vector3 =>
      vector
        .applyQuaternion(start.rotation.clone().invert())
        .multiply(factors)
        .applyQuaternion(start.rotation);
    const isAlone = this.#starts.length === 1;
    this.#starts.forEach((each, i) => {
      const { object, place, orientation } = each;
      if (this.#isCarried(object)) return;
      const shift = now.position.clone().sub(start.position);
      if (!isAlone && (change.turn ?? change.factors)) {
        const arm = place.clone().sub(start.position);
        shift.add(stretched(arm.clone()).applyQuaternion(turn).sub(arm));
      }
      // An object can be stretched only along its own axes.
      const stretchOf = (axis: number): number =>
        stretched(new Vector3().setComponent(axis, 1).applyQuaternion(orientation)).length();
      const ownFactors = change.factors && (i === 0 ? factors : new Vector3(...[0, 1, 2].map(stretchOf)));
      this.beforeMove(object);
      move(each, shift, change.turn, ownFactors);
    });
    this.#objectMatrices = isBehind ? [] : this.#matricesNow();
  }

  /** Starts from the objects as they are. They take over only what has just been changed on the widget. */
  #restart(now: WidgetPose): void {
    this.#measure();
    const seen = this.#seen;
    const [{ orientation, parent, local }] = this.#starts;
    const scale = now.scale.equals(seen.scale)
      ? now.scale
      : scaleOf(withoutZeroScale(parent.clone().multiply(local)));
    this.#start = {
      ...now,
      position: now.position.equals(seen.position) ? now.position : this.#middle(),
      rotation: now.rotation.equals(seen.rotation) ? now.rotation : orientation,
      ownScale: now.ownScale.equals(seen.ownScale)
        ? now.ownScale
        : now.ownScale.clone().multiply(scale).divide(now.scale),
      scale,
    };
  }

  #middle(): Vector3 {
    return this.#starts
      .reduce((sum, { place }) => sum.add(place), new Vector3())
      .divideScalar(this.#starts.length);
  }

  #measure(): void {
    const toStage = worldMatrixOf(this.space).invert();
    this.#objectMatrices = this.#matricesNow();
    this.#starts = Array.from(this.#objects.keys(), (object, i) => {
      const parent = toStage.clone().multiply(parentMatrixOf(object));
      const local = unflattenedMatrixOf(object);
      const place = pivotOf(object).applyMatrix4(this.#objectMatrices[i]);
      const orientation = orientationOf(withoutZeroScale(parent.clone().multiply(local)));
      return { object, pose: poseOf(object), parent, local, place, orientation };
    });
  }

  #matricesNow(): Matrix4[] {
    const toStage = worldMatrixOf(this.space).invert();
    return Array.from(this.#objects.keys(), (object) => worldMatrixOf(object).premultiply(toStage));
  }

  #haveObjectsMoved(): boolean {
    const seen = this.#objectMatrices;
    return this.#matricesNow().some((matrix, i) => i >= seen.length || !matrix.equals(seen[i]));
  }

  /** True if an ancestor is attached too, which moves the object already. */
  #isCarried({ parent }: Object3D): boolean {
    return parent !== null && (this.#objects.has(parent) || this.#isCarried(parent));
  }
}

function widgetPoseOf(widget: Widget): WidgetPose {
  const { matrix, position, rotation, scale, props, parentMatrix } = widget;
  const parentAxes = new Matrix3().setFromMatrix4(parentMatrix);
  return { matrix, position, rotation, scale, ownScale: vectorOf(props.scale), parentAxes };
}

/** Shifts and turns an object on the stage, and stretches it along its own axes. What is not asked for stays. */
function move(start: Start, shift: Vector3, turn?: Quaternion, factors?: Vector3): void {
  const { object, pose, parent, local, orientation } = start;
  // Nothing under a flattened parent can be put in a place of the stage.
  if (parent.determinant() === 0) return;
  const toParent = parent.clone().invert();
  const ownShift = shift.clone().applyMatrix3(new Matrix3().setFromMatrix4(toParent));
  const matrix = pose.matrix.clone();
  const quaternion = pose.quaternion.clone();
  if (turn) {
    const wanted = new Matrix4().makeRotationFromQuaternion(turn.clone().multiply(orientation));
    const ownTurn = orientationOf(wanted.premultiply(toParent)).multiply(orientationOf(local).invert());
    quaternion.premultiply(ownTurn).normalize();
    matrix.premultiply(new Matrix4().makeRotationFromQuaternion(ownTurn));
  }
  if (factors) matrix.scale(factors);
  applyPose(object, {
    position: pose.position.clone().add(ownShift),
    quaternion,
    rotation: turn ? undefined : pose.rotation,
    scale: factors ? pose.scale.clone().multiply(factors) : pose.scale,
    matrix: matrix.setPosition(new Vector3().setFromMatrixPosition(pose.matrix).add(ownShift)),
  });
}
