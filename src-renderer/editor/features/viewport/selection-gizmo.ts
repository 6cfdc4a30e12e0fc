import { MathUtils, Quaternion, Vector3 } from 'three';
import { emptyScene } from '../../../../shared/document/scene';
import { formatValue } from '../../../../shared/document/values';
import { guideFor } from '../../../../shared/kinds/constraints/constraints';
import { createStage } from '../../../../shared/kinds/create-stage';
import { type Binding, grabFor, type Hit, noConstraint, type Press } from '../../../../shared/stage/bindings';
import { Picker } from '../../../../shared/stage/input/picker';
import { beginGrab, type Dragging } from '../../../../shared/stage/input/widget-input';
import { tripleOf } from '../../../../shared/stage/pose';
import { type Pixel, pixelsApart, type View } from '../../../../shared/stage/view';
import type { Widget } from '../../../../shared/stage/widget';
import type { Editor } from '../../core/editor';
import { middleOf } from '../../core/scene/bounds';
import { nameOfAll } from '../../core/selection';
import { useSettings } from './settings';
import { snapperFor } from './snapping';

export interface ToolDrag extends Dragging {
  /** The live values, in words. */
  readonly describe?: () => string;
}

/** In pixels. */
const middleReach = 10;

/** An ordinary gizmo widget, on a stage of its own. The selection follows what is done to it. */
export class SelectionGizmo {
  readonly stage = createStage({
    ...emptyScene,
    widgets: [{ id: 'gizmo', type: 'gizmo', constantSize: true, onTop: true }],
  });
  readonly #gizmo = this.stage.widget('gizmo');
  readonly #picker = new Picker(this.stage);
  #isHeld = false;

  constructor(private readonly editor: Editor) {
    editor.lifetime.add(() => this.stage.dispose());
  }

  /** Moves the gizmo to the selection, unless it is being dragged. */
  follow(): void {
    if (this.#isHeld && this.editor.stage.isInGesture) return;
    this.#isHeld = false;
    const { tool, isLocal } = useSettings.getState();
    const roots = movable(this.editor);
    this.stage.batch(() => {
      this.#gizmo.set({
        visible: roots.length > 0 && tool !== 'select' && this.editor.isDesigning,
        scale: undefined,
      });
      if (tool !== 'select') this.#gizmo.set({ mode: tool });
      if (roots.length === 0) return;
      this.#gizmo.position = middleOf(roots);
      // A widget can be stretched only along its own axes.
      this.#gizmo.rotation =
        isLocal || (tool === 'scale' && roots.length === 1) ? roots[0].rotation : new Quaternion();
    });
  }

  pick(pixel: Pixel, view: View): Hit | undefined {
    const found = this.#picker.pick(pixel, view);
    // An arrow that points at the eye would cover the middle.
    const isInMiddle = pixelsApart(pixel, view.toScreen(this.#gizmo.position)) < middleReach;
    const hit =
      found && isInMiddle
        ? {
            ...found,
            part: useSettings.getState().tool === 'scale' ? 'scaleAll' : 'center',
            point: view.pointAt(pixel, this.#gizmo.position),
          }
        : found;
    this.#gizmo.hoveredPart = hit?.part;
    return hit;
  }

  /** A press on the gizmo, or else on a selected widget, which moves the selection freely. */
  begin(press: Press): ToolDrag | undefined {
    const { stage } = this.editor;
    const gizmo = this.#gizmo;
    const roots = movable(this.editor);
    if (roots.length === 0) return undefined;
    this.follow();
    const binding = (press.widget === gizmo && grabFor(press)?.binding) || freeMove(roots[0]);
    const { snapsToAngle, angleStep } = useSettings.getState();
    const constraint = {
      ...(binding.constraint ?? noConstraint),
      ...(binding.behavior === 'rotate' && snapsToAngle && { step: angleStep }),
    };
    const { drag, label } = beginGrab({ widget: gizmo, binding: { ...binding, constraint } }, press);
    const start = gizmo.position;
    const toStart = gizmo.matrix.clone().invert();
    const unturn = gizmo.rotation.invert();
    const snap =
      binding.behavior === 'move'
        ? snapperFor(stage, roots, start, guideFor(gizmo, constraint, start))
        : undefined;
    const poses = roots.map((widget) => ({
      widget,
      position: widget.position,
      rotation: widget.rotation,
      scale: widget.scale,
    }));
    this.#isHeld = true;

    const carry = (): void => {
      const change = gizmo.matrix.clone().multiply(toStart);
      const stretchOf = (axis: Vector3): number =>
        axis.applyMatrix4(change.clone().setPosition(0, 0, 0)).length();
      for (const { widget, position, rotation, scale } of poses) {
        widget.position = position.clone().applyMatrix4(change);
        if (binding.behavior === 'rotate')
          widget.rotation = gizmo.rotation.multiply(unturn).multiply(rotation);
        if (binding.behavior !== 'resize') continue;
        widget.scale = new Vector3(
          ...[0, 1, 2].map((i) => stretchOf(new Vector3().setComponent(i, 1).applyQuaternion(rotation))),
        ).multiply(scale);
      }
    };
    return {
      label: label.replace('gizmo', () => nameOfAll(roots)),
      widget: roots[0],
      drag(pixel, view) {
        drag(pixel, view);
        if (snap) gizmo.position = snap(gizmo.position, view);
        stage.batch(carry);
      },
      describe() {
        if (binding.behavior === 'rotate')
          return `${formatValue(MathUtils.radToDeg(gizmo.rotation.multiply(unturn).angleTo(new Quaternion())), 1)}°`;
        return snap ? formatValue(tripleOf(gizmo.position)) : `× ${formatValue(tripleOf(gizmo.scale))}`;
      },
    };
  }
}

const movable = ({ selection }: Editor): Widget[] =>
  selection.roots.filter(({ locked, visible }) => visible && !locked);

/** A child of a content surface moves in that surface. */
function freeMove({ parent }: Widget): Binding {
  const normal = parent?.kind.childBounds && tripleOf(new Vector3(0, 0, 1).applyQuaternion(parent.rotation));
  return { input: 'left', behavior: 'move', constraint: normal && { type: 'plane', normal } };
}
