import {
  type BufferGeometry,
  CircleGeometry,
  Color,
  CylinderGeometry,
  DoubleSide,
  DynamicDrawUsage,
  FrontSide,
  InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
  Mesh,
  PlaneGeometry,
  ShaderMaterial,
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

/** The attributes of one instance, each of four numbers. */
const attributes = ['first', 'second', 'third', 'paint'];
const stride = 4 * attributes.length;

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
    keyOf: (part) => `${shaderOf(part)} ${isSeeThrough(part)}`,
    create: (look) => new ShaderBatch(look, mayDraw),
  };
}

class ShaderBatch extends Batch {
  readonly #geometry = Handle.own(new InstancedBufferGeometry(), 'skin geometry');
  readonly #material: Handle<ShaderMaterial>;
  #buffer = new InstancedInterleavedBuffer(new Float32Array(), stride);

  constructor(look: BatchLook, mayDraw: (renderer: object) => boolean) {
    super();
    const { sample, isOnTop, isShaded } = look;
    const key = [shaderOf(sample), isSeeThrough(sample), isOnTop, isShaded].join();
    this.#material = materials.take(key, () => materialFor(look));
    const shape = geometryOf(sample);
    // With no attribute named `position`, the unplaced shape adds nothing to the application's bounds.
    const geometry = this.#geometry.value
      .setIndex(shape.index)
      .setAttribute('corner', shape.getAttribute('position'))
      .setAttribute('normal', shape.getAttribute('normal'));
    const mesh = keptApart(new Mesh(geometry, this.#material.value), mayDraw);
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
    this.#buffer = new InstancedInterleavedBuffer(new Float32Array(stride * capacity), stride);
    this.#buffer.setUsage(DynamicDrawUsage);
    attributes.forEach((name, i) =>
      geometry.setAttribute(name, new InterleavedBufferAttribute(this.#buffer, 4, 4 * i)),
    );
  }

  protected write(slot: number, part: DrawnPart): void {
    const buffer = this.#buffer;
    buffer.array.set(instanceOf(part, this.offsetOf(part)), slot * stride);
    const { start, count } = buffer.updateRanges.at(0) ?? { start: slot * stride, count: 0 };
    const from = Math.min(start, slot * stride);
    const to = Math.max(start + count, (slot + 1) * stride);
    buffer.updateRanges[0] = { start: from, count: to - from };
    buffer.needsUpdate = true;
  }

  protected show(count: number): void {
    this.#geometry.value.instanceCount = count;
  }
}

function geometryOf(part: DrawnPart): BufferGeometry {
  if (part.shape === 'solid') return geometryOfSolid(part.form);
  if (part.shape === 'quad') return new PlaneGeometry(2, 2);
  // One triangle around the unit circle costs half the set-up of a square.
  if (part.shape === 'ball') return new CircleGeometry(2, 3).setIndex([1, 2, 3]);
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

/** The four attributes of a part that lies at `x`, `y`, `z`, as its shader reads them. */
function instanceOf(part: DrawnPart, { x, y, z }: Vector3): number[] {
  if (part.color !== colorName) color.set((colorName = part.color));
  const { r, g, b } = color;
  const { opacity = 1 } = part;
  if (part.shape === 'ball') return [x, y, z, part.radius, 0, 0, 0, 0, 0, 0, 0, 0, r, g, b, opacity];
  if (part.shape === 'quad') return [x, y, z, 0, ...part.across, 0, ...part.up, 0, r, g, b, opacity];
  if (part.shape === 'solid') {
    const [across, up, out] = part.axes;
    return [x, y, z, out.x, ...across, out.y, ...up, out.z, r, g, b, opacity];
  }
  const { start, end, radius } = part;
  const endRadius = part.shape === 'cone' ? 0 : radius;
  return [
    x,
    y,
    z,
    radius,
    end.x - start.x,
    end.y - start.y,
    end.z - start.z,
    endRadius,
    0,
    0,
    0,
    0,
    r,
    g,
    b,
    opacity,
  ];
}
