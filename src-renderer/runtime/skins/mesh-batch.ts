// WebGPURenderer runs no GLSL, but it takes the standard materials of three.js. Batches that are made of those
// need no import of `three/webgpu`, which an application with an import map may not have.
import {
  Box3,
  type BufferGeometry,
  Color,
  CylinderGeometry,
  DataTexture,
  DoubleSide,
  FrontSide,
  GreaterDepth,
  InstancedBufferAttribute,
  InstancedMesh,
  LinearFilter,
  type Material,
  Matrix4,
  MeshBasicMaterial,
  MeshMatcapMaterial,
  PlaneGeometry,
  Sphere,
  SphereGeometry,
  Vector3,
} from 'three';
import { Handle } from '../../../shared/base/handle';
import { Pool } from '../../../shared/base/pool';
import { basisAround } from '../../../shared/stage/pose';
import { Batch, type BatchLook, type BatchMaker, type DrawnPart, keptApart, topOrder } from './batch';
import { geometryOfSolid } from './solid-geometry';

/** A material has one opacity for all its parts, so they are sorted into this many levels. */
const opacityLevels = 10;
const opacityOf = ({ opacity = 1 }: DrawnPart): number =>
  Math.ceil(opacity * opacityLevels - 0.25) / opacityLevels;

const matcaps = new Pool<DataTexture>('skin lighting');
const nothing = new Matrix4().makeScale(0, 0, 0);

/** Batches for `WebGPURenderer`. */
export const meshBatches: BatchMaker = {
  areAlike: (a, b) => a.shape === b.shape && opacityOf(a) === opacityOf(b),
  create: (look) => new MeshBatch(look),
};

class MeshBatch extends Batch {
  readonly #geometry: Handle<BufferGeometry>;
  readonly #matcap = matcaps.take('lighting', lightingTexture);
  /** One for each pass, in the order of drawing. */
  readonly #materials: Handle<Material>[];
  #meshes: InstancedMesh[] = [];
  #count = 0;

  constructor(private readonly look: BatchLook) {
    super();
    this.#geometry = Handle.own(geometryOf(look.sample), 'skin geometry');
    this.#materials = materialsFor(look, this.#matcap.value).map((each) => Handle.own(each, 'skin material'));
  }

  dispose(): void {
    for (const mesh of this.#meshes) mesh.dispose();
    for (const handle of [this.#geometry, this.#matcap, ...this.#materials]) handle.release();
  }

  protected allocate(capacity: number): void {
    for (const mesh of this.#meshes) mesh.removeFromParent().dispose();
    const shared = {
      instanceMatrix: new InstancedBufferAttribute(new Float32Array(16 * capacity), 16),
      instanceColor: new InstancedBufferAttribute(new Float32Array(3 * capacity), 3),
      // Empty, so that the application's bounds leave the batch out.
      boundingBox: new Box3(),
      boundingSphere: new Sphere(),
    };
    const order = this.look.isOnTop ? topOrder : 0;
    this.#meshes = this.#materials.map(({ value: material }) => {
      const mesh = keptApart(new InstancedMesh(this.#geometry.value, material, capacity));
      const renderOrder = order + (material.colorWrite ? Number(material.opacity < 1) : -0.5);
      return Object.assign(mesh, shared, { renderOrder });
    });
    this.object.add(...this.#meshes);
  }

  protected write(slot: number, part: DrawnPart): void {
    const [mesh] = this.#meshes;
    mesh.setMatrixAt(slot, axesOf(part).setPosition(this.offsetOf(part)));
    mesh.setColorAt(slot, new Color(part.color));
    if (mesh.instanceColor) mesh.instanceColor.needsUpdate = true;
    mesh.instanceMatrix.needsUpdate = true;
  }

  /** Unused slots shrink to nothing, because some releases of three.js build the count into the shader. */
  protected show(count: number): void {
    const [mesh] = this.#meshes;
    for (let slot = count; slot < this.#count; slot++) mesh.setMatrixAt(slot, nothing);
    this.#count = count;
    mesh.instanceMatrix.needsUpdate = true;
  }
}

function geometryOf(part: DrawnPart): BufferGeometry {
  if (part.shape === 'solid') return geometryOfSolid(part.form);
  if (part.shape === 'quad') return new PlaneGeometry(2, 2);
  if (part.shape === 'ball') return new SphereGeometry(1, 20, 12);
  return new CylinderGeometry(part.shape === 'cone' ? 0 : 1, 1, 1, 8).translate(0, 0.5, 0);
}

/** Takes a shape's geometry to the size and direction of a part. */
function axesOf(part: DrawnPart): Matrix4 {
  const matrix = new Matrix4();
  if (part.shape === 'ball') return matrix.makeScale(part.radius, part.radius, part.radius);
  if (part.shape === 'solid') return matrix.makeBasis(part.axes[0], part.axes[1], part.axes[2]);
  if (part.shape === 'quad')
    return matrix.makeBasis(part.across, part.up, part.across.clone().cross(part.up).normalize());
  const span = part.end.clone().sub(part.start);
  const [z, x] = basisAround(span.clone().normalize());
  return matrix.makeBasis(x.multiplyScalar(part.radius), span, z.multiplyScalar(part.radius));
}

/**
 * What is on top takes two passes. The first pushes the depth buffer back behind the parts. The second then draws
 * them over everything else, and in the right order among themselves.
 */
function materialsFor({ sample, isOnTop, isShaded }: BatchLook, matcap: DataTexture): Material[] {
  const opacity = opacityOf(sample);
  const common = {
    transparent: isOnTop || opacity < 1,
    side: sample.shape === 'quad' ? DoubleSide : FrontSide,
    forceSinglePass: true,
    fog: false,
    toneMapped: false,
  };
  const paint = { ...common, opacity, depthWrite: opacity === 1 };
  const shown = isShaded ? new MeshMatcapMaterial({ ...paint, matcap }) : new MeshBasicMaterial(paint);
  const behind = { depthFunc: GreaterDepth, colorWrite: false, side: DoubleSide } as const;
  return isOnTop ? [new MeshBasicMaterial({ ...common, ...behind }), shown] : [shown];
}

/** The light of the shaded skin, for each direction that a surface can face. See lighting.glsl. */
function lightingTexture(): DataTexture {
  const side = 32;
  const light = new Vector3(-0.36, 0.54, 0.76);
  const levels = Uint8Array.from({ length: 4 * side * side }, (_, at) => {
    const [x, y] = [(at >> 2) % side, Math.floor((at >> 2) / side)].map((i) => (2 * i + 1) / side - 1);
    const normal = new Vector3(x, y, Math.sqrt(Math.max(0, 1 - x * x - y * y)));
    return at % 4 === 3 ? 255 : 255 * Math.min(1, 0.22 + 0.82 * Math.max(0, normal.dot(light)));
  });
  return Object.assign(new DataTexture(levels, side, side), {
    minFilter: LinearFilter,
    magFilter: LinearFilter,
    needsUpdate: true,
  });
}
