import {
  Color,
  OrthographicCamera,
  Scene,
  Sphere,
  SRGBColorSpace,
  type WebGLRenderer,
  WebGLRenderTarget,
} from 'three';
import { baseOf, subjectToWorld } from '../../../shared/kinds/volumes/scan';
import type { VolumeWidget } from '../../../shared/kinds/volumes/volume';
import type { View } from '../../../shared/stage/view';
import type { Widget } from '../../../shared/stage/widget';
import type { TransferFunction } from '../../../shared/transfer/transfer-function';
import type { Pixels } from '../../../shared/transfer/view/pictures';
import type { Look } from './look';
import { lookOf, type ShownChannel } from './look-of';
import { drawAside } from './screen-pass';
import { VolumeDisplay } from './volume-display';
import { VolumeWidgetDisplay } from './volume-widget';

/** Each renderer keeps one, so that the shader is compiled only once. It holds no textures between pictures. */
const displays = new WeakMap<WebGLRenderer, VolumeDisplay>();
/** The corners of a scan are mostly empty, so a picture takes in only this share of the sphere around it. */
const FRAMED = 0.72;

/**
 * A small picture of a volume through another function, from the direction of `view`. It reads the textures
 * that `renderer` already has, and is undefined while the volume is not on the GPU.
 */
export function thumbnailOf(
  renderer: WebGLRenderer,
  widget: Widget,
  fn: TransferFunction,
  view: View,
  width: number,
  height: number,
): Pixels | undefined {
  const channels = VolumeWidgetDisplay.channelsOnGpu(widget);
  const index = channels.findIndex((channel) => channel.widget === widget);
  if (index < 0) return undefined;
  const nothing = (): void => undefined;
  const display =
    displays.get(renderer) ?? new VolumeDisplay({ adaptive: false, skipping: true }, nothing, nothing);
  displays.set(renderer, display);
  display.show(...channels.map(({ textures }) => textures));
  display.look = withFunction(lookOf(baseOf(widget) as VolumeWidget, channels), index, fn);

  const target = new WebGLRenderTarget(width, height, { colorSpace: SRGBColorSpace });
  const bytes = new Uint8Array(4 * width * height);
  const clear = { color: renderer.getClearColor(new Color()), alpha: renderer.getClearAlpha() };
  try {
    renderer.setClearColor(0, 0);
    drawAside(renderer, target, () =>
      renderer.render(new Scene().add(display.object), cameraOn(channels[index], view, width / height)),
    );
    renderer.readRenderTargetPixels(target, 0, 0, width, height, bytes);
  } finally {
    renderer.setClearColor(clear.color, clear.alpha);
    display.show();
    target.dispose();
  }
  return { width, height, data: straightened(bytes, width, height) };
}

/** Shadows are left out, since they would take longer than all the rest. */
function withFunction(look: Look, channel: number, transferFunction: TransferFunction): Look {
  const others = look.others?.map((other, n) => (n + 1 === channel ? { ...other, transferFunction } : other));
  return {
    ...look,
    ...(channel === 0 && { transferFunction }),
    others,
    mode: look.mode === 'isosurface' ? 'composite' : look.mode,
    shadows: false,
    ambientOcclusion: false,
    sliceOpacity: 0,
    samplesPerVoxel: 2,
  };
}

function cameraOn({ widget, scan }: ShownChannel, view: View, aspect: number): OrthographicCamera {
  const { center, radius } = scan.bounds
    .getBoundingSphere(new Sphere())
    .applyMatrix4(subjectToWorld(widget, scan));
  const half = FRAMED * radius;
  const camera = new OrthographicCamera(-half * aspect, half * aspect, half, -half, 0, 4 * radius);
  camera.position.copy(center).addScaledVector(view.forward, -2 * radius);
  camera.up.copy(view.up);
  camera.lookAt(center);
  return camera;
}

/** A render target is read from the bottom up, and its colours are multiplied by their opacity in linear light. */
function straightened(bytes: Uint8Array, width: number, height: number): Pixels['data'] {
  const data = new Uint8ClampedArray(bytes.length);
  const color = new Color();
  for (let pixel = 0; pixel < width * height; pixel++) {
    const [r, g, b, alpha] = bytes.subarray(4 * pixel, 4 * pixel + 4);
    if (alpha === 0) continue;
    color
      .setRGB(r / 255, g / 255, b / 255, SRGBColorSpace)
      .multiplyScalar(255 / alpha)
      .convertLinearToSRGB();
    const row = height - 1 - Math.floor(pixel / width);
    data.set([255 * color.r, 255 * color.g, 255 * color.b, alpha], 4 * (row * width + (pixel % width)));
  }
  return data;
}
