import { Vector3 } from 'three';
import { Control } from '../../../../shared/stage/controls/control';
import type { Item } from '../../../../shared/stage/item';
import type { Pixel, View } from '../../../../shared/stage/view';
import { Widget } from '../../../../shared/stage/widget';
import type { Editor } from '../editor';
import { middleOf } from './bounds';
import { type ControlPlace, controlPlaces, moveControl } from './controls';
import { shiftHeldPlaces } from './held-values';

/** In pixels: about how far a copy of a widget is moved, and exactly how far a copy of a control is. */
const widgetStep = 40;
const controlStep = 12;
const mostSteps = 200;

/** Moves new copies together until none lies exactly on an older item of its kind, where it could not be seen. */
export function stepAside(editor: Editor, copies: ReadonlySet<Item>): void {
  stepWidgetsAside(editor, copies);
  stepControlsAside(editor, copies);
}

function firstFreeStep(isHiddenAt: (steps: number) => boolean): number {
  let steps = 0;
  while (steps < mostSteps && isHiddenAt(steps)) steps++;
  return steps;
}

function stepWidgetsAside({ stage, view }: Editor, copies: ReadonlySet<Item>): void {
  const widgets = stage.items.filter((item) => Widget.is(item));
  // The pose of a model's part is that of the model's own node, which is not copied.
  const roots = widgets.filter(
    (widget) =>
      copies.has(widget) && !widget.kind.isModelPart && !(widget.parent && copies.has(widget.parent)),
  );
  if (roots.length === 0) return;
  const step = sidewaysStep(view, middleOf(roots));
  const grain = step.length() / 100;
  const keyOf = ({ kind }: Widget, { x, y, z }: Vector3): string =>
    [kind.type, ...[x, y, z].map((part) => Math.round(part / grain))].join();
  const taken = new Set(
    widgets.filter((each) => !copies.has(each)).map((each) => keyOf(each, each.position)),
  );
  const shownOfRoots = roots
    .map((root) => [root, ...root.descendants].filter((each) => copies.has(each) && !each.kind.isContainer))
    .filter((shown) => shown.length > 0);
  const placeAfter = ({ position }: Widget, steps: number): Vector3 => position.addScaledVector(step, steps);
  const steps = firstFreeStep((count) =>
    shownOfRoots.some((shown) => shown.every((each) => taken.has(keyOf(each, placeAfter(each, count))))),
  );
  if (steps === 0) return;
  const places = roots.map((root) => placeAfter(root, steps));
  stage.batch(() => {
    roots.forEach((root, i) => (root.position = places[i]));
    shiftHeldPlaces(copies, roots, step.multiplyScalar(steps));
  });
}

/** A round distance along the axis of the world that points most nearly to the right, so that coordinates stay tidy. */
function sidewaysStep(view: View, near: Vector3): Vector3 {
  const right = view.forward.clone().cross(view.up).toArray();
  const lengths = right.map(Math.abs);
  const axis = lengths.indexOf(Math.max(...lengths));
  const wanted = widgetStep * Math.abs(view.pixelSizeAt(near)) || 1;
  const power = 10 ** Math.floor(Math.log10(wanted));
  const distance = power * ([1, 2, 5].find((digit) => wanted <= 1.5 * digit * power) ?? 10);
  return new Vector3().setComponent(axis, Math.sign(right[axis]) * distance);
}

function stepControlsAside(editor: Editor, copies: ReadonlySet<Item>): void {
  if (![...copies].some((item) => Control.is(item))) return;
  const places = controlPlaces(editor);
  const roots = places.filter(
    ({ control }) => copies.has(control) && !(control.parent && copies.has(control.parent)),
  );
  const keyOf = ({ control, rect }: ControlPlace, shift = 0): string =>
    [control.kind.type, Math.round(rect.x + shift), Math.round(rect.y + shift)].join();
  const taken = new Set(places.filter(({ control }) => !copies.has(control)).map((place) => keyOf(place)));
  const steps = firstFreeStep((count) => roots.some((root) => taken.has(keyOf(root, count * controlStep))));
  const shift: Pixel = [steps * controlStep, steps * controlStep];
  if (steps > 0) for (const root of roots) moveControl(root, shift);
}
