import { InputError } from '../../../base/input-error';
import { bytesPerElement, entryAt, type Gltf, type GltfJson, meshoptOf, primitivesOf } from './gltf';
import { describePicture } from './pictures';
import { specularGlossiness } from './specular-glossiness';

/** The most that a model's geometry and textures may take in memory, once they are decoded. */
export const mostModelBytes = 2 ** 30;
const longestTextureSide = 16_384;
const deepestNesting = 500;

export const compressions = [
  'KHR_draco_mesh_compression',
  'EXT_meshopt_compression',
  'KHR_meshopt_compression',
  'KHR_texture_basisu',
];

const materialExtensions = `anisotropy clearcoat dispersion emissive_strength ior iridescence sheen specular
  transmission unlit variants volume`;

const knownExtensions = new Set([
  ...compressions,
  ...materialExtensions.split(/\s+/).map((name) => `KHR_materials_${name}`),
  specularGlossiness,
  'EXT_materials_bump',
  'EXT_mesh_gpu_instancing',
  'EXT_texture_avif',
  'EXT_texture_webp',
  'KHR_lights_punctual',
  'KHR_mesh_quantization',
  'KHR_texture_transform',
]);

export function checkVersion({ version, minVersion }: Readonly<Record<string, unknown>>): void {
  const needed = minVersion ?? version;
  const name = typeof needed === 'string' || typeof needed === 'number' ? String(needed) : '1.0';
  if (minVersion === undefined ? Math.floor(parseFloat(name)) === 2 : parseFloat(name) === 2) return;
  throw new InputError(
    `The file is glTF ${name.slice(0, 20)}, and only glTF 2.0 can be shown. Export it as that.`,
  );
}

export function checkExtensions({ extensionsRequired = [] }: GltfJson): void {
  const lacking = extensionsRequired.filter((name) => !knownExtensions.has(name));
  if (lacking.length === 0) return;
  const names = lacking.join(', ').slice(0, 300);
  throw new InputError(
    `The file needs the glTF extension ${names}, which Widgetry does not have. Export it without that.`,
  );
}

export function checkModelSize(bytes: number): void {
  if (bytes <= mostModelBytes) return;
  const gibibytes = (size: number): string => `${Number((size / 2 ** 30).toPrecision(3))} GiB`;
  throw new InputError(
    `The model would take ${gibibytes(bytes)} once it is decoded, and ${gibibytes(mostModelBytes)} is the most.`,
  );
}

/** Goes by what the file declares, so that nothing is decompressed before it is known to fit. */
export function checkDecodedSize({ json, views }: Gltf): void {
  const sum = (sizes: number[] = []): number => sizes.reduce((total, size) => total + size, 0);
  const inViews = json.bufferViews?.map((view) => {
    const compressed = meshoptOf(view);
    return compressed ? compressed.count * compressed.byteStride : view.byteLength;
  });
  const inAccessors = json.accessors?.map((accessor) => accessor.count * bytesPerElement(accessor));
  const inPictures = json.images?.map(({ bufferView }) => {
    const { width = 0, height = 0 } = describePicture(entryAt(views, bufferView, 'buffer view')) ?? {};
    if (Math.max(width, height) > longestTextureSide) {
      throw new InputError(
        `A texture has ${width}×${height} pixels, and a side of ${longestTextureSide} is the most.`,
      );
    }
    return 4 * width * height;
  });
  checkModelSize(Math.max(sum(inViews), sum(inAccessors)) + sum(inPictures));
}

/** The nodes must form trees, or reading them would never end. */
export function checkNodes({ nodes = [], meshes, scenes, scene }: GltfJson): void {
  const parents = new Map<number, number>();
  for (const [at, { children = [], mesh }] of nodes.entries()) {
    if (mesh !== undefined) entryAt(meshes, mesh, 'mesh');
    for (const child of children) {
      const { name = child } = entryAt(nodes, child, 'node');
      if (parents.has(child)) throw new InputError(`The node "${name}" has two parents.`);
      parents.set(child, at);
    }
  }
  for (const [at, { name = at }] of nodes.entries()) {
    let depth = 0;
    for (let next = parents.get(at); next !== undefined; next = parents.get(next)) {
      if (++depth > deepestNesting)
        throw new InputError(
          `The node "${name}" lies within itself, or more than ${deepestNesting} nodes deep.`,
        );
    }
  }
  if (scenes?.length)
    for (const root of entryAt(scenes, scene ?? 0, 'scene').nodes ?? []) entryAt(nodes, root, 'node');
}

/** For a decoded file: every accessor lies within its view. */
export function checkAccessors({ json, views }: Gltf): void {
  for (const { attributes, indices, material } of primitivesOf(json)) {
    for (const at of [...Object.values(attributes), indices ?? []].flat())
      entryAt(json.accessors, at, 'accessor');
    if (material !== undefined) entryAt(json.materials, material, 'material');
  }
  for (const [at, accessor] of (json.accessors ?? []).entries()) {
    const { bufferView, byteOffset = 0, count } = accessor;
    if (bufferView === undefined) continue;
    const size = bytesPerElement(accessor);
    const { byteStride = size } = entryAt(json.bufferViews, bufferView, 'buffer view');
    if (byteOffset + (count - 1) * byteStride + size > views[bufferView].length)
      throw new InputError(`The file is damaged: accessor ${at} reaches past the end of its data.`);
  }
}
