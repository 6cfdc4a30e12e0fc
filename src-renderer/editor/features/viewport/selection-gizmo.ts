import { Quaternion, Vector3 } from 'three';
import { emptyScene } from '../../../../shared/document/scene';
import { formatValue } from '../../../../shared/document/values';
import { guideFor } from '../../../../shared/kinds/constraints/constraints';
import { createStage } from '../../../../shared/kinds/create-stage';
import { dragUnderWay, moveConstraintOf } from '../../../../shared/kinds/ready-made/gizmo/drags';
import type { Gizmo } from '../../../../shared/kinds/ready-made/gizmo/fields';
import { moveLimiter } from '../../../../shared/kinds/ready-made/gizmo/move-limits';
import { type Binding, grabFor, type Hit, noConstraint, type Press } from '../../../../shared/stage/bindings';
import { Picker } from '../../../../shared/stage/input/picker';
import { beginGrab, type Dragging } from '../../../../shared/stage/input/widget-input';
import { tripleOf } from '../../../../shared/stage/pose';
import type { Pixel, View } from '../../../../shared/stage/view';
import type { Widget } from '../../../../shared/stage/widget';
import type { Editor } from '../../core/editor';
import { type KindSupport, supportFor } from '../../core/feature';
import { middleOf } from '../../core/scene/bounds';
import { nameOfAll } from '../../core/selection';
import { useGizmoOptions, useSettings } from './settings';
import { snapperFor } from './snapping';

export interface ToolDrag extends Dragging {
  /** The live values, in words. */
  readonly describe?: () => string;
}

/** An ordinary gizmo widget, on a stage of its own. The selection follows what is done to it. */
export class SelectionGizmo {
  readonly stage = createStage({
    ...emptyScene,
    widgets: [{ id: 'gizmo', type: 'gizmo', constantSize: true, onTop: true, readout: false }],
  });
  readonly #gizmo = this.stage.widget('gizmo') as Gizmo;
  readonly #picker = new Picker(this.stage);
  #isHeld = false;

  constructor(private readonly editor: Editor) {
    editor.lifetime.add(() => this.stage.dispose());
  }

  /** What a feature lets the gizmo move in place of the selection. */
  get otherMove(): ReturnType<NonNullable<KindSupport['gizmoMove']>> {
    const { last } = this.editor.selection;
    return last && supportFor(this.editor, last.kind).gizmoMove?.(this.editor);
  }

  /** Moves the gizmo to the selection, unless it is being dragged. */
  follow(): void {
    if (this.#isHeld && this.editor.stage.isInGesture) return;
    this.#isHeld = false;
    const { isLocal, snapsToAngle, angleStep, snapsToScale, scaleStep } = useSettings.getState();
    const tool = this.otherMove ? 'move' : useSettings.getState().tool;
    const roots = movable(this.editor);
    const gizmo = this.#gizmo;
    this.stage.batch(() => {
      gizmo.set({
        ...useGizmoOptions.getState(),
        visible: roots.length > 0 && tool !== 'select' && this.editor.isDesigning,
        mode: tool === 'select' ? 'move' : tool,
        space: isLocal ? 'local' : 'world',
        turnStep: snapsToAngle ? angleStep : undefined,
        scaleStep: snapsToScale ? scaleStep : undefined,
        // The limits are for a lone widget's own scale and angles, or else for the change.
        scale: roots.length === 1 ? tripleOf(new Vector3().setFromMatrixScale(roots[0].matrix)) : undefined,
      });
      if (roots.length === 0) return;
      gizmo.position = middleOf(roots);
      gizmo.rotation = isLocal || roots.length === 1 ? roots[0].rotation : new Quaternion();
    });
  }

  pick(pixel: Pixel, view: View): Hit | undefined {
    const hit = this.#picker.pick(pixel, view);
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
    const constraint = moveConstraintOf(gizmo, press, binding.constraint ?? noConstraint);
    const { drag, label } = beginGrab({ widget: gizmo, binding }, press);
    const limited = moveLimiter(gizmo, constraint);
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
    const { otherMove } = this;
    const moveOther = otherMove?.begin();
    const dragAll = (pixel: Pixel, view: View): void => {
      drag(pixel, view);
      if (snap) gizmo.position = limited(snap(gizmo.position, view));
      if (moveOther) moveOther(gizmo.position);
      else stage.batch(carry);
    };
    return {
      label: otherMove?.label ?? label.replace('gizmo', () => nameOfAll(roots)),
      widget: roots[0],
      drag: Object.assign(dragAll, { end: drag.end }),
      describe: () => (snap ? formatValue(tripleOf(gizmo.position)) : (dragUnderWay(gizmo)?.text ?? '')),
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
