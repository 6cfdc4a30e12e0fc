import { OrthographicCamera, Scene, WebGLRenderer } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { View } from '../../shared/stage/view';
import { InputError } from '../../shared/base/input-error';
import type { CameraData } from '../../shared/document/scene';
import { tidy } from '../../shared/base/json';
import { Lifetime } from '../../shared/base/lifetime';
import { Emitter, type Signal } from '../../shared/base/signal';
import { studio, studioOn } from '../../shared/kinds/models/studio';
import { tripleOf, vectorOf } from '../../shared/stage/pose';
import type { Stage } from '../../shared/stage/stage';
import { applyCamera, viewThrough } from './cameras';
import type { Surroundings } from './display';
import { useFullMipChains } from './full-mip-chains';
import { cameraFor, fitLens, type OwnCamera } from './own-camera';
import { Presenter } from './presenter';

export function createRenderer(canvas: HTMLCanvasElement): WebGLRenderer {
  const context = canvas.getContext('webgl2', {
    antialias: true,
    alpha: true,
    powerPreference: 'high-performance',
  });
  if (!context)
    throw new InputError(
      'WebGL 2 is not available here, so the scene cannot be drawn. Check that graphics acceleration is on.',
    );
  const renderer = new WebGLRenderer({ canvas, context, alpha: true });
  useFullMipChains(renderer);
  return renderer;
}

/** A whole viewport for a stage, with its own renderer and orbit controls. It draws a frame only on a change. */
export class Viewer {
  readonly scene = new Scene();
  readonly renderer: WebGLRenderer;
  readonly presenter: Presenter;
  /** How many have been drawn. */
  frames = 0;
  readonly #lifetime = new Lifetime();
  readonly #beforeFrame = new Emitter<[view: View]>({ name: 'beforeFrame', lifetime: this.#lifetime });
  readonly beforeFrame: Signal<[view: View]> = this.#beforeFrame;
  #camera: OwnCamera;
  #controls: OrbitControls;
  #request = 0;

  constructor(
    private readonly stage: Stage,
    readonly canvas: HTMLCanvasElement,
    surroundings: Omit<Surroundings, 'requestFrame'> & { readonly tabStops?: boolean },
  ) {
    this.renderer = createRenderer(canvas);
    this.#camera = cameraFor(stage.camera, 1);
    this.#controls = this.#newControls();
    this.presenter = new Presenter(stage, {
      ...surroundings,
      canvas,
      view: () => this.view,
      requestFrame: this.requestFrame,
    });
    this.scene.add(this.presenter.picture);
    for (const signal of [stage.changed, stage.removed])
      signal.connect((item) => item.is(studio) && this.#showBackground(), { lifetime: this.#lifetime });
    this.#showBackground();
    stage.cameraMoved.connect(() => this.#followStage(), { lifetime: this.#lifetime });
    // The box in device pixels also changes when the window moves to a display of another scale.
    const resizing = new ResizeObserver(() => this.#draw());
    resizing.observe(
      canvas,
      'devicePixelContentBoxSize' in ResizeObserverEntry.prototype ? { box: 'device-pixel-content-box' } : {},
    );
    this.#lifetime.add(() => resizing.disconnect());
  }

  get view(): View {
    const { clientWidth, clientHeight } = this.canvas;
    fitLens(this.#camera, this.stage.camera, clientWidth / clientHeight || 1);
    return viewThrough(this.#camera, clientWidth, clientHeight);
  }

  /** True when no frame is due and the last one was final. */
  get isSettled(): boolean {
    return this.#request === 0 && this.presenter.picture.isSettled;
  }

  readonly requestFrame = (): void => {
    if (!this.#lifetime.isOver) this.#request ||= requestAnimationFrame(() => this.#draw());
  };

  dispose(): void {
    this.#lifetime.dispose();
    cancelAnimationFrame(this.#request);
    for (const part of [this.presenter, this.#controls, this.renderer]) part.dispose();
  }

  #showBackground(): void {
    this.canvas.style.backgroundColor = studioOn(this.stage)?.background ?? '';
  }

  #draw(): void {
    const { canvas, renderer } = this;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) =>
      Math.round(side * devicePixelRatio),
    );
    if (width * height > 0) {
      if (canvas.width !== width || canvas.height !== height) renderer.setSize(width, height, false);
      this.#beforeFrame.emit(this.view);
    }
    // What was changed for this very frame needs no other.
    cancelAnimationFrame(this.#request);
    this.#request = 0;
    if (width * height === 0) return;
    renderer.render(this.scene, this.#camera);
    this.frames++;
  }

  /** Orbit controls keep the camera and the "up" that they were made with. */
  #followStage(): void {
    const data = this.stage.camera;
    const isOrthographic = this.#camera instanceof OrthographicCamera;
    if (
      isOrthographic !== (data.projection === 'orthographic') ||
      !this.#camera.up.equals(vectorOf(data.up))
    ) {
      this.#controls.dispose();
      this.#camera = cameraFor(data, 1);
      this.#controls = this.#newControls();
    }
    this.#controls.target.set(...data.target);
    applyCamera(this.#camera, data);
    this.requestFrame();
  }

  #newControls(): OrbitControls {
    const controls = Object.assign(new OrbitControls(this.#camera, this.canvas), {
      zoomToCursor: true,
      minDistance: 1e-6,
      maxDistance: 1e12,
    });
    controls.target.set(...this.stage.camera.target);
    applyCamera(this.#camera, this.stage.camera);
    controls.addEventListener('change', () => {
      this.stage.camera = this.#cameraData();
      this.requestFrame();
    });
    return controls;
  }

  #cameraData(): CameraData {
    const camera = this.#camera;
    const height = camera instanceof OrthographicCamera ? { height: tidy(2 / camera.zoom) } : {};
    return {
      ...this.stage.camera,
      position: tripleOf(camera.position),
      target: tripleOf(this.#controls.target),
      ...height,
    };
  }
}
