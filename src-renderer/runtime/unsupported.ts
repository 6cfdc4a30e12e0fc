import { type Camera, REVISION, type WebGLRenderer } from 'three';
import { InputError } from '../../shared/base/input-error';
import type { Stage } from '../../shared/stage/stage';

const reported = new WeakMap<Stage, Set<string>>();

/** Tells `stage.problem` of a setup that cannot work, once however often it is met. */
function reportIf(stage: Stage, isUnsupported: unknown, message: string): void {
  if (!isUnsupported) return;
  const told = reported.get(stage) ?? new Set();
  if (told.has(message)) return;
  reported.set(stage, told.add(message));
  stage.report(new InputError(message));
}

/** Reports what is unsupported about a renderer. False if it cannot run the skins' shaders at all. */
export function checkRenderer(stage: Stage, renderer: object): boolean {
  const { capabilities, xr } = renderer as Partial<WebGLRenderer>;
  const isWebGPU = 'isWebGPURenderer' in renderer;
  reportIf(
    stage,
    isWebGPU,
    'Widgets are not drawn: create the WebGPURenderer first, and give mount its domElement.',
  );
  reportIf(
    stage,
    REVISION === '170' && Reflect.get(capabilities ?? {}, 'reverseDepthBuffer'),
    'The reversed depth buffer of three 0.170 is faulty. Use a later release, or another depth buffer.',
  );
  reportIf(
    stage,
    xr?.isPresenting,
    'In WebXR, widgets are drawn but take no input from controllers or hands.',
  );
  return !isWebGPU;
}

/** Reports what would make presses land elsewhere than the picture shows. */
export function checkView(stage: Stage, camera: Camera, canvas: HTMLCanvasElement): void {
  const lens = camera.projectionMatrix.elements;
  const skews = lens[11] === 0 ? [1, 3, 4, 7, 8, 9] : [1, 3, 4, 7, 12, 13, 15];
  reportIf(
    stage,
    'isArrayCamera' in camera || skews.some((i) => lens[i] !== 0),
    'Presses will miss: the camera must have one perspective or orthographic projection. For several views, use "viewport".',
  );
  reportIf(
    stage,
    Math.abs((canvas.width * canvas.clientHeight) / (canvas.height * canvas.clientWidth) - 1) > 0.02 &&
      getComputedStyle(canvas).objectFit !== 'fill',
    'Presses will miss: "object-fit" moves the picture within the canvas. Give the canvas the shape of its picture.',
  );
  reportIf(
    stage,
    parseInt(REVISION) < 170 && stage.itemsWith('display').length > 0,
    `Volumes and models need three 0.170 or later, and this is 0.${REVISION}.`,
  );
}
