import type { WebGLRenderer, WebGLRenderTarget } from 'three';

/**
 * Makes a renderer allocate every mip level of its prefiltered environments. three.js leaves out the smallest
 * levels, and older engines on OpenGL, such as Electron 25, then refuse to draw into the others. Every model is
 * black as a result.
 */
export function useFullMipChains(renderer: WebGLRenderer): void {
  const allocated = new WeakSet<WebGLRenderTarget>();
  const setRenderTarget = renderer.setRenderTarget.bind(renderer);
  renderer.setRenderTarget = (target, ...rest) => {
    const environment = target as WebGLRenderTarget | null;
    if (environment && Reflect.get(environment.texture, 'isPMREMTexture') && !allocated.has(environment)) {
      allocated.add(environment);
      environment.texture.generateMipmaps = true;
      renderer.initRenderTarget(environment);
      environment.texture.generateMipmaps = false;
    }
    setRenderTarget(target, ...rest);
  };
}
