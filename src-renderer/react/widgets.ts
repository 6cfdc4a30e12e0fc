import { createElement, type ReactNode, useEffect, useMemo, useRef } from 'react';
import type { Object3D } from 'three';
import { looseCopy, sameJson } from '../../shared/base/json';
import type { SceneTypes } from '../../shared/stage/stage';
import type { Edit } from '../runtime/edits';
import type { Mounted } from '../runtime/mount';
import { type Attached, useAttachAll } from './use-attach';
import { useLatest } from './use-latest';
import { useWidgets, type WidgetsOptions } from './use-widgets';

/** The props of `<Widgets>`. Give it a scene's exported types, and wrong names and values do not compile. */
export interface WidgetsProps<Types extends SceneTypes = SceneTypes> extends Omit<
  WidgetsOptions<Types>,
  'parent'
> {
  /** The scene, as JSON text or as an object. */
  readonly json: unknown;
  /** Objects or refs to tie to widgets, by the widget's id. */
  readonly attach?: Attached<Types>;
  /** Values for slots, by `id.slot`. Each is sent when the scene has loaded, and again whenever it changes. */
  readonly values?: Partial<Types['slots']>;
  /** Listeners, by `id.signal`. */
  readonly on?: { readonly [Name in keyof Types['signals']]?: (value: Types['signals'][Name]) => void };
  /** Called when the user has ended a drag that changed something. */
  readonly onEdit?: (edit: Edit) => void;
  /** Called with what an `output` action has received. */
  readonly onOutput?: (name: string, value: unknown) => void;
  /** Called with each of the stage's problems. Without it, they go to the console. */
  readonly onProblem?: (problem: unknown) => void;
}

/**
 * Plays a scene in a React Three Fiber `<Canvas>`, in the space of the group that it stands in.
 *
 * @example
 * <Widgets json={json} attach={{ gizmo: meshRef }} on={{ 'size.valueChanged': setSize }} />
 */
export function Widgets<Types extends SceneTypes = SceneTypes>(props: WidgetsProps<Types>): ReactNode {
  const { json, attach = {}, values = {}, on = {}, ...options } = props;
  const group = useRef<Object3D>(null);
  const latest = useLatest(props);
  const widgets = useWidgets<Types>(json, {
    ...options,
    parent: group,
    onMount(mounted) {
      mounted.edited.connect((edit) => latest.current.onEdit?.(edit));
      mounted.stage.output.connect((name, value) => latest.current.onOutput?.(name, value));
      mounted.stage.problem.connect((problem) => (latest.current.onProblem ?? console.error)(problem));
      latest.current.onMount?.(mounted);
    },
  });
  useValues(widgets, values);
  useAttachAll(widgets, attach);
  useListeners(widgets, on);
  return createElement('group', { ref: group });
}

function useValues(widgets: Pick<Mounted, 'stage'> | undefined, values: object): void {
  const { sent } = useMemo(() => ({ widgets, sent: new Map<string, unknown>() }), [widgets]);
  useEffect(() => {
    if (!widgets || widgets.stage.lifetime.isOver) return;
    widgets.stage.batch(() => {
      for (const [slot, value] of Object.entries(values)) {
        if (value === undefined || sameJson(value, sent.get(slot))) continue;
        sent.set(slot, looseCopy(value));
        widgets.stage.set(slot, value);
      }
    });
  });
}

function useListeners(widgets: Pick<Mounted, 'stage'> | undefined, listeners: object): void {
  const latest = useLatest(listeners as Partial<Record<string, (value: unknown) => void>>);
  const names = JSON.stringify(Object.keys(listeners));
  useEffect(() => {
    if (!widgets || widgets.stage.lifetime.isOver) return undefined;
    const disconnects = (JSON.parse(names) as string[]).map((name) =>
      widgets.stage.on(name, (value) => latest.current[name]?.(value)),
    );
    return () => disconnects.forEach((disconnect) => disconnect());
  }, [widgets, names, latest]);
}
