import { useStore, useThree } from '@react-three/fiber';
import { useEffect, useMemo, useState } from 'react';
import type { Object3D, Vector3 } from 'three';
import type { SceneTypes } from '../../shared/stage/stage';
import { mount, type Mounted } from '../runtime/mount';
import type { MountOptions } from '../runtime/mount-options';
import { objectsOf, type Targets } from './targets';
import { useLatest } from './use-latest';

/**
 * The options of `mount` that the canvas does not supply. All but `occluders` are read when the scene is mounted,
 * so they need not keep their identity between renders.
 */
export interface WidgetsOptions<Types extends SceneTypes = SceneTypes> extends Omit<
  MountOptions,
  'scene' | 'camera' | 'canvas' | 'requestRender' | 'controls' | 'occluders'
> {
  /** The group whose space the widgets are in, or a ref to it. By default, the canvas's scene. */
  readonly parent?: Object3D | { readonly current: Object3D | null };
  /** Objects that block presses on the widgets behind them. */
  readonly occluders?: Targets;
  /** Called as soon as the scene is mounted, before it can signal anything. */
  readonly onMount?: (widgets: Mounted<Types>) => void;
}

/**
 * Mounts a scene in the enclosing `<Canvas>` for as long as the component lives, and again when the JSON changes.
 * Gives undefined until it has loaded. A scene with errors goes to the nearest error boundary.
 *
 * @example
 * const widgets = useWidgets(json);
 * useEffect(() => widgets?.stage.on('size.valueChanged', setSize), [widgets]);
 */
export function useWidgets<Types extends SceneTypes = SceneTypes>(
  json: unknown,
  options: WidgetsOptions<Types> = {},
): Mounted<Types> | undefined {
  const store = useStore();
  const scene = useThree((state) => state.scene);
  const canvas = useThree((state) => state.gl.domElement);
  // A canvas with an `eventSource` of its own lets the pointer through.
  const canvasSource = useThree(({ events, gl }) =>
    getComputedStyle(gl.domElement).pointerEvents === 'none'
      ? (events.connected as HTMLElement | undefined)
      : undefined,
  );
  const { eventSource = canvasSource, parent } = options;
  // As text, an object that is written anew in each render is still the same scene.
  const source = useMemo(() => (isPlainObject(json) ? JSON.stringify(json) : json), [json]);
  const latest = useLatest(options);
  const [occluders] = useState<Object3D[]>([]);
  const [widgets, setWidgets] = useState<Mounted<Types>>();

  useEffect(() => void occluders.splice(0, Infinity, ...objectsOf(options.occluders)));

  useEffect(() => {
    const life = new AbortController();
    const { viewport } = latest.current;
    mount<Types>(source, {
      ...latest.current,
      ...{ canvas, eventSource, occluders },
      scene: objectsOf(parent).at(0) ?? scene,
      camera: () => store.getState().camera,
      viewport: viewport && (() => (latest.current.viewport ?? viewport)()),
      requestRender: () => store.getState().invalidate(),
      get controls() {
        const { controls } = store.getState();
        return controls && 'target' in controls ? (controls as { target: Vector3 }) : undefined;
      },
    })
      .then((mounted) => {
        if (life.signal.aborted) {
          mounted.dispose();
          return;
        }
        life.signal.addEventListener('abort', () => mounted.dispose());
        latest.current.onMount?.(mounted);
        setWidgets(mounted);
      })
      .catch((error: unknown) => {
        // React passes what an update throws on to the error boundary.
        if (!life.signal.aborted)
          setWidgets(() => {
            throw error;
          });
      });
    return () => {
      life.abort();
      setWidgets(undefined);
    };
  }, [source, scene, parent, canvas, eventSource, store, latest, occluders]);

  return widgets;
}

const isPlainObject = (value: unknown): boolean => Object.getPrototypeOf(Object(value)) === Object.prototype;
