import {
  Mesh,
  NormalBlending,
  Vector2,
  Vector4,
  type Camera,
  type Material,
  type Scene,
  type Texture,
  type WebGLRenderer,
} from 'three';
import type { Look } from './look';
import { opaqueItems } from './occluders';
import { RayCache } from './ray-cache';
import { castingMaterial, RayCaster } from './ray-caster';
import type { RayImage } from './ray-image';
import { drawItem, rectangleGeometry, screenMaterial, setVariant } from './screen-pass';
import showShader from './shaders/show.frag.glsl?raw';
import { Shadows } from './shadows';
import type { VolumeTextures } from './volume-textures';

export interface RenderSettings {
  /** Whether a slow machine gets drafts while things change. If not, every frame is final. */
  adaptive: boolean;
  /** Casts each picture over several frames, in parts that are too short for a GPU's watchdog to end. */
  inBands?: boolean;
  /** Whether rays leap over empty space. The picture is the same without. */
  skipping: boolean;
}

/** Enough for four viewports on one scene. */
const MAX_CAMERAS = 4;
const VOLUME_ORDER = -2;

/**
 * Shows a volume in any three.js scene. To the scene it is a transparent mesh, drawn before the other
 * transparent things; just before that, it casts whatever rays the frame needs.
 */
export class VolumeDisplay {
  readonly object: Mesh;
  look?: Look;
  /** How many pictures have been cast, drafts included. */
  casts = 0;

  private caster?: RayCaster;
  private readonly caches = new Map<Camera, RayCache>();
  private readonly rectangle = rectangleGeometry();
  private readonly castMaterial = castingMaterial();
  private readonly shadows = new Shadows(this.castMaterial);
  private channels: readonly VolumeTextures[] = [];
  private readonly uniforms = {
    rectangle: { value: [0, 0, 0, 0] },
    colors: { value: null as Texture | null },
    depths: { value: null as Texture | null },
    used: { value: [1, 1] },
    limits: { value: [0, 0, 1, 1] },
  };
  private readonly colorMaterial = this.showMaterial(false);
  /** Lets the solid part of the volume hide transparent things behind it. */
  private readonly solidMaterial = this.showMaterial(true);
  private needsSolid = false;

  constructor(
    private readonly settings: RenderSettings,
    private readonly requestFrame: () => void,
    /** Called in each frame, before the volume is drawn, and whether or not it can be yet. */
    beforeDraw: (renderer: WebGLRenderer) => void,
  ) {
    this.object = this.part(this.colorMaterial, VOLUME_ORDER, (renderer, scene, camera) => {
      beforeDraw(renderer);
      this.needsSolid = false;
      return this.prepare(renderer, scene, camera);
    });
    this.object.add(this.part(this.solidMaterial, VOLUME_ORDER + 1, () => this.needsSolid));
  }

  /** Whether the latest picture is final. */
  get isRefined(): boolean {
    return [...this.caches.values()].at(-1)?.isRefined ?? true;
  }

  shows(channels: readonly VolumeTextures[]): boolean {
    return channels.length === this.channels.length && channels.every((each, n) => each === this.channels[n]);
  }

  /** Shows one volume, several that are mixed, or none. */
  show(...channels: VolumeTextures[]): void {
    if (this.shows(channels)) return;
    this.channels = channels;
    this.caster?.dispose();
    this.caster = channels.length > 0 ? new RayCaster(channels, this.castMaterial) : undefined;
    // The next step of a simulation reuses the render targets, and what was learnt of this machine's speed.
    for (const cache of this.caches.values()) {
      if (this.caster) cache.forget();
      else cache.dispose();
    }
    if (this.caster) return;
    this.caches.clear();
    this.shadows.clear();
  }

  dispose(): void {
    this.show();
    this.object.removeFromParent();
    for (const part of [this.rectangle, this.castMaterial, this.colorMaterial, this.solidMaterial])
      part.dispose();
  }

  private showMaterial(solid: boolean): Material {
    const material = screenMaterial([showShader], this.uniforms, {
      transparent: true,
      blending: NormalBlending,
      premultipliedAlpha: true,
      depthTest: true,
      depthWrite: solid,
      colorWrite: !solid,
    });
    setVariant(material, { SOLID_PART: solid, LINEAR_OUTPUT: false, DEPTH_TESTED: true });
    return material;
  }

  private part(
    material: Material,
    renderOrder: number,
    isDrawn: (renderer: WebGLRenderer, scene: Scene, camera: Camera) => boolean,
  ): Mesh {
    const mesh = new Mesh(this.rectangle, material);
    Object.assign(mesh, {
      renderOrder,
      frustumCulled: false,
      matrixAutoUpdate: false,
      raycast: () => undefined,
    });
    mesh.onBeforeRender = (renderer, scene, camera, _geometry, used) => {
      this.rectangle.setDrawRange(0, Infinity);
      // A pass that overrides materials, as for outlines or ambient occlusion, is not for the volume.
      if (used !== material || !isDrawn(renderer, scene, camera)) this.rectangle.setDrawRange(0, -1);
    };
    return mesh;
  }

  private prepare(renderer: WebGLRenderer, scene: Scene, camera: Camera): boolean {
    const { caster, look, object, settings } = this;
    if (!caster || !look) return false;
    const subjectToView = camera.matrixWorldInverse
      .clone()
      .multiply(object.matrixWorld)
      .multiply(look.subjectToWorld);
    const shot = caster.aim(renderer, camera, subjectToView, look, settings.skipping);
    const cache = this.cacheFor(camera);
    const viewport = renderer.getCurrentViewport(new Vector4());
    // A renderer that has never been given a size has no current viewport.
    if (viewport.z === 0) renderer.getViewport(viewport);
    const size = new Vector2(viewport.z, viewport.w);
    if (shot.bounds.isEmpty() || size.x * size.y === 0) {
      cache.forget();
      return false;
    }

    const items = opaqueItems(renderer, scene);
    const drawRectangle = (material: Material): void =>
      drawItem(renderer, scene, camera, { geometry: this.rectangle, material, object, group: null });
    const { occluders, casts } = cache;
    const moved = occluders.draw(renderer, scene, camera, items, size);
    const pacing = settings.inBands ? 'banded' : settings.adaptive ? 'adaptive' : 'whole';
    if (!shot.shadows) this.shadows.clear();
    cache.update(
      { renderer, caster, occluders, drawRectangle, shadows: this.shadows, shot },
      size,
      moved,
      pacing,
    );
    this.casts += cache.casts - casts;
    renderer.state.viewport(viewport);

    const target = renderer.getRenderTarget();
    const linear = target !== null && !('isXRRenderTarget' in target);
    setVariant(this.colorMaterial, { LINEAR_OUTPUT: linear, DEPTH_TESTED: items.length > 0 });
    this.colorMaterial.depthTest = items.length > 0;
    const { transparent } = renderer.renderLists.get(scene, 0);
    this.needsSolid = transparent.some(
      (item) => item.renderOrder > VOLUME_ORDER + 1 && item.material.depthTest,
    );
    this.point(cache.shown);
    return true;
  }

  private point(image: RayImage): void {
    const { uniforms } = this;
    const { width, height, textures } = image.target;
    const { min, max } = image.rays;
    [uniforms.colors.value, uniforms.depths.value] = textures;
    uniforms.rectangle.value = image.rectangle();
    uniforms.used.value = [image.grid.x / width, image.grid.y / height];
    uniforms.limits.value = [
      (min.x + 0.5) / width,
      (min.y + 0.5) / height,
      (max.x - 0.5) / width,
      (max.y - 0.5) / height,
    ];
  }

  /** Keeps the caches in order of use. */
  private cacheFor(camera: Camera): RayCache {
    const cache = this.caches.get(camera) ?? new RayCache(this.requestFrame);
    this.caches.delete(camera);
    this.caches.set(camera, cache);
    for (const [oldest, stale] of [...this.caches].slice(0, -MAX_CAMERAS)) {
      stale.dispose();
      this.caches.delete(oldest);
    }
    return cache;
  }
}
