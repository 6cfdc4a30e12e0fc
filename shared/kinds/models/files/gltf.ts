import * as z from 'zod/mini';
import { InputError } from '../../../base/input-error';

const whole = z.int().check(z.gte(0));
const index = z.optional(whole);
const text = z.optional(z.string());
const listOf = <Entry extends z.ZodMiniType>(entry: Entry): z.ZodMiniOptional<z.ZodMiniArray<Entry>> =>
  z.optional(z.array(entry));

const meshopt = z.looseObject({
  buffer: whole,
  byteOffset: index,
  byteLength: whole,
  byteStride: whole,
  count: whole,
  mode: z.string(),
  filter: text,
});

const bufferView = z.looseObject({
  buffer: whole,
  byteOffset: index,
  byteLength: whole,
  byteStride: index,
  extensions: z.optional(
    z.looseObject({
      EXT_meshopt_compression: z.optional(meshopt),
      KHR_meshopt_compression: z.optional(meshopt),
    }),
  ),
});

const accessor = z.looseObject({
  bufferView: index,
  byteOffset: index,
  componentType: whole,
  count: whole,
  type: z.enum(['SCALAR', 'VEC2', 'VEC3', 'VEC4', 'MAT2', 'MAT3', 'MAT4']),
});

const attributes = z.record(z.string(), whole);

const primitive = z.looseObject({
  attributes,
  indices: index,
  material: index,
  mode: index,
  extensions: z.optional(
    z.looseObject({
      KHR_draco_mesh_compression: z.optional(z.looseObject({ bufferView: whole, attributes })),
      KHR_materials_variants: z.optional(
        z.looseObject({ mappings: z.array(z.looseObject({ material: whole, variants: z.array(whole) })) }),
      ),
    }),
  ),
});

/** The parts of a glTF 2.0 file that we read or rewrite. The rest is passed on as it is. */
export const gltfShape = z.looseObject({
  extensionsUsed: listOf(z.string()),
  extensionsRequired: listOf(z.string()),
  extensions: z.optional(
    z.looseObject({
      KHR_materials_variants: z.optional(z.looseObject({ variants: z.array(z.looseObject({ name: text })) })),
    }),
  ),
  buffers: listOf(z.looseObject({ uri: text })),
  bufferViews: listOf(bufferView),
  accessors: listOf(accessor),
  images: listOf(z.looseObject({ uri: text, bufferView: index, mimeType: text })),
  textures: listOf(
    z.looseObject({
      source: index,
      extensions: z.optional(
        z.looseObject({ KHR_texture_basisu: z.optional(z.looseObject({ source: whole })) }),
      ),
    }),
  ),
  materials: listOf(z.looseObject({})),
  meshes: listOf(z.looseObject({ name: text, primitives: z.array(primitive) })),
  nodes: listOf(
    z.looseObject({
      name: text,
      mesh: index,
      children: listOf(whole),
      extensions: z.optional(z.looseObject({})),
    }),
  ),
  scenes: listOf(z.looseObject({ nodes: listOf(whole) })),
  scene: index,
});

export type GltfJson = z.infer<typeof gltfShape>;
export type BufferView = z.infer<typeof bufferView>;
export type Accessor = z.infer<typeof accessor>;
export type Primitive = z.infer<typeof primitive>;

/** A glTF that stands alone. Its data is held by buffer view, and is laid out in a buffer only when it is written. */
export interface Gltf {
  readonly json: GltfJson;
  /** The stored bytes of each buffer view, which for meshopt are the compressed ones. */
  readonly views: Uint8Array[];
}

/** The entry that one part of a file refers to by its number. */
export function entryAt<Entry>(
  list: readonly Entry[] | undefined,
  at: number | undefined,
  what: string,
): Entry {
  const entry = at === undefined ? undefined : list?.[at];
  if (entry === undefined)
    throw new InputError(`The file refers to ${what} ${at ?? 0}, which it does not have.`);
  return entry;
}

/** Gives the number of the new view. */
export function addView({ json, views }: Gltf, data: ArrayBufferView): number {
  (json.bufferViews ??= []).push({ buffer: 0, byteLength: data.byteLength });
  return views.push(new Uint8Array(data.buffer, data.byteOffset, data.byteLength)) - 1;
}

export function replaceView({ json, views }: Gltf, at: number, bytes: Uint8Array): void {
  entryAt(json.bufferViews, at, 'buffer view').byteLength = bytes.length;
  views[at] = bytes;
}

/** Frees the data of a view that is no longer used. The view stays, so that the others keep their numbers. */
export const emptyView = (gltf: Gltf, at: number): void => replaceView(gltf, at, new Uint8Array(4));

export const meshoptOf = ({ extensions }: BufferView): z.infer<typeof meshopt> | undefined =>
  extensions?.EXT_meshopt_compression ?? extensions?.KHR_meshopt_compression;

export const primitivesOf = ({ meshes = [] }: GltfJson): Primitive[] =>
  meshes.flatMap((mesh) => mesh.primitives);

export const componentCounts = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT2: 4, MAT3: 9, MAT4: 16 };

export const floatType = 5126;
export const uint32Type = 5125;

const componentTypes = new Map([
  [5120, { name: 'INT8', bytes: 1 }],
  [5121, { name: 'UINT8', bytes: 1 }],
  [5122, { name: 'INT16', bytes: 2 }],
  [5123, { name: 'UINT16', bytes: 2 }],
  [uint32Type, { name: 'UINT32', bytes: 4 }],
  [floatType, { name: 'FLOAT32', bytes: 4 }],
]);

export function componentOf({ componentType }: Accessor): { name: string; bytes: number } {
  const component = componentTypes.get(componentType);
  if (!component) throw new InputError(`The file has numbers of the unknown type ${componentType}.`);
  return component;
}

export const bytesPerElement = (of: Accessor): number => componentOf(of).bytes * componentCounts[of.type];

export const variantNamesOf = ({ extensions }: GltfJson): string[] =>
  extensions?.KHR_materials_variants?.variants.map(({ name }, at) => name ?? `Variant ${at + 1}`) ?? [];
