import { LinearFilter, type Texture, WebGL3DRenderTarget, type WebGLRenderer } from 'three';
import type { Triple } from '../../../shared/volume/padded-block';

const POLL_MILLISECONDS = 8;

/**
 * A 3D texture to be filled in parts. It is cleared as a render target, because a browser that finds it
 * uncleared at the first part makes a buffer of zeros as large as the whole texture, and keeps that.
 */
export async function blankTexture(
  renderer: WebGLRenderer,
  dims: Triple,
  layout: Partial<Pick<Texture, 'format' | 'type' | 'normalized'>>,
): Promise<WebGL3DRenderTarget> {
  const target = new WebGL3DRenderTarget(...dims, { depthBuffer: false });
  Object.assign(target.texture, layout, { minFilter: LinearFilter, magFilter: LinearFilter });
  const former = renderer.getRenderTarget();
  for (let slice = 0; slice < target.depth; slice++) {
    renderer.setRenderTarget(target, slice);
    renderer.clear(true, false, false);
  }
  renderer.setRenderTarget(former);
  await gpuIdle(renderer);
  return target;
}

/** Waits for the GPU without holding up the page, as a call that finds its queue full would. */
async function gpuIdle(renderer: WebGLRenderer): Promise<void> {
  const gl = renderer.getContext() as WebGL2RenderingContext;
  const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  gl.flush();
  while (fence && gl.clientWaitSync(fence, 0, 0) === gl.TIMEOUT_EXPIRED)
    await new Promise((resume) => setTimeout(resume, POLL_MILLISECONDS));
  gl.deleteSync(fence);
}
