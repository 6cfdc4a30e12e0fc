import type { Camera, Object3D, PerspectiveCamera, Vector3 } from 'three';
import { InputError } from '../../shared/base/input-error';
import { vectorOf } from '../../shared/stage/pose';
import type { SceneTypes, Stage } from '../../shared/stage/stage';
import { viewThrough } from './cameras';
import { giveVolume, type VolumeData } from './given-volume';
import { type LoadOptions, loadStage } from './load-stage';
import type { OverlayChoice } from './overlay/overlay-renderer';
import { Presenter } from './presenter';
import type { Skin } from './skins/skin';
import { locateUnder } from './url-source';

export interface MountOptions extends LoadOptions {
  /** The three.js scene. The widgets' world space is its own. */
  readonly scene: Object3D;
  /** A function, if the application changes cameras. */
  readonly camera: Camera | (() => Camera);
  readonly canvas: HTMLCanvasElement;
  /** Called when the picture has changed, for an application that draws only on demand. It must not draw at once. */
  readonly requestRender?: () => void;
  /** Orbit controls, whose target a `camera` action then moves too. */
  readonly controls?: { readonly target: Vector3 };
  /** Where the scene's file is, if it has data beside it. */
  readonly baseUrl?: string | URL;
  readonly skins?: readonly Skin[];
  /** How panels are drawn: as DOM controls by default. */
  readonly overlay?: OverlayChoice;
  /** False leaves the widgets out of the page's Tab order, and hides them from screen readers. */
  readonly tabStops?: boolean;
}

export interface Mounted<Types extends SceneTypes = SceneTypes> {
  /** For listening to signals and setting values. */
  readonly stage: Stage<Types>;
  /** Resolves when the scene's files have been read. One that cannot be goes to `stage.problem`. */
  readonly ready: Promise<void>;
  /**
   * Shows the application's own voxels in a volume widget, in place of its file. They never become part of the
   * scene. Call it again for each step of a simulation: steps that come faster than they can be shown are skipped.
   * Resolves when the voxels have been measured, and probes and histograms follow them.
   */
  setVolume(id: Types['widgets'], volume: VolumeData): Promise<void>;
  dispose(): void;
}

/** Adds a scene, as JSON text or an object, to a three.js application. It is drawn by the application's own renderer. */
export async function mount<Types extends SceneTypes = SceneTypes>(
  scene: unknown,
  options: MountOptions,
): Promise<Mounted<Types>> {
  checkOptions(options);
  const { canvas, skins, overlay, requestRender = () => undefined } = options;
  const stage = await loadStage(scene, options);
  const camera = (): Camera => (typeof options.camera === 'function' ? options.camera() : options.camera);
  const presenter = new Presenter(stage, {
    canvas,
    skins,
    overlay,
    tabStops: options.tabStops ?? true,
    view: () => viewThrough(camera(), canvas.clientWidth, canvas.clientHeight),
    isWebGPU: canvas.dataset.engine?.endsWith('webgpu'),
    locate: locateUnder(options.baseUrl),
    requestFrame: () => queueMicrotask(requestRender),
    notify: console.warn,
  });
  options.scene.add(presenter.picture);
  stage.cameraMoved.connect((data, { position, target, fov }) => {
    const own = camera();
    if (position) own.position.set(...position);
    if (target) options.controls?.target.set(...target);
    if (position ?? target) own.lookAt(options.controls?.target ?? vectorOf(data.target));
    if (fov && 'fov' in own) Object.assign(own as PerspectiveCamera, { fov }).updateProjectionMatrix();
    requestRender();
  });
  stage.lifetime.add(() => {
    presenter.dispose();
    queueMicrotask(requestRender);
  });
  const ready = presenter.overlay.loaded.then(() => presenter.picture.loaded());
  return {
    stage: stage as Stage<Types>,
    ready,
    setVolume(id, volume) {
      giveVolume(stage.widget(id), volume);
      return presenter.picture.updated(stage.widget(id));
    },
    dispose: () => stage.dispose(),
  };
}

/** No compiler sees a ref that is still empty, or a renderer in place of its canvas. */
function checkOptions({ scene, camera, canvas }: Partial<Record<keyof MountOptions, unknown>> = {}): void {
  const has = (value: unknown, member: string): boolean => member in Object(value);
  const lacking = [
    !has(scene, 'isObject3D') && '"scene", a three.js scene',
    !has(camera, 'isCamera') && typeof camera !== 'function' && '"camera", a three.js camera',
    !has(canvas, 'toDataURL') && '"canvas", a canvas element',
  ].filter(Boolean);
  if (lacking.length > 0) throw new InputError(`The options of mount lack ${lacking.join('; ')}.`);
}
