import { type Matrix4, Vector3 } from 'three';
import { changed } from '../../../../shared/base/json';
import { states } from '../../../../shared/kinds/logic/states';
import type { State } from '../../../../shared/kinds/logic/states-field';
import { composed, orientationOf, rotationOf, scaleOf, tripleOf } from '../../../../shared/stage/pose';
import type { Widget, WidgetProps } from '../../../../shared/stage/widget';

type Pose = Pick<WidgetProps, 'position' | 'rotation' | 'scale'>;

/** By field, the slots that set a pose relative to the parent. */
export const localSlots = { scale: 'localScale', rotation: 'localRotation', position: 'localPosition' };

const poseFields = Object.keys(localSlots) as (keyof Pose)[];

/** Gives a widget another parent. It keeps its place in the world, both now and in every state that holds its pose. */
export function setParent(widget: Widget, parent: Widget | undefined): void {
  const { stage, props, parentMatrix } = widget;
  if (widget.parent === parent) return;
  const former = { pose: props, parentMatrix, hadParent: widget.parent !== undefined };
  stage.batch(() => {
    widget.parent = parent;
    for (const action of stage.itemsOf(states).filter(({ owner }) => !owner)) {
      const held = action.props.states;
      const next = held.map((state) => withPoseConverted(state, widget, former));
      if (next.some((state, i) => state !== held[i])) action.set({ states: next });
    }
  });
}

function withPoseConverted(
  state: State,
  widget: Widget,
  former: { readonly pose: Pose; readonly parentMatrix: Matrix4; readonly hadParent: boolean },
): State {
  const { values = {} } = state;
  const portOf = (field: keyof Pose, isLocal: boolean): string =>
    `${widget.id}.${isLocal ? localSlots[field] : field}`;
  const held = poseFields.flatMap((field) => {
    // With no parent, a pose in the world is a local one too.
    const ports = [portOf(field, true), ...(former.hadParent ? [] : [portOf(field, false)])];
    return ports.filter((port) => port in values).map((port) => ({ field, port }));
  });
  if (held.length === 0) return state;

  const { position, rotation, scale }: Pose = {
    ...former.pose,
    ...Object.fromEntries(held.map(({ field, port }) => [field, values[port]])),
  };
  const local = composed(position, rotation, scale)
    .premultiply(former.parentMatrix)
    .premultiply(widget.parentMatrix.clone().invert());
  const pose: Pose = {
    position: tripleOf(new Vector3().setFromMatrixPosition(local)),
    rotation: rotationOf(orientationOf(local)),
    scale: tripleOf(scaleOf(local)),
  };
  const hasParent = widget.parent !== undefined;
  return {
    ...state,
    values: changed(values, {
      ...Object.fromEntries(held.map(({ port }) => [port, undefined])),
      ...Object.fromEntries(held.map(({ field }) => [portOf(field, hasParent), pose[field]])),
    }),
  };
}
