import { Box2, Vector2 } from 'three';
import { withFields, withItem } from '../../../../shared/document/edits';
import type { ItemData, SceneData } from '../../../../shared/document/scene';
import { Control, type Rect } from '../../../../shared/stage/controls/control';
import { holds, layOut, type Placed, placementFor } from '../../../../shared/stage/controls/layout';
import { activePage } from '../../../../shared/stage/controls/pages';
import type { Kind } from '../../../../shared/stage/kind';
import type { Pixel } from '../../../../shared/stage/view';
import type { Editor } from '../editor';

/** In pixels: between a panel's edge and its controls, and between two controls. */
export const panelMargin = 12;
const gap = 8;

/** A page is the only sort of control that has no parent. */
export const isPage = (kind: Kind): boolean => kind.list === 'controls' && !('parent' in kind.fields);

/** A panel holds other controls, and lies on a page. */
export const isPanel = (kind: Kind): boolean => kind.isContainer === true && !isPage(kind);

/**
 * Adds a control to the panel that it was dropped on. If it was not dropped, it goes below the contents of the
 * selected panel, which grows to hold it. Otherwise it goes on the active page, which is made if there is none.
 */
export function withControl(
  editor: Editor,
  scene: SceneData,
  kind: Kind,
  control: ItemData,
  newPage: string,
  pixel?: Pixel,
): SceneData {
  if (isPage(kind)) return withItem(scene, 'controls', control);
  const { stage, view, selection } = editor;
  const under =
    pixel && layOut(stage, view).findLast((placed) => isPanel(placed.control.kind) && holds(placed, pixel));
  const selected = pixel || isPanel(kind) ? undefined : selection.items.find((item) => Control.is(item));
  const panel = under?.control ?? selected?.line.find((each) => isPanel(each.kind));
  const holder = panel ?? activePage(stage);
  const above =
    holder?.children.filter(({ props }) => props.anchor === 'topLeft' && props.units === 'pixels') ?? [];
  const top = Math.max(panelMargin, ...above.map(({ props }) => props.offset[1] + props.size[1] + gap));
  const offset = pixel
    ? [pixel[0] - (under?.rect.x ?? 0), pixel[1] - (under?.rect.y ?? 0)].map(Math.round)
    : [panelMargin, top];
  const paged = holder ? scene : withItem(scene, 'controls', { id: newPage, type: 'page' });
  const added = withItem(paged, 'controls', { ...control, parent: holder?.id ?? newPage, offset });
  const needed = top + (kind.fields.size.default as Pixel)[1] + panelMargin;
  const mustGrow =
    panel &&
    !pixel &&
    panel.props.units === 'pixels' &&
    !panel.props.coordinates &&
    panel.props.size[1] < needed;
  return mustGrow ? withFields(added, panel.id, { size: [panel.props.size[0], needed] }) : added;
}

/** Where a control is, with the rectangle of its parent, which its units may be fractions of. */
export interface ControlPlace extends Placed {
  readonly within: Rect;
}

/** The places of all controls that are shown, except their page. */
export function controlPlaces({ stage, view }: Editor): ControlPlace[] {
  const all = layOut(stage, view);
  const rects = new Map<Control | undefined, Rect>(all.map(({ control, rect }) => [control, rect]));
  return all.flatMap((placed) => {
    const within = rects.get(placed.control.parent);
    return within ? { ...placed, within } : [];
  });
}

function placeOf(editor: Editor, control: Control): ControlPlace | undefined {
  return controlPlaces(editor).find((each) => each.control === control);
}

/** The places of the selected controls that are shown and have no selected ancestor. */
export function selectedPlaces(editor: Editor): ControlPlace[] {
  const selected = new Set(editor.selection.items.filter((item) => Control.is(item) && item.parent));
  if (selected.size === 0) return [];
  return controlPlaces(editor).filter(
    ({ control }) => control.line.findLast((each) => selected.has(each)) === control,
  );
}

export const selectedControls = (editor: Editor): Control[] =>
  selectedPlaces(editor).map(({ control }) => control);

/** Puts a control at a rectangle of the viewport, in its own anchor and units. */
export function placeControl({ control, base, within }: ControlPlace, rect: Rect): void {
  control.set(placementFor(control, rect, base, within));
}

export function moveControl(place: ControlPlace, [right, down]: Pixel): void {
  placeControl(place, { ...place.rect, x: place.rect.x + right, y: place.rect.y + down });
}

/** Changes a control's parent or units, and converts its offset and size so that it stays where it is. */
export function changeInPlace(editor: Editor, control: Control, changes: Partial<Control['props']>): void {
  const { visible } = control.props;
  // A hidden control has no place.
  control.set({ visible: true });
  const before = placeOf(editor, control);
  control.set(changes);
  const after = placeOf(editor, control);
  if (before && after) placeControl(after, before.rect);
  control.set({ visible });
}

/** Fits a panel around controls, and puts them into it without moving them. */
export function enclose(editor: Editor, controls: readonly Control[], panel: Control): void {
  const bounds = new Box2();
  for (const { rect } of controlPlaces(editor).filter(({ control }) => controls.includes(control))) {
    bounds.expandByPoint(new Vector2(rect.x, rect.y));
    bounds.expandByPoint(new Vector2(rect.x + rect.width, rect.y + rect.height));
  }
  const { x: width, y: height } = bounds.expandByScalar(panelMargin).getSize(new Vector2());
  panel.set({ anchor: controls[0].props.anchor });
  const place = placeOf(editor, panel);
  if (place) placeControl(place, { x: bounds.min.x, y: bounds.min.y, width, height });
  for (const control of controls) changeInPlace(editor, control, { parent: panel.id });
}
