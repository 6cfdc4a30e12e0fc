import {
  DepthTexture,
  RedFormat,
  WebGLRenderTarget,
  type Camera,
  type RenderItem,
  type Scene,
  type Texture,
  type Vector2,
  type WebGLRenderer,
} from 'three';
import { drawAside, drawItem } from './screen-pass';

/** The opaque things in the frame that a renderer is drawing, whoever put them there. */
export function opaqueItems(renderer: WebGLRenderer, scene: Scene): RenderItem[] {
  const { opaque, transmissive } = renderer.renderLists.get(scene, 0);
  return [...opaque, ...transmissive].filter(({ material }) => material.depthWrite && material.depthTest);
}

/** The depth of the scene's opaque things in this frame and the one before. A canvas's own cannot be read. */
export class Occluders {
  private targets = [depthTarget(), depthTarget()];
  private present = false;

  get current(): Texture | null {
    return this.present ? this.targets[0].depthTexture : null;
  }

  get former(): Texture | null {
    return this.targets[1].depthTexture;
  }

  /** Says how the depth may differ from that of the frame before. */
  draw(
    renderer: WebGLRenderer,
    scene: Scene,
    camera: Camera,
    items: readonly RenderItem[],
    size: Vector2,
  ): 'nowhere' | 'somewhere' | 'anywhere' {
    const wasPresent = this.present;
    this.present = items.length > 0;
    if (!this.present) return wasPresent ? 'anywhere' : 'nowhere';
    const [target] = this.targets.reverse();
    target.setSize(size.x, size.y);
    drawAside(renderer, target, () => {
      const { color, depth } = renderer.state.buffers;
      depth.setMask(true);
      renderer.clearDepth();
      color.setMask(false);
      color.setLocked(true);
      try {
        for (const item of items) drawItem(renderer, scene, camera, item);
      } finally {
        color.setLocked(false);
      }
    });
    return wasPresent ? 'somewhere' : 'anywhere';
  }

  dispose(): void {
    for (const target of this.targets) target.dispose();
  }
}

function depthTarget(): WebGLRenderTarget {
  return new WebGLRenderTarget(1, 1, { format: RedFormat, depthTexture: new DepthTexture(1, 1) });
}
