import { MathUtils, type Ray, Vector3 } from 'three';
import { Lifetime } from '../../base/lifetime';

import {
  cornersOf,
  inherits,
  labelSizeOf,
  type PlacedPart,
  type PlacedShape,
  pixelsPerUnit,
  placedParts,
} from '../parts';
import { entryIntoSolid } from '../solid-part';
import type { Stage } from '../stage';
import { Widget } from '../widget';
import type { Hit } from '../bindings';
import { BoundsIndex } from './bounds-index';
import type { Pixel, View } from '../view';

/** However thin a part is, it can be picked this many pixels from its middle. */
export const mouseReach = 5;
export const fingerReach = 14;
/** A ball's reach is this many times larger, so that it wins over the rods that meet in it. */
const ballAdvantage = 1.3;

interface Meeting {
  /** Along the ray: where it enters the part, and where it passes the part's middle. */
  readonly entry: number;
  readonly middle: Vector3;
}

/** How the pointer's ray meets a part. */
export interface Sight {
  readonly ray: Ray;
  /** The distance along the ray at which it enters the part. */
  readonly entry: number;
  readonly isOnTop: boolean;
}

/** Finds the part under the pointer. */
export class Picker {
  /** Lets whoever shows the stage refuse the nearest part, because something else hides it or it is not drawn. */
  isHidden: ((sight: Sight, view: View) => boolean) | undefined;
  readonly #lifetime = new Lifetime();
  readonly #onTop = new BoundsIndex<Widget>();
  readonly #others = new BoundsIndex<Widget>();
  readonly #stale: Set<Widget>;

  constructor(stage: Stage) {
    const lifetime = this.#lifetime;
    this.#stale = new Set(stage.allWidgets());
    stage.changed.connect((item) => Widget.is(item) && this.#stale.add(item), { lifetime });
    stage.removed.connect((item) => Widget.is(item) && this.#remove(item), { lifetime });
  }

  /** The nearest part, with those that are on top before all others. Locked widgets let the ray through. */
  pick(pixel: Pixel, view: View, reach = mouseReach): Hit | undefined {
    for (const widget of this.#stale) this.#measure(widget);
    if (this.#stale.size > 0) this.#stale.clear();
    const ray = view.rayAt(pixel);
    const onTop = nearestIn(this.#onTop, ray, view, reach);
    const nearest = onTop ?? nearestIn(this.#others, ray, view, reach);
    if (!nearest) return undefined;
    const { widget, part, index, entry, middle } = nearest;
    if (this.isHidden?.({ ray, entry, isOnTop: onTop !== undefined }, view)) return undefined;
    return onLookedWidget({ widget, part, index, point: view.pointAt(pixel, middle) });
  }

  dispose(): void {
    this.#lifetime.dispose();
  }

  #measure(widget: Widget): void {
    const parts = widget.locked ? [] : placedParts(widget).filter(({ name }) => name !== undefined);
    const isUnbounded =
      'intersect' in widget.kind ||
      widget.kind.followsView === true ||
      (widget.kind.keepsShape === true && inherits(widget, 'constantSize')) ||
      parts.some(({ shape }) => shape === 'label');
    if (widget.locked || !widget.visible || (parts.length === 0 && !isUnbounded)) {
      this.#remove(widget);
      return;
    }
    const corners = parts.flatMap(cornersOf);
    const center = corners
      .reduce((sum, corner) => sum.add(corner), new Vector3())
      .divideScalar(corners.length || 1);
    const extent = corners.reduce((most, corner) => Math.max(most, corner.distanceTo(center)), 0);
    const thickest = parts.reduce((most, part) => Math.max(most, 'radius' in part ? part.radius : 0), 0);
    const pixels = inherits(widget, 'constantSize') ? (thickest / widget.thickness) * pixelsPerUnit : 0;
    const radius = isUnbounded ? 1e100 : extent + thickest;
    const isOnTop = inherits((widget.kind.isLookOfParent?.(widget) && widget.parent) || widget, 'onTop');
    (isOnTop ? this.#others : this.#onTop).delete(widget);
    (isOnTop ? this.#onTop : this.#others).set(widget, { center, radius, pixels });
  }

  #remove(widget: Widget): void {
    this.#stale.delete(widget);
    this.#onTop.delete(widget);
    this.#others.delete(widget);
  }
}

type Found = Meeting & Omit<Hit, 'point'>;

function nearestIn(widgets: BoundsIndex<Widget>, ray: Ray, view: View, reach: number): Found | undefined {
  const atCamera = view.pixelSizeAtDepth(0);
  const spread = { atCamera, perDepth: view.pixelSizeAtDepth(1) - atCamera };
  let nearest: Found | undefined;
  widgets.search(ray, spread, reach * ballAdvantage, (widget) => {
    const consider = (part: string, index: number, meeting: Meeting | undefined): void => {
      if (!meeting || !view.draws(meeting.middle) || (nearest && nearest.entry <= meeting.entry)) return;
      nearest = { widget, part, index, entry: meeting.entry, middle: meeting.middle };
    };
    for (const part of placedParts(widget, view)) {
      if (part.name === undefined) continue;
      consider(part.name, part.index ?? 0, meet(ray, part, view, reach));
      if (part.isForemost && meet(ray, part, view, 0)) break;
    }
    const entry = widget.kind.intersect?.(widget, ray, view);
    if (entry !== undefined) consider('body', 0, { entry, middle: ray.at(entry, new Vector3()) });
    return nearest?.entry ?? Infinity;
  });
  return nearest;
}

/** A hit on the look of another widget counts as one on that widget's first part. */
function onLookedWidget(hit: Hit): Hit {
  const { kind, parent } = hit.widget;
  if (!parent || !kind.isLookOfParent?.(hit.widget)) return hit;
  const part = placedParts(parent).find(({ name }) => name !== undefined);
  return { ...hit, widget: parent, part: part?.name ?? hit.part };
}

function meet(ray: Ray, part: PlacedShape, view: View, reach: number): Meeting | undefined {
  if (part.shape === 'label') return meetLabel(ray, part, view);
  if (part.shape === 'solid') {
    const middle = entryIntoSolid(ray, part, reach * view.pixelSizeAt(part.center));
    return middle && { entry: middle.clone().sub(ray.origin).dot(ray.direction), middle };
  }
  if (part.shape === 'quad') return meetQuad(ray, part);
  const { middle, share } =
    part.shape === 'ball' ? { middle: part.center, share: 0 } : passing(ray, part.start, part.end);
  const least = reach * (part.shape === 'ball' ? ballAdvantage : 1) * view.pixelSizeAt(middle);
  const radius = Math.max(least, part.radius * (part.shape === 'cone' ? 1 - share : 1));
  const offset = middle.clone().sub(ray.origin);
  const along = offset.dot(ray.direction);
  const halfChordSquared = radius ** 2 - offset.addScaledVector(ray.direction, -along).lengthSq();
  return halfChordSquared < 0 ? undefined : { entry: along - Math.sqrt(halfChordSquared), middle };
}

/** The point of a segment that is nearest to a ray. */
function passing(
  { origin, direction }: Ray,
  start: Vector3,
  end: Vector3,
): { middle: Vector3; share: number } {
  const span = end.clone().sub(start);
  const across = span.clone().projectOnPlane(direction);
  const isEndOn = across.lengthSq() <= 1e-12 * span.lengthSq();
  const free = isEndOn
    ? -Math.sign(span.dot(direction))
    : origin.clone().sub(start).dot(across) / across.lengthSq();
  const share = MathUtils.clamp(free, 0, 1);
  return { middle: start.clone().addScaledVector(span, share), share };
}

function meetLabel(ray: Ray, label: PlacedPart & { shape: 'label' }, view: View): Meeting | undefined {
  const { width, height, lift } = labelSizeOf(label);
  const pixel = view.pixelSizeAt(label.center);
  return meetQuad(ray, {
    center: label.center.clone().addScaledVector(view.up, lift * pixel),
    across: view.right.clone().multiplyScalar((width / 2) * pixel),
    up: view.up.clone().multiplyScalar((height / 2) * pixel),
  });
}

function meetQuad(
  ray: Ray,
  { center, across, up }: Record<'center' | 'across' | 'up', Vector3>,
): Meeting | undefined {
  const normal = across.clone().cross(up);
  const entry = center.clone().sub(ray.origin).dot(normal) / ray.direction.dot(normal);
  const middle = ray.at(entry, new Vector3());
  const offset = middle.clone().sub(center);
  const isWithin = (side: Vector3): boolean =>
    Math.abs(offset.clone().cross(side).dot(normal)) <= normal.lengthSq();
  return isWithin(across) && isWithin(up) ? { entry, middle } : undefined;
}
