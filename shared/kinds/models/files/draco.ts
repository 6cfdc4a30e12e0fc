import type { Draco, DracoDecoder, DracoMesh } from 'virtual:draco-decoder';
import { InputError } from '../../../base/input-error';
import { checkModelSize } from './check-gltf';
import {
  type Accessor,
  addView,
  bytesPerElement,
  componentCounts,
  componentOf,
  emptyView,
  entryAt,
  type Gltf,
  type Primitive,
  primitivesOf,
  uint32Type,
} from './gltf';

type Compression = NonNullable<NonNullable<Primitive['extensions']>['KHR_draco_mesh_compression']>;

/** Gives the accessors of compressed primitives their data. A file that holds a plain copy too needs no decoder. */
export async function decodeDraco(gltf: Gltf): Promise<void> {
  const { json } = gltf;
  const used = new Set<number>();
  let draco: Draco | undefined;
  let decodedBytes = 0;
  for (const primitive of primitivesOf(json)) {
    const compression = primitive.extensions?.KHR_draco_mesh_compression;
    if (!compression) continue;
    delete primitive.extensions?.KHR_draco_mesh_compression;
    used.add(compression.bufferView);
    const accessors = [Object.values(primitive.attributes), primitive.indices ?? []].flat();
    if (accessors.every((at) => entryAt(json.accessors, at, 'accessor').bufferView !== undefined)) continue;
    draco ??= await (await import('virtual:draco-decoder')).default();
    // The stream may hold more than its accessors declare.
    decodePrimitive(draco, gltf, primitive, compression, (bytes) => checkModelSize((decodedBytes += bytes)));
  }
  for (const view of used) emptyView(gltf, view);
}

function decodePrimitive(
  draco: Draco,
  gltf: Gltf,
  primitive: Primitive,
  compression: Compression,
  reserve: (bytes: number) => void,
): void {
  const accessors = (gltf.json.accessors ??= []);
  const decoder: DracoDecoder = new draco.Decoder();
  const mesh: DracoMesh = new draco.Mesh();
  const fill = (
    accessor: Accessor,
    count: number,
    read: (length: number, pointer: number) => boolean,
  ): void => {
    const length = count * bytesPerElement(accessor);
    reserve(length);
    const pointer = draco._malloc(length);
    if (pointer === 0 || !read(length, pointer)) throw new InputError('It is damaged.');
    const bufferView = addView(gltf, draco.HEAPU8.slice(pointer, pointer + length));
    draco._free(pointer);
    Object.assign(accessor, { bufferView, byteOffset: 0, count });
  };

  const stream = entryAt(gltf.views, compression.bufferView, 'buffer view');
  if (!decoder.DecodeArrayToMesh(stream, stream.length, mesh).ok()) throw new InputError('It is damaged.');
  for (const [name, id] of Object.entries(compression.attributes)) {
    if (!(name in primitive.attributes)) continue;
    const accessor = entryAt(accessors, primitive.attributes[name], 'accessor');
    const attribute = decoder.GetAttributeByUniqueId(mesh, id);
    if (attribute.num_components() !== componentCounts[accessor.type])
      throw new InputError(`Its attribute ${name} is not what the file declares.`);
    const type = draco[`DT_${componentOf(accessor).name}`];
    fill(accessor, mesh.num_points(), (length, pointer) =>
      decoder.GetAttributeDataArrayForAllPoints(mesh, attribute, type, length, pointer),
    );
  }
  primitive.indices ??= accessors.push({ componentType: uint32Type, count: 0, type: 'SCALAR' }) - 1;
  const indices = Object.assign(accessors[primitive.indices], { componentType: uint32Type });
  fill(indices, 3 * mesh.num_faces(), (length, pointer) =>
    decoder.GetTrianglesUInt32Array(mesh, length, pointer),
  );
  draco.destroy(mesh);
  draco.destroy(decoder);
}
