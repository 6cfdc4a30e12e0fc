import { Group } from 'three';
import { Lifetime } from '../../shared/base/lifetime';
import type { Item } from '../../shared/stage/item';
import { inherits, type PlacedPart, placedParts, skinOf } from '../../shared/stage/parts';
import type { Stage } from '../../shared/stage/stage';
import type { View } from '../../shared/stage/view';
import { Widget } from '../../shared/stage/widget';
import { createDisplay } from './built-in-displays';
import type { Display, Surroundings } from './display';
import { builtInSkins } from './skins/batched-skins';
import { Labels } from './skins/labels';
import type { Painter, Skin } from './skins/skin';

/** A stage as a three.js object. Only the widgets that have changed are drawn anew. */
export class StagePicture extends Group {
  readonly #lifetime = new Lifetime();
  readonly #painters = new Map<Skin, Painter>();
  readonly #painterOf = new Map<Widget, Painter>();
  readonly #labels = new Labels();
  readonly #displays = new Map<Widget, { loading: Promise<Display | undefined>; loaded?: Display }>();
  readonly #updates = new Set<Promise<unknown>>();
  readonly #stale = new Set<Widget>();
  /** Those with labels or of constant size. */
  readonly #viewBound = new Set<Widget>();
  #view: View | undefined;

  constructor(
    stage: Stage,
    private readonly currentView: () => View,
    private readonly surroundings: Surroundings,
    private readonly skins: readonly Skin[] = [],
  ) {
    super();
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

  /** A renderer calls this at the start of each frame, so the picture needs no loop of its own. */
  override updateMatrixWorld(force?: boolean): void {
    const view = this.currentView();
    if (!view.equals(this.#view)) for (const widget of this.#viewBound) this.#stale.add(widget);
    this.#view = view;
    for (const widget of this.#stale) this.#draw(widget, view);
    this.#stale.clear();
    super.updateMatrixWorld(force);
  }

  /** A stage is mounted once, so a copy of the three.js scene goes without it. */
  override clone(): this {
    // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- three.js asks only for an Object3D
    return new Group() as this;
  }

  override dispose(): void {
    this.#lifetime.dispose();
    this.removeFromParent();
    for (const widget of this.#displays.keys()) this.#dropDisplay(widget);
    for (const painter of [this.#labels, ...this.#painters.values()]) painter.dispose();
  }

  #note(item: Item): void {
    if (!Widget.is(item)) return;
    if (this.#stale.size === 0) this.surroundings.requestFrame();
    this.#stale.add(item);
    if (!item.kind.display) return;
    if (item.isOnStage) this.#updateDisplay(item);
    else this.#dropDisplay(item);
  }

  #draw(widget: Widget, view: View): void {
    const parts = widget.lifetime.isOver ? [] : placedParts(widget, view);
    const plain = parts.filter((part) => part.shape !== 'label' && !('picture' in part));
    const hasSolids = plain.some(({ shape }) => shape === 'solid');
    const painter = plain.length > 0 ? this.#painterFor(skinOf(widget), hasSolids) : undefined;
    const former = this.#painterOf.get(widget);
    if (former !== painter) former?.draw(widget, []);
    painter?.draw(widget, plain as PlacedPart[]);
    if (painter) this.#painterOf.set(widget, painter);
    else this.#painterOf.delete(widget);
    this.#labels.draw(widget, parts, view);
    const isViewBound =
      parts.some(({ shape }) => shape === 'label') || (painter && inherits(widget, 'constantSize'));
    this.#viewBound[isViewBound ? 'add' : 'delete'](widget);
  }

  /** A skin that this application does not have is drawn as the default. Solids need a built-in one. */
  #painterFor(name: string, hasSolids: boolean): Painter {
    const isNamed = (skin: Skin): boolean => skin.name === name;
    const skin =
      (hasSolids ? undefined : this.skins.find(isNamed)) ?? builtInSkins.find(isNamed) ?? builtInSkins[0];
    const known = this.#painters.get(skin);
    if (known) return known;
    const painter = skin.create();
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
    const display = await createDisplay(widget, this.surroundings);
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
