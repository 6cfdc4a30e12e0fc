import { Scene } from 'three';
import { View } from '../../shared/stage/view';
import { layOut } from '../../shared/stage/controls/layout';
import { InputError } from '../../shared/base/input-error';
import { createStage } from '../../shared/kinds/create-stage';
import { studioOn } from '../../shared/kinds/models/studio';
import type { SceneData } from '../../shared/document/scene';
import type { Stage } from '../../shared/stage/stage';
import { viewThrough } from './cameras';
import type { Surroundings } from './display';
import { drawControls } from './overlay/canvas-overlay';
import { Images } from './overlay/images';
import { cameraFor } from './own-camera';
import { StagePicture } from './stage-picture';
import { createRenderer } from './viewer';

export interface PictureOptions extends Pick<Surroundings, 'locate' | 'volumeOf'> {
  readonly width: number;
  readonly height: number;
  /** Transparent without one. The scene's own background goes before it. */
  readonly background?: string;
  /** Pixels of the picture to one CSS pixel of panels and labels. */
  readonly scale?: number;
  /** Stops the work, and rejects the promise. */
  readonly signal?: AbortSignal;
}

/** A picture of any size is drawn in tiles that every GPU can hold. */
const tileSide = 2048;

/** A PNG of a scene at full quality, panels included. */
export async function renderPicture(data: SceneData, options: PictureOptions): Promise<Blob> {
  const { width, height, background, scale = 1 } = options;
  const result = Object.assign(document.createElement('canvas'), { width, height });
  const context = result.getContext('2d') as CanvasRenderingContext2D;
  const stage = createStage(data);
  const problems: unknown[] = [];
  stage.problem.connect((problem) => problems.push(problem));
  try {
    const fillStyle = background && (studioOn(stage)?.background ?? background);
    if (fillStyle) Object.assign(context, { fillStyle }).fillRect(0, 0, width, height);
    await drawTiles(stage, context, options);
    const images = new Images(options.locate, () => undefined);
    stage.lifetime.add(() => images.dispose());
    const placed = layOut(stage, View.of(stage.camera, width / scale, height / scale));
    await images.follow(placed);
    context.scale(scale, scale);
    drawControls(context, placed, {
      statesOf: ({ enabled }) => (enabled ? [] : ['disabled']),
      imageOf: (control) => images.of(control),
    });
  } finally {
    stage.dispose();
  }
  if (problems.length > 0) throw problems[0];
  const png = await new Promise<Blob | null>((resolve) => result.toBlob(resolve));
  if (!png) throw new InputError(`A picture of ${width}×${height} is too large for this machine.`);
  return png;
}

async function drawTiles(
  stage: Stage,
  context: CanvasRenderingContext2D,
  options: PictureOptions,
): Promise<void> {
  const { width, height, scale = 1, signal } = options;
  const across = Math.min(width, tileSide);
  const down = Math.min(height, tileSide);
  const renderer = createRenderer(document.createElement('canvas'));
  renderer.setSize(across, down, false);
  const camera = cameraFor(stage.camera, width / height);
  let wake = (): void => undefined;
  const view = (): View => viewThrough(camera, across / scale, down / scale);
  const picture = new StagePicture(stage, view, {
    ...options,
    adaptive: false,
    inBands: true,
    requestFrame: () => wake(),
  });
  const listening = new AbortController();
  for (const [target, type] of [
    [renderer.domElement, 'webglcontextlost'],
    [signal, 'abort'],
  ] as const)
    target?.addEventListener(type, () => wake(), { signal: listening.signal });
  const requireHealth = (): void => {
    signal?.throwIfAborted();
    if (renderer.getContext().isContextLost())
      throw new InputError(
        'The graphics card gave up while the picture was drawn. Try again, or try a smaller size.',
      );
  };
  const scene = new Scene().add(picture);
  try {
    await Promise.race([
      picture.loaded(),
      new Promise<void>((resolve) => (wake = () => signal?.aborted && resolve())),
    ]);
    for (let y = 0; y < height; y += down) {
      for (let x = 0; x < width; x += across) {
        camera.setViewOffset(width, height, x, y, across, down);
        for (let isFinal = false; !isFinal;) {
          const frame = { isAskedFor: false };
          const asked = new Promise<void>((resolve) => (wake = resolve)).then(
            () => (frame.isAskedFor = true),
          );
          requireHealth();
          renderer.render(scene, camera);
          await Promise.resolve().then();
          isFinal = picture.isSettled && !frame.isAskedFor;
          // A task of its own lets the page hear of input, and of a lost context.
          if (!isFinal) await asked.then(nextTask);
        }
        context.drawImage(renderer.domElement, x, y);
        // This waits for the GPU, which may fail only now.
        renderer.getContext().getError();
        requireHealth();
      }
    }
  } catch (error) {
    // Drawing on a lost context fails in the engine's own words, which do not name the cause.
    requireHealth();
    throw error;
  } finally {
    listening.abort();
    picture.dispose();
    renderer.dispose();
    renderer.forceContextLoss();
  }
}

/** Unlike a timer, a message is not slowed down while the page is hidden. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = resolve)).finally(() => port1.close());
}
