import { Box2, Vector2 } from 'three';
import { type Pixel, View } from '../../../shared/input/view';
import { Control, type Rect } from '../../../shared/overlay/control';
import { activePage } from '../../../shared/overlay/kinds/page';
import { holds, layOut, type Placed, placementFor } from '../../../shared/overlay/layout';
import type { ItemData, SceneData } from '../../../shared/scene/document';
import { withFields, withItem } from '../../../shared/scene/edits';
import type { Kind } from '../../../shared/widgets/kind';
import { useViewport } from '../viewport/settings';
import { selectedItems, useSelection } from './selection';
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

/** Undefined unless it is shown. */
function placeOf(control: Control | undefined): Placed | undefined {
  return layOut(stage, currentView()).find((each) => each.control === control);
}

/** The shown controls of the selection that no selected parent carries along. */
export function selectedPlaces(): Placed[] {
  const ids = useSelection.getState();
  return layOut(stage, currentView()).filter(
    ({ control }) => control.line.findLast(({ id, parent }) => parent && ids.has(id)) === control,
  );
}

export const selectedControls = (): Control[] => selectedPlaces().map(({ control }) => control);

/** Puts a control at a rectangle of the viewport, in its own anchor and units. */
export function placeControl(control: Control, rect: Rect): void {
  const [own, parent] = [placeOf(control), placeOf(control.parent)];
  if (own && parent) control.set(placementFor(control, rect, own.base, parent.rect));
}

export function moveControl(control: Control, [right, down]: Pixel): void {
  const rect = placeOf(control)?.rect;
  if (rect) placeControl(control, { ...rect, x: rect.x + right, y: rect.y + down });
}

/** Changes what a control's offset and size are measured in or from, and works them out anew so that it stays where it is. */
export function remeasure(control: Control, changes: Partial<Control['props']>): void {
  const { visible } = control.props;
  // A hidden control has no place.
  control.set({ visible: true });
  const rect = placeOf(control)?.rect;
  control.set(changes);
  if (rect) placeControl(control, rect);
  control.set({ visible });
}

/** Fits a panel around controls, and puts them into it where they are. */
export function enclose(controls: readonly Control[], panel: Control): void {
  const bounds = new Box2();
  for (const { x, y, width, height } of controls.flatMap((control) => placeOf(control)?.rect ?? []))
    bounds.expandByPoint(new Vector2(x, y)).expandByPoint(new Vector2(x + width, y + height));
  const { x: width, y: height } = bounds.expandByScalar(margin).getSize(new Vector2());
  panel.set({ anchor: controls[0].props.anchor });
  placeControl(panel, { x: bounds.min.x, y: bounds.min.y, width, height });
  for (const control of controls) remeasure(control, { parent: panel.id });
}
