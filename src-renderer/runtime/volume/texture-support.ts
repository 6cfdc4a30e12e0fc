import { Data3DTexture, type WebGLRenderer } from 'three';

/** Which of the wide texture formats a GPU can blend between voxels. */
export interface TextureSupport {
  readonly filtersNorm16: boolean;
  readonly filtersFloats: boolean;
}

/** `RG16_EXT` of `EXT_texture_norm16`. */
const RG16 = 0x822c;

const vertexShader = `#version 300 es
void main() { gl_Position = vec4(0.0, 0.0, 0.0, 1.0); gl_PointSize = 1.0; }`;
const fragmentShader = `#version 300 es
uniform highp sampler3D map;
out highp vec4 color;
void main() { color = texture(map, vec3(0.5)); }`;

const known = new WeakMap<object, TextureSupport>();

/**
 * Tries each format once, because some GPUs advertise one that they cannot filter. The trial has a context of
 * its own, so that the state of the application's is left alone.
 */
export function textureSupportOf(renderer: WebGLRenderer): TextureSupport {
  const found = known.get(renderer);
  if (found) return found;
  const { powerPreference } = renderer.getContext().getContextAttributes() ?? {};
  const canvas = Object.assign(document.createElement('canvas'), { width: 1, height: 1 });
  const gl = canvas.getContext('webgl2', { powerPreference, antialias: false, depth: false });
  const filters = (extension: string, trial: (gl: WebGL2RenderingContext) => boolean): boolean =>
    renderer.extensions.has(extension) && gl !== null && gl.getExtension(extension) !== null && trial(gl);
  const support = {
    // Older releases of three.js cannot make 16-bit textures, whatever the GPU can.
    filtersNorm16:
      'normalized' in new Data3DTexture() &&
      filters('EXT_texture_norm16', (gl) =>
        blends(gl, RG16, gl.UNSIGNED_SHORT, Uint16Array.of(0, 0, 0xffff, 0xffff)),
      ),
    filtersFloats: filters('OES_texture_float_linear', (gl) =>
      blends(gl, gl.RG32F, gl.FLOAT, Float32Array.of(0, 0, 1, 1)),
    ),
  };
  gl?.getExtension('WEBGL_lose_context')?.loseContext();
  if (!renderer.getContext().isContextLost()) known.set(renderer, support);
  return support;
}

/** True if the point between a black voxel and a white one comes out grey. */
function blends(gl: WebGL2RenderingContext, format: number, type: number, voxels: ArrayBufferView): boolean {
  gl.bindTexture(gl.TEXTURE_3D, gl.createTexture());
  gl.texStorage3D(gl.TEXTURE_3D, 1, format, 2, 1, 1);
  gl.texSubImage3D(gl.TEXTURE_3D, 0, 0, 0, 0, 2, 1, 1, gl.RG, type, voxels);
  for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
    gl.texParameteri(gl.TEXTURE_3D, filter, gl.LINEAR);

  const program = gl.createProgram();
  attach(gl, program, gl.VERTEX_SHADER, vertexShader);
  attach(gl, program, gl.FRAGMENT_SHADER, fragmentShader);
  gl.linkProgram(program);
  gl.useProgram(program);
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.drawArrays(gl.POINTS, 0, 1);
  const color = new Uint8Array(4);
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, color);
  return Math.abs(color[0] - 127.5) < 8;
}

function attach(gl: WebGL2RenderingContext, program: WebGLProgram, type: number, source: string): void {
  const shader = gl.createShader(type);
  if (!shader) return;
  gl.shaderSource(shader, source);
  gl.compileShader(shader);
  gl.attachShader(program, shader);
}
