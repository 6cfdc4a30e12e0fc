import { LOD, Object3D, type Vector3 } from 'three';
import { Lifetime } from '../../shared/base/lifetime';
import type { Item } from '../../shared/stage/item';
import { inherits, type PlacedPart, placedParts, skinOf } from '../../shared/stage/parts';
import type { Stage } from '../../shared/stage/stage';
import type { View } from '../../shared/stage/view';
import { Widget } from '../../shared/stage/widget';
import type { Display, Surroundings } from './display';
import type { BatchMaker } from './skins/batch';
import { BatchedPainter, builtInSkinNames } from './skins/batched-skins';
import { isLabel, Labels } from './skins/labels';
import { shaderBatches } from './skins/shader-batch';
import type { Painter, Skin } from './skins/skin';
import { checkRenderer } from './unsupported';

/** How a widget was last drawn. */
interface Drawn {
  readonly painter: Painter;
  readonly revision: number;
  /** Where it is drawn, if its parts can be shifted from there. */
  readonly origin: Vector3 | undefined;
}

/**
 * A stage as a three.js object. Only the widgets that have changed are drawn anew. It is an `LOD` without levels,
 * because every renderer calls an LOD's `update` in each frame, even where matrices are not updated automatically.
 */
export class StagePicture extends LOD {
  readonly #lifetime = new Lifetime();
  /** By the application's skin, or by the name of a built-in one. */
  readonly #painters = new Map<Skin | string, Painter>();
  readonly #batches: BatchMaker;
  readonly #drawn = new Map<Widget, Drawn>();
  readonly #labels = new Labels();
  readonly #displays = new Map<Widget, { loading: Promise<Display | undefined>; loaded?: Display }>();
  readonly #updates = new Set<Promise<unknown>>();
  readonly #stale = new Set<Widget>();
  /** The widgets that are drawn anew when the camera moves, such as labels and those of constant size. */
  readonly #viewBound = new Set<Widget>();
  /** The widgets that are drawn in place of their parents' shapes, with those parents. */
  readonly #looks = new Map<Widget, Widget>();
  #view: View | undefined;
  #layerMask = this.layers.mask;

  constructor(
    stage: Stage,
    private readonly currentView: () => View,
    private readonly surroundings: Surroundings,
    private readonly skins: readonly Skin[] = [],
    batches?: BatchMaker,
  ) {
    super();
    this.#batches = batches ?? shaderBatches((renderer) => checkRenderer(stage, renderer));
    this.name = 'widgetry';
    this.add(this.#labels.object);
    const lifetime = this.#lifetime;
    for (const signal of [stage.changed, stage.removed])
      signal.connect((item) => this.#note(item), { lifetime });
    for (const widget of stage.allWidgets()) this.#note(widget);
  }

  /** True when every file has been read and drawn at full quality. */
  get isSettled(): boolean {
    return (
      this.#updates.size === 0 &&
      [...this.#displays.values()].every(({ loaded }) => loaded?.isSettled !== false)
    );
  }

  /** Resolves when every file has been read, or has been reported as a problem. */
  async loaded(): Promise<void> {
    while (this.#updates.size > 0) await Promise.all(this.#updates);
  }

  /** Resolves when one widget's display has caught up with the widget as it is now. */
  async updated(widget: Widget): Promise<void> {
    const display = await this.#displays.get(widget)?.loading;
    if (this.#displays.has(widget)) await display?.update();
  }

  /** A renderer calls this in each frame, so the picture needs no loop of its own. */
  override update(): void {
    this.#catchUp();
    super.updateMatrixWorld(true);
  }

  override updateMatrixWorld(force?: boolean): void {
    this.#catchUp();
    super.updateMatrixWorld(force);
  }

  /** A stage can be shown only once, so a clone of the three.js scene gets an empty object in its place. */
  override clone(): this {
    // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- three.js asks only for an Object3D
    return new LOD() as this;
  }

  override dispose(): void {
    this.#lifetime.dispose();
    this.removeFromParent();
    for (const widget of this.#displays.keys()) this.#dropDisplay(widget);
    for (const painter of [this.#labels, ...this.#painters.values()]) painter.dispose();
  }

  #catchUp(): void {
    const view = this.currentView();
    if (!view.equals(this.#view)) for (const widget of this.#viewBound) this.#stale.add(widget);
    this.#view = view;
    for (const widget of this.#stale) if (!this.#shift(widget)) this.#draw(widget, view);
    this.#stale.clear();
    for (const painter of this.#painters.values())
      if (painter instanceof BatchedPainter) painter.follow(view);
    this.#passDownSettings();
  }

  /** Whatever is added to the picture is on its layers, and keeps its matrices up to date whatever the defaults. */
  #passDownSettings(): void {
    const { mask } = this.layers;
    const isAutomatic = this.matrixWorldAutoUpdate && Object3D.DEFAULT_MATRIX_WORLD_AUTO_UPDATE;
    if (isAutomatic && mask === 1 && this.#layerMask === 1) return;
    this.#layerMask = mask;
    this.traverse((object) => {
      object.layers.mask = mask;
      object.matrixWorldAutoUpdate = true;
    });
  }

  #note(item: Item): void {
    if (!Widget.is(item)) return;
    if (this.#stale.size === 0) this.surroundings.requestFrame();
    this.#stale.add(item);
    // A model that moves may hide or reveal labels.
    if (item.kind.surface) this.#view = undefined;
    if (!item.kind.display) return;
    this.#noteLook(item);
    if (item.isOnStage) this.#updateDisplay(item);
    else this.#dropDisplay(item);
  }

  #noteLook(widget: Widget): void {
    const parent = widget.isOnStage && widget.kind.isLookOfParent?.(widget) ? widget.parent : undefined;
    for (const affected of [this.#looks.get(widget), parent]) if (affected) this.#stale.add(affected);
    if (parent) this.#looks.set(widget, parent);
    else this.#looks.delete(widget);
  }

  #draw(widget: Widget, view: View): void {
    const parts = widget.lifetime.isOver ? [] : placedParts(widget, view);
    const hasLook = this.#hasLook(widget);
    const plain = parts.filter((part) => !hasLook && !isLabel(part) && !('picture' in part));
    const hasSolids = plain.some(({ shape }) => shape === 'solid');
    const painter = plain.length > 0 ? this.#painterFor(skinOf(widget), hasSolids) : undefined;
    const former = this.#drawn.get(widget)?.painter;
    if (former !== painter) former?.draw(widget, []);
    painter?.draw(widget, plain as PlacedPart[]);
    this.#labels.draw(widget, parts, view);
    const isViewBound =
      parts.some(isLabel) || (painter && (widget.kind.followsView ?? inherits(widget, 'constantSize')));
    if (isViewBound) this.#viewBound.add(widget);
    else this.#viewBound.delete(widget);
    const canShift = widget.kind.hasFixedParts && !isViewBound && widget.stage.isUnderWay;
    if (painter)
      this.#drawn.set(widget, {
        painter,
        revision: widget.revision,
        origin: canShift ? widget.position : undefined,
      });
    else this.#drawn.delete(widget);
  }

  /** Moves the parts of a widget that has only been shifted since it was drawn. False if it must be drawn anew. */
  #shift(widget: Widget): boolean {
    const drawn = this.#drawn.get(widget);
    if (!drawn?.origin || drawn.revision !== widget.revision || !widget.isOnStage) return false;
    if (!(drawn.painter instanceof BatchedPainter) || this.#hasLook(widget)) return false;
    const step = widget.position.sub(drawn.origin);
    drawn.origin.add(step);
    drawn.painter.shift(widget, step);
    return true;
  }

  #hasLook(widget: Widget): boolean {
    return this.#looks.size > 0 && widget.children.some((child) => this.#looks.has(child));
  }

  /** A skin that this application does not have is drawn as the default. Solids need a built-in one. */
  #painterFor(name: string, hasSolids: boolean): Painter {
    const own = hasSolids ? undefined : this.skins.find((skin) => skin.name === name);
    const skin = own ?? (builtInSkinNames.includes(name) ? name : builtInSkinNames[0]);
    const known = this.#painters.get(skin);
    if (known) return known;
    const painter = own?.create() ?? new BatchedPainter(this.#batches, skin === 'shaded');
    this.#painters.set(skin, painter);
    this.add(painter.object);
    return painter;
  }

  #updateDisplay(widget: Widget): void {
    const entry = this.#displays.get(widget) ?? { loading: this.#load(widget) };
    this.#displays.set(widget, entry);
    const update = (entry.loaded?.update() ?? entry.loading.then((display) => display?.update()))
      .catch(widget.stage.report)
      .finally(() => this.#updates.delete(update));
    this.#updates.add(update);
  }

  async #load(widget: Widget): Promise<Display | undefined> {
    const display = await createDisplay(widget, this.surroundings, () => this.#view);
    const entry = this.#displays.get(widget);
    if (!entry) {
      // The widget was removed while the display's code was loading.
      display.dispose();
      return undefined;
    }
    entry.loaded = display;
    this.add(entry.loaded.object);
    this.surroundings.requestFrame();
    return entry.loaded;
  }

  #dropDisplay(widget: Widget): void {
    const display = this.#displays.get(widget)?.loaded;
    this.#displays.delete(widget);
    display?.object.removeFromParent();
    display?.dispose();
  }
}

/** Makes the display that a widget's kind brings or names. */
async function createDisplay(
  widget: Widget,
  surroundings: Surroundings,
  frameView: () => View | undefined,
): Promise<Display> {
  const { display } = widget.kind;
  if (typeof display === 'function') return (await display(widget, surroundings as never)) as Display;
  return (await import('./built-in-displays')).createBuiltInDisplay(widget, surroundings, frameView);
}
