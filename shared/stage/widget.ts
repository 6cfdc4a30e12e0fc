import { Matrix4, type Quaternion, Vector3 } from 'three';
import { InputError } from '../base/input-error';
import { changed, sameJson, tidy, withEntry } from '../base/json';
import { excerptOf, withExcerpt } from '../document/excerpts';
import { limits } from '../document/limits';
import { problemsWith } from '../document/problems';
import { parentIdOf, type Rotation, type Triple } from '../document/scene';
import type { Binding } from './bindings';
import { Item } from './item';
import { signalTolerance } from './outlet';
import type { AnyProps } from './item-state';
import { outlineOf } from './outline';
import { pointerAway } from './pointer-signals';
import { composed, orientationOf, positionWithin, rotationOf, scaleOf, tripleOf, vectorOf } from './pose';
import { Scope } from './scope';
import type { Pixel, View } from './view';
import type { WidgetKind } from './widget-kind';

export type WidgetProps = Readonly<{
  parent: string | undefined;
  position: Triple;
  rotation: Rotation;
  scale: Triple;
  color: string;
  skin: string;
  constantSize: boolean;
  onTop: boolean;
  visible: boolean;
  locked: boolean;
  bindings: readonly Binding[];
}>;

/** What follows from a widget's place among its ancestors. */
interface Placement {
  readonly matrix: Matrix4;
  readonly childMatrix: Matrix4;
  readonly thickness: number;
  readonly isShown: boolean;
  readonly isLocked: boolean;
}

/** A pose that differs by less than this share differs only by rounding. */
const samePlace = signalTolerance / 100;

const identity = new Matrix4();
const withoutParent: Placement = {
  matrix: identity,
  childMatrix: identity,
  thickness: 1,
  isShown: true,
  isLocked: false,
};

/**
 * Something in the 3D scene. Its getters, setters and signals are all in world space.
 *
 * @example
 * const knob = stage.widget('knob');
 * knob.position = new Vector3(1, 2, 0);
 * knob.parent = stage.widget('rig'); // it stays where it is
 */
export class Widget<Own extends AnyProps = AnyProps, Inputs extends AnyProps = AnyProps> extends Item<
  WidgetProps & Own,
  Inputs
> {
  declare readonly kind: WidgetKind;
  /** @internal */
  pointer = pointerAway;
  /** @internal Counts all changes to how it looks, except for those that only shift it. */
  revision = 0;
  #placement: Placement | undefined;
  #pieces: Scope | undefined;
  #isSelected = false;
  #hoveredPart: string | undefined;

  /** True if an item is a widget. */
  static is(item: Item | undefined): item is Widget {
    return item instanceof Widget;
  }

  /** The widget that carries it, if any. Setting it keeps this widget where it is in the world. */
  get parent(): Widget | undefined {
    return this.findWidget(parentIdOf(this.data)) ?? this.owner;
  }

  /** Keeps the widget where it is in the world. */
  set parent(parent: Widget | undefined) {
    const line = parent ? [parent, ...parent.ancestors] : [];
    if (line.length + this.#height() > limits.parentDepth) {
      throw new InputError(`Widgets cannot be nested deeper than ${limits.parentDepth} parents.`);
    }
    if (parent && this.find(parent.id) !== parent)
      throw new InputError(`"${parent.id}" cannot hold "${this.id}".`);
    const { matrix, position } = this;
    // A surface stretches its children's coordinates. A widget that is only a point keeps its scale, or it would get thinner.
    const isPoint = !('points' in this.kind) && !('extent' in this.kind) && this.children.length === 0;
    const keepsScale = isPoint && [parent, this.parent].some((each) => each && 'childSpace' in each.kind);
    this.stage.batch(() => {
      (this as Widget).set({ parent: parent?.id });
      if (keepsScale) this.position = position;
      else this.matrix = matrix;
    });
  }

  /** Its parent, that one's parent and so on, nearest first. */
  get ancestors(): Widget[] {
    const found: Widget[] = [];
    for (let next = this.parent; next; next = next.parent) found.push(next);
    return found;
  }

  /** The widgets that it carries, with the pieces of a composed widget. */
  get children(): Widget[] {
    const items = [...(this.#pieces?.childrenOf(undefined) ?? []), ...this.scope.childrenOf(this.id)];
    return items.filter((item) => Widget.is(item));
  }

  /** Its children, their children and so on. */
  get descendants(): Widget[] {
    const found = this.children;
    for (const widget of found) for (const child of widget.children) found.push(child);
    return found;
  }

  /** From its own space to the world. Do not change the matrix that this gives. */
  get matrix(): Matrix4 {
    return this.#placed().matrix;
  }

  /** A shear that a position, rotation and scale cannot hold is lost. */
  set matrix(matrix: Matrix4) {
    const local = this.parentMatrix.clone().invert().multiply(matrix);
    this.#place({
      position: tripleOf(new Vector3().setFromMatrixPosition(local)),
      rotation: rotationOf(orientationOf(local)),
      scale: tripleOf(scaleOf(local)),
    });
  }

  /** From the space that its stored position is in to the world. */
  get parentMatrix(): Matrix4 {
    const { childMatrix } = this.parent ? this.parent.#placed() : withoutParent;
    return this.kind.restingPlace?.(this, childMatrix) ?? childMatrix;
  }

  /** Its origin in the world, as a copy. Assign to it to move the widget. */
  get position(): Vector3 {
    // A widget in motion need not work out its whole matrix for this.
    const played = this.state.played.position as Triple | undefined;
    if (played && !this.#placement && this.parentMatrix === identity) return vectorOf(played);
    return new Vector3().setFromMatrixPosition(this.matrix);
  }

  set position(position: Vector3) {
    const { parentMatrix } = this;
    const local =
      parentMatrix === identity ? position : position.clone().applyMatrix4(parentMatrix.clone().invert());
    const triple = tripleOf(local);
    if (!this.#moveOn(triple)) this.#place({ position: triple });
  }

  /** Its orientation in the world, as a copy. Assign to it to turn the widget. */
  get rotation(): Quaternion {
    return orientationOf(this.matrix);
  }

  set rotation(rotation: Quaternion) {
    const [, y, z] = this.props.scale.map(Math.sign);
    const wanted = new Matrix4().makeRotationFromQuaternion(rotation).scale(new Vector3(1, y, z));
    this.#place({
      rotation: rotationOf(orientationOf(wanted.premultiply(this.parentMatrix.clone().invert()))),
    });
  }

  /** Its scale in the world, as a copy. A mirrored widget has a negative X. */
  get scale(): Vector3 {
    return scaleOf(this.matrix);
  }

  set scale(scale: Vector3) {
    const { x, y, z } = vectorOf(this.props.scale).multiply(scale).divide(this.scale);
    this.#place({ scale: [tidy(x), tidy(y), tidy(z)] });
  }

  /** @internal The factor on its radii. Balls and rods stay round however unevenly they are scaled. */
  get thickness(): number {
    return this.#placed().thickness;
  }

  /** False if it or an ancestor is hidden. */
  get visible(): boolean {
    return this.#placed().isShown;
  }

  set visible(visible: boolean) {
    (this as Widget).set({ visible });
  }

  /** True if it or an ancestor is locked against the pointer. */
  get locked(): boolean {
    return this.#placed().isLocked;
  }

  set locked(locked: boolean) {
    (this as Widget).set({ locked });
  }

  /** True if an editor has selected it or its owner. A selected widget is drawn brighter. */
  get selected(): boolean {
    return this.#isSelected || (this.owner?.selected ?? false);
  }

  set selected(selected: boolean) {
    if (selected === this.#isSelected) return;
    this.#isSelected = selected;
    for (const widget of [this, ...(this.#pieces ? this.descendants : [])]) widget.#noteLook();
  }

  /** The name of the part that is under the pointer. */
  get hoveredPart(): string | undefined {
    return this.#hoveredPart;
  }

  set hoveredPart(part: string | undefined) {
    if (part === this.#hoveredPart) return;
    this.#hoveredPart = part;
    if (!this.lifetime.isOver) this.#noteLook();
  }

  /** @internal */
  findWidget(id: string | undefined): Widget | undefined {
    const item = this.find(id);
    return Widget.is(item) ? item : undefined;
  }

  /** Takes a point from the widget's own space to the world. */
  toWorld(local: Triple): Vector3 {
    return vectorOf(local).applyMatrix4(this.matrix);
  }

  /** Takes a point from the world to the widget's own space. */
  toLocal(world: Vector3): Vector3 {
    return world.clone().applyMatrix4(this.matrix.clone().invert());
  }

  /** Transforms it in world space. */
  applyMatrix(transform: Matrix4): void {
    this.matrix = transform.clone().multiply(this.matrix);
  }

  /** Adds a copy with a new id, with its descendants and the wires among them. */
  clone(): Widget {
    const { stage } = this;
    let copies = new Map<string, string>();
    stage.edit((scene) => {
      const pasted = withExcerpt(scene, excerptOf(scene, [this.id]), stage.kinds);
      copies = pasted.ids;
      return pasted.scene;
    });
    return stage.widget(copies.get(this.id) ?? this.id);
  }

  /** The tightest convex polygon on the screen around it and its descendants. */
  outline(view: View): Pixel[] {
    return outlineOf([this, ...this.descendants], view);
  }

  override set(changes: Partial<WidgetProps & Own>): void {
    const isBounded = !('parent' in changes) && this.parent?.kind.childBounds;
    const position =
      isBounded &&
      this.#within({ ...this.kind.defaults, ...changed<object>(this.props, changes) } as Widget['props']);
    super.set(position ? { ...changes, position } : changes);
  }

  /** @internal The nearest point of the world at which its parent lets it be. */
  confined(point: Vector3): Vector3 {
    const bounds = this.parent?.kind.childBounds;
    if (!bounds) return point;
    const { parentMatrix } = this;
    return point
      .applyMatrix4(parentMatrix.clone().invert())
      .clamp(bounds.min, bounds.max)
      .applyMatrix4(parentMatrix);
  }

  /** @internal */
  override get pieces(): Scope | undefined {
    return this.#pieces;
  }

  /** @internal */
  override get contained(): Item[] {
    return [...(this.#pieces?.items.values() ?? []), ...this.scope.childrenOf(this.id)];
  }

  /** @internal */
  override get standsAlone(): boolean {
    const { node } = this;
    return node.isInert && !node.sources && !this.kind.drives && !this.parent && !this.#hasChildren;
  }

  /** @internal */
  override rest(): void {
    if (this.pointer.isHovered || this.pointer.isPressed) this.stage.changes.pass.markStale(this);
    this.pointer = pointerAway;
    super.rest();
  }

  /** @internal */
  override invalidate(): void {
    this.#forgetPlacement();
    if (this.kind.contents) (this.#pieces ??= new Scope(this.stage, this)).show(this.kind.contents(this));
  }

  /** The position nearest to these props' own at which its parent lets it be, if that has bounds. */
  #within(props: Widget['props']): Triple | undefined {
    const bounds = this.owner ? undefined : this.parent?.kind.childBounds;
    return bounds && positionWithin(bounds, props, this.kind.points?.(props) ?? [[0, 0, 0]]);
  }

  #noteLook(): void {
    this.revision++;
    this.stage.noteLook(this);
  }

  get #hasChildren(): boolean {
    return this.#pieces !== undefined || this.scope.hasChildren(this.id);
  }

  /**
   * The short way for a further step of a motion, of which a frame may take thousands. False if the position is not
   * played already, or if more than the position may change with it.
   */
  #moveOn(position: Triple): boolean {
    const { kind, stage, state } = this;
    const former = state.played.position;
    const isSimple = !this.owner && !this.#pieces && !this.node.sources && !this.parent?.kind.childBounds;
    if (
      !former ||
      !isSimple ||
      !stage.changes.isInBatch ||
      !stage.changes.cause.isMotion ||
      !stage.play.isPlaying
    )
      return false;
    const { schema, default: standard } = kind.fields.position;
    if (sameJson(position, former, samePlace) || sameJson(position, state.data.position ?? standard))
      return false;
    if (!this.isOnStage || problemsWith(schema, position, '').length > 0) return false;
    this.replay({ ...state.played, position });
    this.#forgetPlacement(true);
    return true;
  }

  #forgetPlacement(isShift = false): void {
    if (!isShift) this.revision++;
    // A child's placement is worked out from this one's. So if this one is stale, all below it are too.
    if (!this.stage.changes.pass.markStale(this) && !this.#placement) return;
    this.#placement = undefined;
    if (this.#hasChildren) for (const child of this.children) child.#forgetPlacement();
  }

  #placed(): Placement {
    if (this.#placement) return this.#placement;
    const above = this.parent ? this.parent.#placed() : withoutParent;
    const { rotation, scale, visible, locked } = this.props;
    const position = this.#within(this.props) ?? this.props.position;
    const matrix = composed(position, rotation, scale).premultiply(this.parentMatrix);
    return (this.#placement = {
      matrix,
      childMatrix: this.kind.childSpace?.(this).premultiply(matrix) ?? matrix,
      thickness: above.thickness * Math.cbrt(Math.abs(scale[0] * scale[1] * scale[2])),
      isShown: above.isShown && visible,
      isLocked: above.isLocked || locked,
    });
  }

  /** What differs only by rounding stays exactly as it is stored. */
  #place(pose: Partial<Pick<WidgetProps, 'position' | 'rotation' | 'scale'>>): void {
    let news = pose;
    for (const name in pose)
      if (sameJson(pose[name as keyof typeof pose], this.props[name], samePlace))
        news = withEntry(news, name, undefined);
    (this as Widget).set(news);
  }

  #height(): number {
    return this.children.reduce((most, child) => Math.max(most, child.owner ? 0 : 1 + child.#height()), 0);
  }
}
