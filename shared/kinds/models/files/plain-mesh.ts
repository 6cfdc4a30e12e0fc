import { Box3, Color } from 'three';
import { InputError } from '../../../base/input-error';
import { addView, floatType, type Gltf, type Primitive, uint32Type } from './gltf';

/** Geometry from a format other than glTF, in glTF's conventions: linear colours, and V running downwards. */
export interface PlainMesh {
  readonly positions: ArrayLike<number>;
  readonly normals?: ArrayLike<number>;
  readonly uvs?: ArrayLike<number>;
  readonly colors?: ArrayLike<number>;
  /** Three to a triangle. Without them, every three points are one. */
  readonly indices?: ArrayLike<number>;
  readonly isPointCloud?: boolean;
  /** As glTF describes one. A plain grey by default. */
  readonly material?: Material;
}

type Material = Record<string, unknown>;

const plainMaterial = (color: string): Material => ({
  doubleSided: true,
  pbrMetallicRoughness: {
    baseColorFactor: [...new Color(color).toArray(), 1],
    metallicFactor: 0,
    roughnessFactor: 0.55,
  },
});

const grey = plainMaterial('#c9ced8');
const white = plainMaterial('#ffffff');

/** For a model from a format that states no unit. The note survives an export, where a glTF would mean metres. */
export const emptyGltf = (): Gltf => ({
  json: { asset: { version: '2.0', extras: { statesNoUnit: true } } },
  views: [],
});

/** Adds a node that shows these meshes. */
export function addNode(gltf: Gltf, name: string, meshes: readonly PlainMesh[]): void {
  const { json } = gltf;
  const primitives = meshes.map((mesh) => primitiveOf(gltf, mesh));
  const mesh = (json.meshes ??= []).push({ primitives }) - 1;
  (json.nodes ??= []).push({ name, mesh });
}

function primitiveOf(gltf: Gltf, mesh: PlainMesh): Primitive {
  const { positions, normals, uvs, colors, indices, isPointCloud, material = colors ? white : grey } = mesh;
  const accessors = (gltf.json.accessors ??= []);
  const addAccessor = (data: Float32Array | Uint32Array, size: 1 | 2 | 3, more?: object): number =>
    accessors.push({
      bufferView: addView(gltf, data),
      componentType: data instanceof Float32Array ? floatType : uint32Type,
      count: data.length / size,
      type: size === 1 ? 'SCALAR' : `VEC${size}`,
      ...more,
    }) - 1;

  const points = new Float32Array(positions);
  if (points.length === 0) throw new InputError('The model holds no surfaces.');
  if (!points.every(Number.isFinite)) throw new InputError('A point of the model is not a number.');
  const { min, max } = new Box3().setFromArray(points);
  const materials = (gltf.json.materials ??= []);
  if (!materials.includes(material)) materials.push(material);
  return {
    attributes: {
      POSITION: addAccessor(points, 3, { min: min.toArray(), max: max.toArray() }),
      ...(normals && { NORMAL: addAccessor(new Float32Array(normals), 3) }),
      ...(uvs && { TEXCOORD_0: addAccessor(new Float32Array(uvs), 2) }),
      ...(colors && { COLOR_0: addAccessor(new Float32Array(colors), 3) }),
    },
    indices: indices && addAccessor(new Uint32Array(indices), 1),
    mode: isPointCloud ? 0 : undefined,
    material: materials.indexOf(material),
  };
}

/** Colours in OBJ, MTL and PLY files are sRGB, and those in glTF are linear. */
export const linear = (share: number): number =>
  share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4;
