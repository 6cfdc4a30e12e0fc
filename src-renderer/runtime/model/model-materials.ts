import type { Material, Object3D, Plane } from 'three';
import { Handle } from '../../../shared/base/handle';
import { type AnyMaterial, type Finish, finishFor } from '../../../shared/kinds/models/finish';
import { followsHandle } from '../../../shared/kinds/models/handle-look';
import type { ModelWidget } from '../../../shared/kinds/models/model';
import type { ModelPose } from '../../../shared/kinds/models/model-pose';
import { partsAbove } from '../../../shared/kinds/models/part-frames';
import { drawableOf, type ModelNode } from '../../../shared/kinds/models/shape/model-shape';
import type { Widget } from '../../../shared/stage/widget';
import type { VariantMaterials } from './read-model';
import type { Environment } from './studio-light';

/** How much light a mesh gives off while it is under the pointer. */
const highlight = 0.07;

/** What one mesh was drawn with at first, and what it has been given since. */
interface MeshMaterials {
  readonly unhook: () => void;
  original: Material | Material[];
  given: Material | Material[];
  readonly copies: Map<Material, Handle<Material>>;
}

/**
 * Gives a model's meshes the materials that its widgets ask for. A mesh that differs from the file gets a copy
 * of its material, so that others which share the material stay as they are.
 */
export class ModelMaterials {
  #planes: readonly Plane[] = [];
  readonly #meshes = new Map<ModelNode, MeshMaterials>();
  #inUse = new Set<AnyMaterial>();

  /** `isBorrowed` is true for an application's own object, whose materials are never changed. */
  constructor(
    private readonly variants: VariantMaterials,
    private readonly isBorrowed: boolean,
    private readonly requestFrame: () => void,
  ) {}

  /** `planes` cut the model, and are in the world of the three.js scene. */
  follow(
    model: ModelWidget,
    pose: ModelPose,
    planes: readonly Plane[],
    highlighted: Widget | undefined,
  ): void {
    this.#planes = planes;
    this.#inUse = new Set();
    const isOnTop = !this.isBorrowed && followsHandle(model, 'onTop');
    for (const node of new Set(pose.shape.meshes.map((mesh) => mesh.node))) {
      const mesh = drawableOf(node);
      const known = this.#materialsOf(node);
      const widgets = [...partsAbove(node, pose.parts), model];
      const isHighlighted = widgets.some((widget) => widget === highlighted);
      const adjusted = (source: Material): Material => {
        const finish = finishFor(widgets, source.name);
        const differs =
          isOnTop ||
          isHighlighted ||
          Object.keys(finish).length > 0 ||
          (this.isBorrowed && planes.length > 0);
        if (!differs) return this.isBorrowed ? source : this.#cut(source, []);
        const copy = copyOf(source, known);
        const wasTransparent = copy.transparent;
        copy.copy(source);
        // They stay shared, so that an application can go on setting them.
        if ('uniforms' in source) Object.assign(copy, { uniforms: source.uniforms });
        applyFinish(copy, finish, isHighlighted);
        // Only then is it drawn after the volumes and whatever else is see-through.
        if (isOnTop) copy.transparent = true;
        if (copy.transparent !== wasTransparent) copy.needsUpdate = true;
        return this.#cut(copy, this.isBorrowed ? (source.clippingPlanes ?? []) : []);
      };
      const source = this.variants.get(node)?.get(model.props.variant) ?? known.original;
      mesh.material = known.given = mapMaterials(source, adjusted);
    }
  }

  light({ envMap, envMapIntensity, envMapRotation }: Environment): void {
    for (const material of this.#inUse) {
      if (!material.isMeshStandardMaterial) continue;
      if (material.envMap !== envMap) Object.assign(material, { envMap, needsUpdate: true });
      material.envMapIntensity = envMapIntensity;
      material.envMapRotation?.copy(envMapRotation);
    }
  }

  /** Gives every mesh its own material back. */
  dispose(): void {
    for (const [node, { original, given, copies, unhook }] of this.#meshes) {
      unhook();
      if (drawableOf(node).material === given) drawableOf(node).material = original;
      for (const copy of copies.values()) copy.release();
    }
  }

  #materialsOf(node: ModelNode): MeshMaterials {
    const { material } = drawableOf(node);
    const known = this.#meshes.get(node) ?? {
      original: material,
      given: material,
      copies: new Map(),
      unhook: this.#allowCutting(node.object),
    };
    // An application may have given its mesh another material since.
    if (material !== known.given) known.original = material;
    this.#meshes.set(node, known);
    return known;
  }

  /**
   * Turns on the renderer's local clipping once a mesh is cut, and gives the function that removes this hook.
   * It is the mesh's hook and not the material's, which WebGPURenderer never calls.
   */
  #allowCutting(mesh: Object3D): () => void {
    const ownHook = mesh.onBeforeRender.bind(mesh);
    const hook: Object3D['onBeforeRender'] = (renderer, ...rest) => {
      ownHook(renderer, ...rest);
      if (this.#planes.length === 0 || renderer.localClippingEnabled) return;
      // The renderer has read this setting for the present frame already.
      renderer.localClippingEnabled = true;
      this.requestFrame();
    };
    const former = Object.getOwnPropertyDescriptor(mesh, 'onBeforeRender');
    mesh.onBeforeRender = hook;
    return () => {
      if (mesh.onBeforeRender !== hook) return;
      if (former) Object.defineProperty(mesh, 'onBeforeRender', former);
      else Reflect.deleteProperty(mesh, 'onBeforeRender');
    };
  }

  #cut(material: Material, ownPlanes: readonly Plane[]): Material {
    material.clippingPlanes = [...ownPlanes, ...this.#planes];
    this.#inUse.add(material);
    return material;
  }
}

function copyOf(source: Material, { copies }: MeshMaterials): Material {
  const known = copies.get(source)?.value;
  if (known) return known;
  const copy = source.clone();
  copy.onBeforeCompile = source.onBeforeCompile.bind(source);
  copy.customProgramCacheKey = source.customProgramCacheKey.bind(source);
  copies.set(source, Handle.own(copy, 'model material'));
  return copy;
}

/** Keeps a list of materials as the same list where none of them is replaced. */
function mapMaterials(
  source: Material | Material[],
  map: (material: Material) => Material,
): Material | Material[] {
  if (!Array.isArray(source)) return map(source);
  const mapped = source.map(map);
  return mapped.every((material, at) => material === source[at]) ? source : mapped;
}

function applyFinish(material: AnyMaterial, finish: Finish, isHighlighted: boolean): void {
  const { color, opacity, glow, ...shares } = finish;
  if (color !== undefined) material.color?.set(color);
  if (material.isMeshStandardMaterial) Object.assign(material, shares);
  if (opacity !== undefined) {
    // A texture's holes are cut by comparing with the opacity, so the threshold shrinks along with it.
    Object.assign(material, { opacity, alphaTest: material.alphaTest * opacity });
    if (opacity < 1) Object.assign(material, { transparent: true, depthWrite: false });
  }
  const { emissive } = material;
  if (emissive && glow !== undefined) {
    if (emissive.getHex() === 0 && material.color) emissive.copy(material.color);
    material.emissiveIntensity = glow;
  }
  if (emissive && isHighlighted) {
    emissive.multiplyScalar(material.emissiveIntensity ?? 1).addScalar(highlight);
    material.emissiveIntensity = 1;
  }
}
