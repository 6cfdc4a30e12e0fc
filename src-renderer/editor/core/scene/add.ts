import { Box3, Vector3 } from 'three';
import { transferFunction } from '../../../../shared/kinds/volumes/transfer-function';
import { heightInView, type Pixel, View } from '../../../../shared/stage/view';

import {
  componentIdOf,
  type Contents,
  emptyScene,
  type ItemData,
  type SceneData,
} from '../../../../shared/document/scene';
import { idsIn, namer, withItem } from '../../../../shared/document/edits';
import type { Kind } from '../../../../shared/stage/kind';
import { volume } from '../../../../shared/kinds/volumes/volume';
import { tripleOf, vectorOf } from '../../../../shared/stage/pose';
import { Widget } from '../../../../shared/stage/widget';
import { withControl } from './controls';
import { select } from './selection';
import { history, stage } from './store';

type Namer = (wanted: string) => string;

/** What is added along with a kind, or changed in it, for it to be of use at once. */
const preparations = new Map<string, (item: ItemData, name: Namer) => Partial<Contents>>([
  [
    'transferView',
    (view, name) => {
      const known = stage.itemsOf(transferFunction).at(0);
      const id = known?.id ?? name('transfer');
      return {
        widgets: [view],
        actions: known ? [] : [{ id, type: 'transferFunction' }],
        connections: [{ from: `${view.id}.functionChanged`, to: `${id}.function` }],
      };
    },
  ],
  ['gizmo', (gizmo) => ({ widgets: [{ ...gizmo, constantSize: true, onTop: true }] })],
]);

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

/** Adds an item and selects it. Without a place, a widget goes where there is room in the middle of the view. */
export function addItem(kind: Kind, place?: { pixel: Pixel; view: View }, fields: object = {}): string {
  const name = namer(idsIn(stage.scene));
  const item: ItemData = { id: name(componentIdOf(kind.type) ?? kind.type), type: kind.type };
  history.edit(`Add ${item.id}`, (scene) => {
    if (kind.list === 'controls')
      return withControl(scene, kind, { ...item, ...fields }, name('page'), place?.pixel);
    if (kind.list !== 'widgets') return withItem(scene, kind.list, { ...item, ...fields });
    const at = place
      ? { position: rounded(place.view.pointAt(place.pixel, vectorOf(stage.camera.target))) }
      : (aroundVolume(kind) ?? freeSpot());
    const widget = { ...item, ...scaleInView(), ...at, ...fields };
    return withContents(scene, preparations.get(kind.type)?.(widget, name) ?? { widgets: [widget] });
  });

  select([item.id]);
  return item.id;
}

/** Defaults suit a view about eight units high. In a very different one, a widget is scaled by a power of ten. */
function scaleInView(): object {
  const scale = 10 ** Math.round(Math.log10(heightInView(stage.camera) / 8));
  return scale === 1 ? {} : { scale: [scale, scale, scale] };
}

function rounded(point: Vector3): ReturnType<typeof tripleOf> {
  const step = 10 ** Math.round(Math.log10(heightInView(stage.camera) / 800));
  return tripleOf(point.divideScalar(step).round().multiplyScalar(step));
}

/** A frame or box inside a volume could be neither seen nor reached. */
export function aroundVolume(
  { type }: Kind,
  held: Widget | undefined = stage.itemsOf(volume).at(0),
): object | undefined {
  const corners = held?.kind.extent?.(held).map((corner) => held.toWorld(corner)) ?? [];
  if (corners.length === 0 || (type !== 'frame' && type !== 'box')) return undefined;
  const bounds = new Box3().setFromPoints(corners);
  const size = bounds
    .getSize(new Vector3())
    .toArray()
    .map((side) => Number((1.06 * side).toPrecision(2)) || 1);
  const place = { position: rounded(bounds.getCenter(new Vector3())), scale: undefined };
  return type === 'box' ? { ...place, size } : { ...place, width: size[0], height: size[1] };
}

/** Outwards from the middle of the view, to the first place that is clear of other widgets and in front of volumes. */
function freeSpot(): object {
  const [view, target, height] = [
    View.of(stage.camera, 100, 100),
    vectorOf(stage.camera.target),
    heightInView(stage.camera),
  ];
  const others = stage.items.filter((item) => Widget.is(item)).slice(-200);
  const solids = others.filter(({ kind }) => 'extent' in kind);
  const reach = Math.max(
    0,
    ...solids.flatMap(
      (solid) =>
        solid.kind
          .extent?.(solid)
          .map((corner) => target.clone().sub(solid.toWorld(corner)).dot(view.forward)) ?? [],
    ),
  );
  const level = target.clone().addScaledVector(view.forward, -Math.min(0.8 * reach, 0.35 * height));
  const taken = others
    .filter((widget) => !solids.includes(widget))
    .map(({ position }) => view.toScreen(position));
  const spots = Array.from({ length: 24 }, (_, i): Pixel => [
    50 + 13 * Math.sqrt(i) * Math.cos(2.4 * i),
    50 + 8 * Math.sqrt(i) * Math.sin(2.4 * i),
  ]);
  const spot = spots.find(([x, y]) => taken.every(([u, v]) => Math.hypot(x - u, y - v) > 14)) ?? spots[0];
  const position = rounded(view.pointAt(spot, level));
  return position.some(Boolean) ? { position } : {};
}
