import {
  type BufferGeometry,
  Color,
  CylinderGeometry,
  DoubleSide,
  DynamicDrawUsage,
  FrontSide,
  InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBuffer,
  InterleavedBufferAttribute,
  Mesh,
  PlaneGeometry,
  ShaderMaterial,
  type TypedArray,
  type Vector3,
} from 'three';
import { Handle } from '../../../shared/base/handle';
import { Pool } from '../../../shared/base/pool';
import { Batch, type BatchLook, type BatchMaker, type DrawnPart, keptApart, topOrder } from './batch';
import ballFragment from './shaders/ball.frag.glsl?raw';
import ballVertex from './shaders/ball.vert.glsl?raw';
import depth from './shaders/depth.glsl?raw';
import lighting from './shaders/lighting.glsl?raw';
import quadFragment from './shaders/quad.frag.glsl?raw';
import quadVertex from './shaders/quad.vert.glsl?raw';
import rodVertex from './shaders/rod.vert.glsl?raw';
import solidFragment from './shaders/solid.frag.glsl?raw';
import solidVertex from './shaders/solid.vert.glsl?raw';
import { geometryOfSolid } from './solid-geometry';

/** The attributes of one part, each of four numbers. A ball has only the first two. */
const attributes = ['paint', 'first', 'second', 'third'];

const shaders = {
  ball: [ballVertex, ballFragment],
  rod: [rodVertex, solidFragment],
  quad: [quadVertex, quadFragment],
  solid: [solidVertex, solidFragment],
};

const materials = new Pool<ShaderMaterial>('skin material');

/** A cone is a rod whose end has no radius. */
const shaderOf = ({ shape }: DrawnPart): keyof typeof shaders => (shape === 'cone' ? 'rod' : shape);
const isSeeThrough = ({ opacity = 1 }: DrawnPart): boolean => opacity < 1;

/** Batches for `WebGLRenderer`, of one draw call each. `mayDraw` is asked about the renderer before each. */
export function shaderBatches(mayDraw: (renderer: object) => boolean): BatchMaker {
  return {
    areAlike: (a, b) => shaderOf(a) === shaderOf(b) && isSeeThrough(a) === isSeeThrough(b),
    create: (look) => new ShaderBatch(look, mayDraw),
  };
}

/**
 * Each part is an instance of its shape, except for balls. A ball is one triangle, and GPUs are slow with instances
 * that small, so each of its three vertices holds the ball's attributes.
 */
class ShaderBatch extends Batch {
  readonly #geometry = Handle.own(new InstancedBufferGeometry(), 'skin geometry');
  readonly #material: Handle<ShaderMaterial>;
  readonly #holdsBalls: boolean;
  #buffer = new InterleavedBuffer(new Float32Array(), 1);
  #vertices = Infinity;

  constructor(look: BatchLook, mayDraw: (renderer: object) => boolean) {
    super();
    const { sample, isOnTop, isShaded } = look;
    const key = [shaderOf(sample), isSeeThrough(sample), isOnTop, isShaded].join();
    this.#material = materials.take(key, () => materialFor(look));
    this.#holdsBalls = sample.shape === 'ball';
    const geometry = this.#geometry.value;
    if (!this.#holdsBalls) {
      const shape = geometryOf(sample);
      // With no attribute named `position`, the unplaced shape adds nothing to the application's bounds.
      geometry
        .setIndex(shape.index)
        .setAttribute('corner', shape.getAttribute('position'))
        .setAttribute('normal', shape.getAttribute('normal'));
    }
    const mesh = keptApart(new Mesh(geometry, this.#material.value), (renderer) =>
      mayDraw(renderer) ? this.#vertices : -1,
    );
    mesh.renderOrder = (isOnTop ? topOrder : 0) + Number(isSeeThrough(sample));
    this.object.add(mesh);
  }

  dispose(): void {
    this.#geometry.release();
    this.#material.release();
  }

  protected allocate(capacity: number): void {
    const geometry = this.#geometry.value;
    // Frees the smaller buffer, and makes three.js count the instances afresh.
    geometry.dispose();
    this.#buffer = this.#holdsBalls
      ? new InterleavedBuffer(new Float32Array(3 * 8 * capacity), 8)
      : new InstancedInterleavedBuffer(new Float32Array(16 * capacity), 16);
    this.#buffer.setUsage(DynamicDrawUsage);
    attributes
      .slice(0, this.#buffer.stride / 4)
      .forEach((name, i) =>
        geometry.setAttribute(name, new InterleavedBufferAttribute(this.#buffer, 4, 4 * i)),
      );
  }

  protected write(slot: number, part: DrawnPart): void {
    const buffer = this.#buffer;
    const { array, stride } = buffer;
    const size = this.#holdsBalls ? 3 * stride : stride;
    const start = slot * size;
    writeAttributes(array, start, part, this.offsetOf(part));
    for (let at = start + stride; at < start + size; at++) array[at] = array[at - stride];
    const range = (buffer.updateRanges[0] ??= { start, count: 0 });
    const end = Math.max(range.start + range.count, start + size);
    range.start = Math.min(range.start, start);
    range.count = end - range.start;
    buffer.needsUpdate = true;
  }

  protected show(count: number): void {
    if (this.#holdsBalls) this.#vertices = 3 * count;
    this.#geometry.value.instanceCount = this.#holdsBalls ? 1 : count;
  }
}

function geometryOf(part: DrawnPart): BufferGeometry {
  if (part.shape === 'solid') return geometryOfSolid(part.form);
  if (part.shape === 'quad') return new PlaneGeometry(2, 2);
  return new CylinderGeometry(1, 1, 1, 8).translate(0, 0.5, 0);
}

function materialFor({ sample, isOnTop, isShaded }: BatchLook): ShaderMaterial {
  const shader = shaderOf(sample);
  const [vertex, fragment] = shaders[shader];
  // What is on top goes with the transparent things, so that a volume does not stop its rays at it.
  const transparent = isOnTop || isSeeThrough(sample);
  return new ShaderMaterial({
    vertexShader: lighting + vertex,
    fragmentShader: lighting + depth + fragment,
    defines: { ON_TOP: isOnTop, SHADED: isShaded, OWN_DEPTH: shader === 'ball' },
    transparent,
    depthWrite: !isSeeThrough(sample),
    alphaToCoverage: shader === 'ball' && !transparent,
    side: shader === 'rod' || shader === 'solid' ? FrontSide : DoubleSide,
    forceSinglePass: true,
  });
}

const color = new Color();
let colorName = '';

/** Writes the attributes of a part that lies at `place`, as its shader reads them. */
function writeAttributes(numbers: TypedArray, at: number, part: DrawnPart, place: Vector3): void {
  const put = (attribute: number, x: number, y: number, z: number, w = 0): void => {
    const first = at + 4 * attribute;
    numbers[first] = x;
    numbers[first + 1] = y;
    numbers[first + 2] = z;
    numbers[first + 3] = w;
  };
  const putVector = (attribute: number, { x, y, z }: Vector3, w?: number): void => put(attribute, x, y, z, w);
  if (part.color !== colorName) color.set((colorName = part.color));
  put(0, color.r, color.g, color.b, part.opacity ?? 1);
  if (part.shape === 'ball') putVector(1, place, part.radius);
  else if (part.shape === 'quad')
    [place, part.across, part.up].forEach((vector, i) => putVector(1 + i, vector));
  else if (part.shape === 'solid') {
    const [across, up, out] = part.axes;
    [place, across, up].forEach((vector, i) => putVector(1 + i, vector, out.getComponent(i)));
  } else {
    putVector(1, place, part.radius);
    putVector(2, part.end.clone().sub(part.start), part.shape === 'cone' ? 0 : part.radius);
  }
}
