import type { Object3D } from 'three';
import { changed, sameJson } from '../../shared/base/json';
import { Emitter, type Signal } from '../../shared/base/signal';
import type { ItemChange } from '../../shared/stage/gestures';
import type { Item } from '../../shared/stage/item';
import type { AnyProps, ItemState } from '../../shared/stage/item-state';
import type { Stage } from '../../shared/stage/stage';
import type { Attachments } from './attach/attachments';
import { applyPose, type ObjectPose, poseOf } from './attach/object-pose';

/** What a drag has changed, as it was at one moment. */
export interface EditState {
  /** For the id of each item that changed, the fields that did. Places are relative to the widget's parent. */
  readonly fields: Readonly<Record<string, Readonly<Record<string, unknown>>>>;
  /** The transform of each attached object that moved. */
  readonly objects: ReadonlyMap<Object3D, ObjectPose>;
}

/**
 * One thing that the user has done: a drag, a nudge with an arrow key, or the use of a panel's control.
 *
 * @example
 * const history: Edit[] = [];
 * widgets.edited.connect((edit) => edit.cancelled || history.push(edit));
 * const undo = () => history.pop()?.undo();
 */
export interface Edit {
  /** Names it for a menu, such as "Move gizmo". */
  readonly label: string;
  /** How things were before it. */
  readonly before: EditState;
  /** How things are now. After a cancelled drag, that is the same as `before`. */
  readonly after: EditState;
  /** True if Escape or the system ended the drag, which has then been taken back already. */
  readonly cancelled: boolean;
  /** Puts back `before`, also for objects that have been detached since. */
  readonly undo: () => void;
  /** Puts back `after`. */
  readonly redo: () => void;
}

/** Tells of each gesture on a stage that has changed something. */
export function editsOn(
  stage: Stage,
  attachments: Attachments,
  requestFrame: () => void,
): Signal<[edit: Edit]> {
  const edited = new Emitter<[edit: Edit]>({
    name: 'edited',
    lifetime: stage.lifetime,
    report: stage.report,
  });
  stage.gestures.ended.connect(({ label, isKept, changes }) => {
    const moved = attachments.takeMoved();
    if (moved.size > 0) attachments.followObjects(true);
    if (!edited.hasListeners) return;
    const items = changes
      .map((change) => ({
        ...change,
        names: editedFields(change),
        wasAttached: attachments.has(change.item),
      }))
      .filter(({ item, names }) => !item.owner && names.length > 0);
    if (items.length === 0) return;

    const stateAt = (when: 'before' | 'after'): EditState => ({
      fields: Object.fromEntries(
        items.map((each) => [each.item.id, picked(shown(each.item, each[when]), each.names)]),
      ),
      objects:
        when === 'before' ? moved : new Map(Array.from(moved.keys(), (object) => [object, poseOf(object)])),
    });
    const restorer =
      (when: 'before' | 'after', { objects }: EditState) =>
      (): void => {
        stage.changes.restore(() => {
          for (const { item, names, wasAttached, [when]: state } of items) {
            // An attached widget goes to its objects, which may be others by now.
            const fields = names.filter((name) => !(isPose(name) && (wasAttached || attachments.has(item))));
            if (!item.isOnStage || fields.length === 0) continue;
            item.changeState({
              data: changed(item.data, picked(state.data, fields)),
              played: changed(item.state.played, picked(state.played, fields)),
            });
          }
        });
        for (const [object, pose] of objects) applyPose(object, pose);
        attachments.followObjects();
        requestFrame();
      };
    const end = isKept ? 'after' : 'before';
    const before = stateAt('before');
    const after = stateAt(end);
    edited.emit({
      label,
      before,
      after,
      cancelled: !isKept,
      undo: restorer('before', before),
      redo: restorer(end, after),
    });
  });
  return edited;
}

const isPose = (field: string): boolean => ['position', 'rotation', 'scale'].includes(field);

const shown = (item: Item, { data, played }: ItemState): AnyProps => ({
  ...item.kind.defaults,
  ...data,
  ...played,
});

const picked = (values: AnyProps, names: readonly string[]): AnyProps =>
  Object.fromEntries(names.map((name) => [name, values[name]]));

/** What is only played, such as the colour of a pressed handle, is no edit. */
function editedFields({ item, before, after }: ItemChange): string[] {
  const from = shown(item, before);
  const to = shown(item, after);
  return Object.keys(item.kind.fields).filter(
    (name) => !(name in after.played) && !sameJson(from[name], to[name]),
  );
}
