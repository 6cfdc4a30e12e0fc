import type { Object3D } from 'three';
import { InputError } from '../../../shared/base/input-error';
import type { Item } from '../../../shared/stage/item';
import type { Stage } from '../../../shared/stage/stage';
import type { Widget } from '../../../shared/stage/widget';
import { Attachment } from './attachment';
import { type ObjectPose, poseOf } from './object-pose';

/** All the ties between one stage's widgets and an application's objects. */
export class Attachments {
  readonly #byWidget = new Map<Item, Attachment>();
  /** The objects that the open gesture has moved, as they were before it. */
  #moved = new Map<Object3D, ObjectPose>();

  constructor(
    private readonly stage: Stage,
    /** The object whose coordinates are the stage's. */
    private readonly space: Object3D,
  ) {
    // This comes before any signal, so the application's listeners find their objects already moved.
    stage.changed.connect((item) => this.#byWidget.get(item)?.followWidget(), { priority: Infinity });
    stage.removed.connect((item) => this.#byWidget.delete(item));
  }

  has(item: Item): boolean {
    return this.#byWidget.has(item);
  }

  /** Returns the function that detaches the object. */
  attach(widget: Widget, object: Object3D): () => void {
    if (!('isObject3D' in Object(object)))
      throw new InputError(`attach("${widget.id}") takes a three.js object. Is a ref still empty?`);
    for (let holder: Object3D | null = this.space; holder; holder = holder.parent) {
      if (holder === object)
        throw new InputError(
          `attach("${widget.id}") cannot take an object that holds the widgets themselves.`,
        );
    }
    const attachment = this.#byWidget.get(widget) ?? new Attachment(widget, this.space, this.#beforeMove);
    this.#byWidget.set(widget, attachment);
    attachment.count(object, 1);
    let isAttached = true;
    return () => {
      if (!isAttached || !widget.isOnStage) return;
      isAttached = false;
      attachment.count(object, -1);
      if (attachment.isEmpty) this.#byWidget.delete(widget);
    };
  }

  /** Brings the widgets to the objects that have moved, or to all. */
  followObjects(isForced = false): void {
    for (const attachment of this.#byWidget.values()) attachment.followObjects(isForced);
  }

  /** Gives the objects that the gesture which has just ended has moved, with their poses before it. */
  takeMoved(): ReadonlyMap<Object3D, ObjectPose> {
    const moved = this.#moved;
    this.#moved = new Map();
    return moved;
  }

  readonly #beforeMove = (object: Object3D): void => {
    if (this.stage.isInGesture && !this.#moved.has(object)) this.#moved.set(object, poseOf(object));
  };
}
