import { LoadingManager, type Material, Mesh, type Object3D, type Points, PointsMaterial } from 'three';
import { type GLTF, GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { InputError, messageOf } from '../../../shared/base/input-error';
import type { Locate } from '../../../shared/base/sources';
import { writeGlb } from '../../../shared/kinds/models/files/glb';
import { type Primitive, variantNamesOf } from '../../../shared/kinds/models/files/gltf';
import { decodeModel, readModelFile, type Warn } from '../../../shared/kinds/models/files/model-file';
import {
  drawableOf,
  type ModelNode,
  type ModelShape,
  shapeOfGltf,
} from '../../../shared/kinds/models/shape/model-shape';

/** For each mesh that has variants: its material in each, by the variant's name. */
export type VariantMaterials = ReadonlyMap<ModelNode, ReadonlyMap<string, Material>>;

export interface Model {
  readonly object: Object3D;
  readonly shape: ModelShape;
  readonly variants: VariantMaterials;
}

export async function readModel(source: string, locate: Locate, warn?: Warn): Promise<Model> {
  const file = await decodeModel(await readModelFile(source, locate, warn));
  const offline = new LoadingManager().setURLModifier((url) => (/^(data|blob):/i.test(url) ? url : 'data:,'));
  const gltf = await new GLTFLoader(offline).parseAsync(writeGlb(file).buffer, '').catch((error: unknown) => {
    throw new InputError(`The file is damaged. ${messageOf(error)}`, { cause: error });
  });
  const shape = shapeOfGltf(gltf, variantNamesOf(file.json));
  for (const { object } of shape.nodes) {
    // Bounds that three.js works out once are wrong as soon as a skin moves.
    if ('isSkinnedMesh' in object) object.frustumCulled = false;
    const { material } = object as Partial<Points>;
    if (material instanceof PointsMaterial) material.size = 2;
  }
  return { object: gltf.scene, shape, variants: await variantMaterialsOf(gltf, shape) };
}

async function variantMaterialsOf({ parser }: GLTF, shape: ModelShape): Promise<VariantMaterials> {
  const byMesh = new Map<ModelNode, Map<string, Material>>();
  for (const node of shape.nodes) {
    const mesh = node.object;
    if (!(mesh instanceof Mesh)) continue;
    const extensions = mesh.userData.gltfExtensions as Primitive['extensions'];
    const standard = drawableOf(node).material;
    const materials = new Map<string, Material>();
    for (const { material, variants } of extensions?.KHR_materials_variants?.mappings ?? []) {
      // The loader fits a material to the geometry, such as to its vertex colours, only on the mesh itself.
      mesh.material = (await parser.getDependency('material', material)) as Material;
      parser.assignFinalMaterial(mesh as Mesh);
      for (const variant of variants) materials.set(shape.variants[variant], mesh.material as Material);
      mesh.material = standard;
      byMesh.set(node, materials);
    }
  }
  return byMesh;
}
