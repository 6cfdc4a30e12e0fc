import { Matrix4, NeutralToneMapping, NoToneMapping, type Object3D, type SkinnedMesh, Texture } from 'three';
import { Handle } from '../../../shared/base/handle';
import type { ModelPose } from '../../../shared/kinds/models/model-pose';
import { drawableOf, type ModelShape } from '../../../shared/kinds/models/shape/model-shape';
import type { ModelContent } from './model-content';
import { ModelMaterials } from './model-materials';
import { localMatrixOf, setWeights } from './node-objects';
import type { Model } from './read-model';
import type { StudioLight } from './studio-light';

/** A hidden bone shrinks to next to nothing, and takes its piece of the skin with it. */
const vanishing = new Matrix4().makeScale(1e-6, 1e-6, 1e-6);

/** The objects that were read from a model's file. `holder` must stand for the model's own coordinates. */
export class FileContent implements ModelContent {
  readonly object: Object3D;
  readonly materials: ModelMaterials;
  readonly #resources: Handle<unknown>[];

  constructor(
    private readonly model: Model,
    holder: Object3D,
    light: StudioLight,
    requestFrame: () => void,
  ) {
    this.object = model.object;
    this.materials = new ModelMaterials(model.variants, false, requestFrame);
    this.#resources = resourcesOf(model);
    for (const { node } of model.shape.meshes) toneMapInStudio(node.object, light);
    holder.add(model.object);
  }

  currentShape(): ModelShape {
    return this.model.shape;
  }

  pose(pose: ModelPose): void {
    for (const node of pose.shape.nodes) {
      const { object, index } = node;
      object.matrixAutoUpdate = false;
      object.matrix.copy(localMatrixOf(node, pose));
      object.visible = pose.shown[index];
      if ('isBone' in object && pose.parts.get(node)?.visible === false) object.matrix.multiply(vanishing);
      setWeights(node, pose.states[index].weights);
    }
  }

  dispose(): void {
    this.object.removeFromParent();
    this.materials.dispose();
    for (const resource of this.#resources) resource.release();
  }
}

/** Only the mesh itself is tone mapped, so that handles and volumes keep their colours. A renderer's own mapping wins. */
function toneMapInStudio(mesh: Object3D, light: StudioLight): void {
  let isMapping = false;
  mesh.onBeforeRender = (renderer) => {
    isMapping = light.isOn && 'isWebGLRenderer' in renderer && renderer.toneMapping === NoToneMapping;
    if (isMapping) renderer.toneMapping = NeutralToneMapping;
  };
  mesh.onAfterRender = (renderer) => {
    if (isMapping) renderer.toneMapping = NoToneMapping;
  };
}

/** Claims on all that a model keeps on the GPU. */
function resourcesOf({ shape, variants }: Model): Handle<unknown>[] {
  const materials = [
    ...shape.meshes.flatMap(({ node }) => drawableOf(node).material),
    ...[...variants.values()].flatMap((byName) => [...byName.values()]),
  ];
  const textures = materials.flatMap((material) =>
    Object.values(material).filter((value) => value instanceof Texture),
  );
  const skeletons = shape.nodes.flatMap(({ object }) => (object as Partial<SkinnedMesh>).skeleton ?? []);
  const geometries = shape.meshes.map(({ geometry }) => geometry);
  const all = new Set<{ dispose(): void }>([...geometries, ...materials, ...textures, ...skeletons]);
  return [...all].map((each) => Handle.own(each, 'model'));
}
