import { Box3, Vector3 } from 'three';
import { idsIn, namer, withItem } from '../../../../shared/document/edits';
import {
  componentIdOf,
  type Contents,
  emptyScene,
  type ItemData,
  type SceneData,
  type Triple,
} from '../../../../shared/document/scene';
import type { Kind } from '../../../../shared/stage/kind';
import { tripleOf, vectorOf } from '../../../../shared/stage/pose';
import type { Stage } from '../../../../shared/stage/stage';
import { nearestOf, surfacesOn } from '../../../../shared/stage/surface';
import { heightInView, type Pixel, View } from '../../../../shared/stage/view';
import { Widget } from '../../../../shared/stage/widget';
import type { WidgetKind } from '../../../../shared/stage/widget-kind';
import type { Editor } from '../editor';
import { supportFor } from '../feature';
import { withControl } from './controls';

/** A pixel of the viewport, where something was dropped. */
export interface DropPlace {
  readonly pixel: Pixel;
  readonly view: View;
}

export function withContents(scene: SceneData, contents: Partial<Contents>): SceneData {
  const { widgets, actions, controls, registry, connections } = { ...emptyScene, ...contents };
  return {
    ...scene,
    widgets: [...scene.widgets, ...widgets],
    actions: [...scene.actions, ...actions],
    controls: [...scene.controls, ...controls],
    registry: [...scene.registry, ...registry],
    connections: [...scene.connections, ...connections],
  };
}

/** The data that a new item of a kind starts with. */
export function newItem(editor: Editor, kind: Kind, id: string, isDropped = false): ItemData {
  return {
    id,
    type: kind.type,
    ...kind.placedWith,
    ...supportFor(editor, kind).newFields?.(editor, isDropped),
  };
}

/** Adds an item, selects it and gives its id. Without a place, a widget goes to a free spot near the middle of the view. */
export function addItem(
  editor: Editor,
  kind: Kind,
  place?: DropPlace,
  fields: object = {},
  wantedId = componentIdOf(kind.type) ?? kind.type,
): string {
  const { stage, history, selection } = editor;
  const name = namer(idsIn(stage.scene));
  const item = newItem(editor, kind, name(wantedId), place !== undefined);
  const { id } = item;
  const add = (scene: SceneData): SceneData => {
    if (kind.list === 'controls')
      return withControl(editor, scene, kind, { ...item, ...fields }, name('page'), place?.pixel);
    if (kind.list !== 'widgets') return withItem(scene, kind.list, { ...item, ...fields });
    const at = place
      ? { position: rounded(stage, landingPoint(stage, place)) }
      : (fittedAround(kind, firstSeeThrough(stage)) ?? freeSpot(stage));
    const widget = { ...scaleForView(stage), ...at, ...item, ...fields };
    const companions = supportFor(editor, kind).addedWith?.(editor, widget, name);
    return withContents(scene, { ...companions, widgets: [widget] });
  };
  history.edit(`Add ${id}`, add, () => {
    if (kind.list === 'widgets' && editor.openGroup) stage.widget(id).parent = editor.openGroup;
    return undefined;
  });
  selection.set([id]);
  return id;
}

/** A dropped widget lands on the model under the pointer, or else at the depth of the camera's target. */
function landingPoint(stage: Stage, { pixel, view }: DropPlace): Vector3 {
  const ray = view.rayAt(pixel);
  const hits = surfacesOn(stage).map((surface) => surface.meet(ray));
  return nearestOf(hits, ray.origin)?.point ?? view.pointAt(pixel, vectorOf(stage.camera.target));
}

/** The first widget that others can lie inside of, such as a volume. */
function firstSeeThrough(stage: Stage): Widget | undefined {
  return stage.items.filter((item) => Widget.is(item)).find(({ kind }) => kind.isSeeThrough);
}

/** Defaults suit a view about eight units high. In a very different view, a widget is scaled by a power of ten. */
function scaleForView({ camera }: Stage): object {
  const scale = 10 ** Math.round(Math.log10(heightInView(camera) / 8));
  return scale === 1 ? {} : { scale: [scale, scale, scale] };
}

/** Rounds a point to about one pixel of the view. */
function rounded({ camera }: Stage, point: Vector3): Triple {
  const step = 10 ** Math.round(Math.log10(heightInView(camera) / 800));
  return tripleOf(point.divideScalar(step).round().multiplyScalar(step));
}

/**
 * The fields that make a new widget a little larger than another, if its kind can be sized so. A frame inside a
 * volume could be neither seen nor reached.
 */
export function fittedAround(kind: Kind | WidgetKind, inner: Widget | undefined): object | undefined {
  const corners = inner?.kind.extent?.(inner).map((corner) => inner.toWorld(corner)) ?? [];
  if (!inner || corners.length === 0 || !('sizedTo' in kind)) return undefined;
  const bounds = new Box3().setFromPoints(corners);
  const [x, y, z] = bounds
    .getSize(new Vector3())
    .toArray()
    .map((side) => Number((1.06 * side).toPrecision(2)) || 1);
  const position = rounded(inner.stage, bounds.getCenter(new Vector3()));
  return { position, scale: undefined, ...kind.sizedTo?.([x, y, z]) };
}

/** Spirals out from the middle of the view to the first place that is clear of other widgets and in front of solids. */
function freeSpot(stage: Stage): object {
  const view = View.of(stage.camera, 100, 100);
  const target = vectorOf(stage.camera.target);
  const others = stage.items.filter((item) => Widget.is(item)).slice(-200);
  const solids = others.filter(({ kind }) => 'extent' in kind);
  const corners = solids.flatMap((solid) => solid.kind.extent?.(solid).map((at) => solid.toWorld(at)) ?? []);
  const front = Math.max(0, ...corners.map((corner) => target.clone().sub(corner).dot(view.forward)));
  const depth = Math.min(0.8 * front, 0.35 * heightInView(stage.camera));
  const level = target.clone().addScaledVector(view.forward, -depth);
  const taken = others
    .filter((widget) => !solids.includes(widget))
    .map(({ position }) => view.toScreen(position));
  const spots = Array.from({ length: 24 }, (_, i): Pixel => [
    50 + 13 * Math.sqrt(i) * Math.cos(2.4 * i),
    50 + 8 * Math.sqrt(i) * Math.sin(2.4 * i),
  ]);
  const spot = spots.find(([x, y]) => taken.every(([u, v]) => Math.hypot(x - u, y - v) > 14)) ?? spots[0];
  const position = rounded(stage, view.pointAt(spot, level));
  return position.some(Boolean) ? { position } : {};
}
