import { type Pixel, View } from '../../../shared/input/view';
import { Control } from '../../../shared/overlay/control';
import { activePage } from '../../../shared/overlay/kinds/page';
import { holds, layOut, type Placed, placementFor } from '../../../shared/overlay/layout';
import type { ItemData, SceneData } from '../../../shared/scene/document';
import { withFields, withItem } from '../../../shared/scene/edits';
import type { Kind } from '../../../shared/widgets/kind';
import { useViewport } from '../viewport/settings';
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

/** Changes what a control's offset and size are measured in or from, and works them out anew so that it stays where it is. */
export function remeasure(control: Control, changes: Partial<Control['props']>): void {
  const places = (): Map<Control | undefined, Placed> =>
    new Map(layOut(stage, currentView()).map((each) => [each.control, each]));
  const before = places().get(control);
  control.set(changes);
  const now = places();
  const [after, parent] = [now.get(control), now.get(control.parent)];
  if (before && after && parent) control.set(placementFor(control, before.rect, after.base, parent.rect));
}
