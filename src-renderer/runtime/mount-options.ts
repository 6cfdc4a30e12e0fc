import type { Camera, Object3D, Vector3 } from 'three';
import { InputError } from '../../shared/base/input-error';
import type { Viewport } from './canvas-box';
import type { LoadOptions } from './load-stage';
import type { OverlayChoice } from './overlay/overlay-renderer';
import type { Skin } from './skins/skin';

/** Tells `mount` about the application. Only `scene`, `camera` and `canvas` are needed. */
export interface MountOptions extends LoadOptions {
  /**
   * The three.js scene, or any group within it. The widgets' world space is this object's own space, so they move,
   * turn and scale with it.
   */
  readonly scene: Object3D;
  /** The camera that draws the scene. Give a function if the application changes cameras. */
  readonly camera: Camera | (() => Camera);
  /** The renderer's `domElement`. Create the renderer before you mount. */
  readonly canvas: HTMLCanvasElement;
  /** The element whose pointer and key events are heard, such as a parent of the canvas. By default, the canvas. */
  readonly eventSource?: HTMLElement;
  /** The part of the canvas that the camera draws in, in CSS pixels from its top left. By default, all of it. */
  readonly viewport?: () => Viewport;
  /**
   * Objects that block presses on the widgets behind them, with their descendants. The list is read at each press,
   * so you can change it later. A widget with `onTop` is never blocked.
   */
  readonly occluders?: readonly Object3D[];
  /** Called when the picture has changed, for an application that draws only on demand. */
  readonly requestRender?: () => void;
  /** Orbit controls, whose target a `camera` action then moves too. */
  readonly controls?: { readonly target: Vector3 };
  /** The URL of the scene's file, if it has data beside it. Only files under its folder are fetched. */
  readonly baseUrl?: string | URL;
  /** The application's own looks, which widgets choose by name. */
  readonly skins?: readonly Skin[];
  /** How panels are drawn: `'dom'` (the default), `'canvas'`, or a function that makes your own renderer. */
  readonly overlay?: OverlayChoice;
  /** False leaves the widgets out of the page's Tab order, and hides them from screen readers. */
  readonly tabStops?: boolean;
}

const has = (value: unknown, member: string): boolean => member in Object(value);

/** Names the mistakes that no compiler sees, such as a ref that is still empty or a renderer in place of its canvas. */
export function checkOptions(options: Partial<Record<keyof MountOptions, unknown>> = {}): void {
  const { scene, camera, canvas, eventSource, viewport, occluders = [], overlay = 'dom' } = options;
  const lacking = [
    !has(scene, 'isObject3D') && '"scene", a three.js scene',
    !has(camera, 'isCamera') && typeof camera !== 'function' && '"camera", a three.js camera',
    !has(canvas, 'toDataURL') && '"canvas", a canvas element',
  ].filter(Boolean);
  if (lacking.length > 0) throw new InputError(`The options of mount lack ${lacking.join('; ')}.`);

  const isRectangle = (value: unknown): boolean =>
    ['x', 'y', 'width', 'height'].every((name) =>
      Number.isFinite(Reflect.get(Object(value) as object, name)),
    );
  const wrong = [
    eventSource !== undefined && !has(eventSource, 'tabIndex') && '"eventSource" must be an element',
    viewport !== undefined &&
      !(typeof viewport === 'function' && isRectangle((viewport as () => unknown)())) &&
      '"viewport" must be a function that gives { x, y, width, height }',
    !(Array.isArray(occluders) && occluders.every((each) => has(each, 'isObject3D'))) &&
      '"occluders" must be a list of three.js objects',
    overlay !== 'dom' &&
      overlay !== 'canvas' &&
      typeof overlay !== 'function' &&
      '"overlay" must be "dom", "canvas" or a function',
  ].filter(Boolean);
  if (wrong.length > 0) throw new InputError(`In the options of mount, ${wrong.join('; ')}.`);
}
