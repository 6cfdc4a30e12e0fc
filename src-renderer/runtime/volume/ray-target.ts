import { FloatType, NearestFilter, type PixelFormat, WebGLRenderTarget } from 'three';

/** Takes the colours and the depths that cast.frag.glsl gives, and as many of the depths as `depthFormat` has room for. */
export function rayTarget(depthFormat: PixelFormat): WebGLRenderTarget {
  const target = new WebGLRenderTarget(1, 1, { count: 2, stencilBuffer: true });
  const [, depths] = target.textures;
  Object.assign(depths, {
    format: depthFormat,
    type: FloatType,
    minFilter: NearestFilter,
    magFilter: NearestFilter,
  });
  return target;
}
