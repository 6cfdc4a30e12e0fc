import { Matrix4, Quaternion, Vector3 } from 'three';
import { InputError } from '../../base/input-error';
import { sameJson } from '../../base/json';
import type { Item } from '../../stage/item';
import { orientationOf } from '../../stage/pose';
import type { Widget } from '../../stage/widget';

type PoseField = 'position' | 'rotation';

/** One field of one widget that a rig has written to. */
interface Driven {
  readonly id: string;
  readonly field: PoseField;
  /** What the field held before, and what the rig left in it. */
  readonly rest: readonly number[];
  readonly written: readonly number[];
  /** From the widget's own space to its parent's, before. */
  readonly restMatrix: readonly number[];
}

/** A pose that is off by less is left alone, so that rounding cannot keep a rig busy. */
const tolerance = 1e-10;

const localMatrixOf = (widget: Widget): Matrix4 =>
  widget.parentMatrix.clone().invert().multiply(widget.matrix);

/**
 * Writes the poses of one evaluation of a rig. They are shown and never saved. It remembers the rest pose, which is
 * what the widgets would have without the rig, so that a result never depends on the results before it.
 */
export class Driver {
  /** What the rig wrote before and no one has changed since. */
  readonly #earlier: readonly Driven[];
  readonly #now: Driven[] = [];

  constructor(private readonly rig: Item) {
    this.#earlier = ((rig.memory.driven ?? []) as readonly Driven[]).filter(({ id, field, written }) => {
      const widget = rig.find(id);
      return widget?.isOnStage === true && sameJson(widget.props[field], written);
    });
  }

  /** From a widget's own space to the world, as it would be without this rig. */
  restMatrixOf(widget: Widget): Matrix4 {
    const { parent } = widget;
    const local = localMatrixOf(widget);
    const [position, rotation] = (['position', 'rotation'] as const).map((field) => {
      const driven = this.#earlierOf(widget, field);
      return driven ? new Matrix4().fromArray(driven.restMatrix) : local;
    });
    const scale = new Vector3().setFromMatrixScale(local).divide(new Vector3().setFromMatrixScale(rotation));
    const rest = rotation.clone().scale(scale).copyPosition(position).premultiply(widget.parentMatrix);
    return parent
      ? rest.premultiply(parent.matrix.clone().invert()).premultiply(this.restMatrixOf(parent))
      : rest;
  }

  restPositionOf(widget: Widget): Vector3 {
    return new Vector3().setFromMatrixPosition(this.restMatrixOf(widget));
  }

  restRotationOf(widget: Widget): Quaternion {
    return orientationOf(this.restMatrixOf(widget));
  }

  move(widget: Widget, position: Vector3): void {
    const isOff = position.distanceTo(widget.position) > tolerance * Math.max(position.length(), 0.01);
    this.#write(widget, 'position', isOff && (() => (widget.position = position)));
  }

  turn(widget: Widget, rotation: Quaternion): void {
    const { x, y, z } = widget.rotation.invert().multiply(rotation);
    this.#write(widget, 'rotation', Math.hypot(x, y, z) > tolerance && (() => (widget.rotation = rotation)));
  }

  /** Gives back their rest values to the fields that the rig no longer writes to. */
  finish(): void {
    for (const { id, field, rest } of this.#earlier) {
      if (!this.#now.some((driven) => driven.id === id && driven.field === field))
        this.rig.find(id)?.set({ [field]: rest });
    }
    if (this.rig.isOnStage) this.rig.remember({ driven: this.#now });
  }

  #earlierOf(widget: Widget, field: PoseField): Driven | undefined {
    return this.#earlier.find((driven) => driven.field === field && this.rig.find(driven.id) === widget);
  }

  #write(widget: Widget, field: PoseField, change: false | (() => unknown)): void {
    const earlier = this.#earlierOf(widget, field);
    if (!earlier && !change) return;
    const before = earlier ?? {
      id: widget.id,
      field,
      rest: widget.props[field],
      restMatrix: localMatrixOf(widget).toArray(),
    };
    if (change) change();
    this.#now.push({ ...before, written: widget.props[field] });
  }
}

/** Throws if a rig would chase something that it carries along itself. */
export function requireApart(rig: Item, moved: Widget, aim: Widget | undefined): void {
  if (aim && (aim === moved || aim.ancestors.includes(moved)))
    throw new InputError(
      `"${rig.id}" cannot use "${aim.id}", which moves with "${moved.id}". Choose a widget outside it.`,
    );
}

const watched = new WeakSet<Item>();

/** Evaluates a rig. When it is switched off, aimed elsewhere or deleted, its widgets go back to their rest pose. */
export function runRig(rig: Item<{ readonly enabled: boolean }>, solve: (driver: Driver) => void): void {
  const { play, lifetime } = rig.stage;
  if (!watched.has(rig))
    rig.lifetime.add(() => lifetime.isOver || play.drive(() => new Driver(rig).finish()));
  watched.add(rig);
  play.drive(() => {
    const driver = new Driver(rig);
    try {
      if (rig.props.enabled) solve(driver);
    } finally {
      driver.finish();
    }
  });
}
