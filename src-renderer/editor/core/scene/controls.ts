import { Box2, Vector2 } from 'three';
import { withFields, withItem } from '../../../../shared/document/edits';
import type { ItemData, SceneData } from '../../../../shared/document/scene';
import { Control, type Rect } from '../../../../shared/stage/controls/control';
import { holds, layOut, type Placed, placementFor } from '../../../../shared/stage/controls/layout';
import { activePage } from '../../../../shared/stage/controls/pages';
import type { Kind } from '../../../../shared/stage/kind';
import { type Pixel, View } from '../../../../shared/stage/view';
import { useViewport } from '../../features/viewport/settings';
import { selectedItems } from './selection';
import { stage } from './store';

/** In pixels. */
const [margin, gap] = [12, 8];

const currentView = (): View => useViewport.getState().viewer?.view ?? View.of(stage.camera, 800, 600);

/**
 * Adds a control to the panel that it was dropped on, or under what is in the selected panel, which grows to
 * hold it; or else to the active page, which is made if need be.
 */
export function withControl(
  scene: SceneData,
  kind: Kind,
  control: ItemData,
  newPage: string,
  pixel?: Pixel,
): SceneData {
  if (control.type === 'page') return withItem(scene, 'controls', control);
  const under =
    pixel &&
    layOut(stage, currentView()).findLast(
      (placed) => placed.control.kind.type === 'panel' && holds(placed, pixel),
    );
  const chosen =
    pixel || control.type === 'panel' ? undefined : selectedItems().find((item) => Control.is(item));
  const panel = under?.control ?? chosen?.line.find((each) => each.kind.type === 'panel');
  const holder = panel ?? activePage(stage);
  const above =
    holder?.children.filter(({ props }) => props.anchor === 'topLeft' && props.units === 'pixels') ?? [];
  const top = Math.max(margin, ...above.map(({ props }) => props.offset[1] + props.size[1] + gap));
  const offset = pixel
    ? [pixel[0] - (under?.rect.x ?? 0), pixel[1] - (under?.rect.y ?? 0)].map(Math.round)
    : [margin, top];
  const paged = holder ? scene : withItem(scene, 'controls', { id: newPage, type: 'page' });
  const added = withItem(paged, 'controls', { ...control, parent: holder?.id ?? newPage, offset });
  const needed = top + (kind.fields.size.default as Pixel)[1] + margin;
  const isTooLow =
    panel &&
    !pixel &&
    panel.props.units === 'pixels' &&
    !panel.props.coordinates &&
    panel.props.size[1] < needed;
  return isTooLow ? withFields(added, panel.id, { size: [panel.props.size[0], needed] }) : added;
}

/** With the rectangle of its parent, which its units may be shares of. */
export interface Place extends Placed {
  readonly within: Rect;
}

/** Of the controls that are shown, but not of their page. */
export function places(): Place[] {
  const all = layOut(stage, currentView());
  const rects = new Map<Control | undefined, Rect>(all.map(({ control, rect }) => [control, rect]));
  return all.flatMap((placed) => {
    const within = rects.get(placed.control.parent);
    return within ? { ...placed, within } : [];
  });
}

const placeOf = (control: Control): Place | undefined => places().find((each) => each.control === control);

/** The shown controls of the selection that no selected parent carries along. */
export function selectedPlaces(): Place[] {
  const chosen = new Set(selectedItems().filter((item) => Control.is(item) && item.parent));
  if (chosen.size === 0) return [];
  return places().filter(({ control }) => control.line.findLast((each) => chosen.has(each)) === control);
}

export const selectedControls = (): Control[] => selectedPlaces().map(({ control }) => control);

/** Puts a control at a rectangle of the viewport, in its own anchor and units. */
export function placeControl({ control, base, within }: Place, rect: Rect): void {
  control.set(placementFor(control, rect, base, within));
}

export function moveControl(place: Place, [right, down]: Pixel): void {
  placeControl(place, { ...place.rect, x: place.rect.x + right, y: place.rect.y + down });
}

/** Changes what a control's offset and size are measured in or from, and works them out anew so that it stays where it is. */
export function remeasure(control: Control, changes: Partial<Control['props']>): void {
  const { visible } = control.props;
  // A hidden control has no place.
  control.set({ visible: true });
  const before = placeOf(control);
  control.set(changes);
  const after = placeOf(control);
  if (before && after) placeControl(after, before.rect);
  control.set({ visible });
}

/** Fits a panel around controls, and puts them into it where they are. */
export function enclose(controls: readonly Control[], panel: Control): void {
  const bounds = new Box2();
  for (const { x, y, width, height } of places().flatMap(({ control, rect }) =>
    controls.includes(control) ? rect : [],
  ))
    bounds.expandByPoint(new Vector2(x, y)).expandByPoint(new Vector2(x + width, y + height));
  const { x: width, y: height } = bounds.expandByScalar(margin).getSize(new Vector2());
  panel.set({ anchor: controls[0].props.anchor });
  const place = placeOf(panel);
  if (place) placeControl(place, { x: bounds.min.x, y: bounds.min.y, width, height });
  for (const control of controls) remeasure(control, { parent: panel.id });
}
