import type { Camera, Object3D } from 'three';
import { InputError } from '../../shared/base/input-error';
import type { Signal } from '../../shared/base/signal';
import type { SceneTypes, Stage } from '../../shared/stage/stage';
import type { VolumeData } from '../../shared/volume/volume-data';
import { Attachments } from './attach/attachments';
import { cameraDataOf, moveCamera, viewThrough } from './cameras';
import { viewportOf } from './canvas-box';
import { type Edit, editsOn } from './edits';
import { giveModel } from './given-model';
import { loadStage } from './load-stage';
import { checkOptions, type MountOptions } from './mount-options';
import { isOccluded } from './occluders';
import { Presenter } from './presenter';
import { checkView } from './unsupported';

/** A scene that is playing inside an application. `mount` gives it. */
export interface Mounted<Types extends SceneTypes = SceneTypes> {
  /** The live scene, for listening to signals and setting values. */
  readonly stage: Stage<Types>;
  /** Resolves when the scene's files have been read. A file that cannot be read is reported on `stage.problem`. */
  readonly ready: Promise<void>;
  /** Holds all that the scene draws. Set its `visible` or its `layers`, but leave its transform alone. */
  readonly object: Object3D;
  /** The user has ended a drag, or made another edit. A press that has changed nothing is no edit. */
  readonly edited: Signal<[edit: Edit]>;
  /**
   * Ties a widget to an object both ways, and returns the function that detaches it. The widget goes to the object
   * and follows it, and whatever moves, turns or scales the widget does the same to the object. Attach several
   * objects to one widget to transform them together, about their middle.
   *
   * @example
   * const detach = widgets.attach('gizmo', mesh);
   */
  attach(id: Types['widgets'], object: Object3D): () => void;
  /**
   * Shows the application's own voxels in a volume widget, in place of its file. They never become part of the
   * scene. Call it again for each step of a simulation: steps that come faster than they can be shown are skipped.
   * Resolves when the voxels have been measured, and probes and histograms follow them.
   *
   * @example
   * await widgets.setVolume('scan', { data: new Float32Array(64 ** 3), dims: [64, 64, 64], spacing: [1, 1, 2] });
   */
  setVolume(id: Types['widgets'], volume: VolumeData): Promise<void>;
  /**
   * Makes a model widget stand for the application's own object in place of its file, so that parts, clip planes
   * and surface constraints work on it. An object that is in the scene stays where it is; one without a parent is
   * shown as a file would be. `null` gives the object back as it was. Resolves when the parts have found their nodes.
   *
   * @example
   * await widgets.setModel('cabinet', gltf.scene);
   */
  setModel(id: Types['widgets'], object: Object3D | null): Promise<void>;
  /**
   * Removes the scene and frees all that it holds. The canvas gets back its cursor and its `touch-action`.
   *
   * @example
   * widgets.dispose();
   */
  dispose(): void;
}

/**
 * Adds a scene, given as JSON text or as an object, to a three.js application. The application's own renderer
 * draws it, and there is nothing to call in each frame. Rejects with an `InputError` that lists the scene's problems.
 *
 * @example
 * const widgets = await mount(json, { scene, camera, canvas: renderer.domElement });
 * widgets.stage.on('size.valueChanged', (size) => console.log(size));
 */
export async function mount<Types extends SceneTypes = SceneTypes>(
  scene: unknown,
  options: MountOptions,
): Promise<Mounted<Types>> {
  checkOptions(options);
  const { scene: space, canvas, eventSource, viewport, skins, overlay, occluders = [] } = options;
  const { requestRender = () => undefined } = options;
  // Every three.js renderer signs its canvas.
  const isWebGPU = canvas.dataset.engine?.endsWith('webgpu');
  const batches = isWebGPU ? (await import('./skins/mesh-batch')).meshBatches : undefined;
  const stage = await loadStage(scene, options);
  // Controls take input from the moment that the scene is mounted, even before they are drawn.
  const panels = stage.scene.controls.length > 0 ? await import('./overlay/panels') : undefined;
  const camera = (): Camera => (typeof options.camera === 'function' ? options.camera() : options.camera);
  const attachments = new Attachments(stage, space);
  const requestFrame = (): void => queueMicrotask(requestRender);
  const presenter: Presenter = new Presenter(stage, {
    ...{ canvas, eventSource, viewport, skins, overlay, isWebGPU, batches },
    tabStops: options.tabStops ?? true,
    view() {
      const { width, height } = viewportOf(options);
      return viewThrough(camera(), width, height, space);
    },
    beforeFrame() {
      checkView(stage, camera(), canvas);
      attachments.followObjects();
    },
    isHidden: (sight, view) =>
      !camera().layers.test(picture.layers) ||
      isOccluded(sight, view, { occluders, camera: camera(), picture }),
    locate: async (path) => (await import('./url-source')).locateUnder(options.baseUrl)(path),
    requestFrame,
    notify: console.warn,
  });
  const { picture } = presenter;
  panels?.inputOfPanels(stage, presenter.router);
  space.add(picture);
  stage.viewpoint.shownCamera = () =>
    cameraDataOf(camera(), {
      space,
      orbitTarget: options.controls?.target,
      formerTarget: stage.camera.target,
    });
  stage.cameraMoved.connect(({ target }, changes) => {
    moveCamera(camera(), changes, { space, orbitTarget: options.controls?.target, formerTarget: target });
    requestRender();
  });
  stage.lifetime.add(() => {
    presenter.dispose();
    requestFrame();
  });
  return {
    stage: stage as Stage<Types>,
    ready: presenter.overlay.loaded.then(() => picture.loaded()),
    object: picture,
    edited: editsOn(stage, attachments, requestFrame),
    attach: (id, object) => attachments.attach(stage.widget(id), object),
    setVolume(id, volume) {
      const widget = stage.widget(id);
      if (!widget.kind.takeVoxels) throw new InputError(`setVolume("${id}"): this widget is not a volume.`);
      widget.kind.takeVoxels(widget, volume);
      return picture.updated(widget);
    },
    setModel(id, object) {
      giveModel(stage.widget(id), object, picture);
      return picture.updated(stage.widget(id));
    },
    dispose: () => stage.dispose(),
  };
}
