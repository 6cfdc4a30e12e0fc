import {
  BufferGeometry,
  Float32BufferAttribute,
  GLSL3,
  NoBlending,
  RawShaderMaterial,
  type Camera,
  type GeometryGroup,
  type RenderItem,
  type Scene,
  type IUniform,
  type Material,
  type ShaderMaterialParameters,
  type WebGLRenderer,
  type WebGLRenderTarget,
} from 'three';
import rectangleShader from './shaders/rectangle.vert.glsl?raw';

const PRECISION = ['float', 'int', 'sampler2D', 'sampler3D', 'usampler3D'].map(
  (type) => `precision highp ${type};`,
);

/** What a screen material is drawn on. With no `position`, it adds nothing to the application's bounds. */
export function rectangleGeometry(): BufferGeometry {
  return new BufferGeometry()
    .setIndex([0, 1, 2, 0, 2, 3])
    .setAttribute('corner', new Float32BufferAttribute([0, 0, 1, 0, 1, 1, 0, 1], 2));
}

/** A material that runs a fragment shader over the `rectangle` among its uniforms. */
export function screenMaterial(
  sources: readonly string[],
  uniforms: Record<string, IUniform>,
  parameters: ShaderMaterialParameters = {},
): RawShaderMaterial {
  return new RawShaderMaterial({
    glslVersion: GLSL3,
    vertexShader: rectangleShader,
    fragmentShader: [...PRECISION, ...sources].join('\n'),
    uniforms,
    blending: NoBlending,
    depthTest: false,
    depthWrite: false,
    ...parameters,
  });
}

export type Variant = Record<string, number | string | boolean>;

/** three.js keeps the programs that a material has used, so only a variant's first use compiles. */
export function setVariant(material: Material, variant: Variant): void {
  const defines = (material.defines ??= {});
  for (const [name, choice] of Object.entries(variant)) {
    const value = typeof choice === 'boolean' ? Number(choice) : choice;
    if (defines[name] === value) continue;
    defines[name] = value;
    material.needsUpdate = true;
  }
}

/** Also within a frame, between two draws of the same material. */
export function setUniforms(material: RawShaderMaterial, values: Readonly<Record<string, unknown>>): void {
  const uniforms: Partial<Record<string, IUniform<unknown>>> = material.uniforms;
  for (const [name, value] of Object.entries(values)) (uniforms[name] ??= { value }).value = value;
  material.uniformsNeedUpdate = true;
}

/** Draws to a target of ours in the middle of someone else's frame. */
export function drawAside(renderer: WebGLRenderer, target: WebGLRenderTarget, draw: () => void): void {
  const former = renderer.getRenderTarget();
  const face = renderer.getActiveCubeFace();
  const level = renderer.getActiveMipmapLevel();
  renderer.setRenderTarget(target);
  try {
    draw();
  } finally {
    renderer.setRenderTarget(former, face, level);
  }
}

/** Draws one thing with the lights and matrices of the frame in progress, and runs none of its callbacks. */
export function drawItem(
  renderer: WebGLRenderer,
  scene: Scene,
  camera: Camera,
  { geometry, material, object, group }: Pick<RenderItem, 'geometry' | 'material' | 'object' | 'group'>,
): void {
  // The declarations of three.js disagree on what a render item's group is.
  const range = group as unknown as GeometryGroup;
  if (geometry) renderer.renderBufferDirect(camera, scene, geometry, material, object, range);
}
