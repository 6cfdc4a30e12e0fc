import { DoubleSide, GreaterDepth, type Mesh, MeshBasicMaterial, type Object3D } from 'three';
import { Handle } from '../../../shared/base/handle';
import { topOrder } from '../skins/batch';

/**
 * Draws a model's meshes in front of everything else, for as long as it lasts. A colourless twin of each mesh first
 * pushes the depth buffer back behind the model, so that the meshes still hide each other.
 */
export class OnTop {
  readonly #material = Handle.own(
    new MeshBasicMaterial({
      depthFunc: GreaterDepth,
      colorWrite: false,
      side: DoubleSide,
      transparent: true,
      forceSinglePass: true,
    }),
    'model material',
  );
  readonly #twins = new Map<Object3D, Object3D>();

  constructor(meshes: Iterable<Object3D>) {
    for (const mesh of meshes) {
      const twin = Object.assign(mesh.clone(false), {
        material: this.#material.value,
        morphTargetInfluences: (mesh as Partial<Mesh>).morphTargetInfluences,
      });
      twin.matrixAutoUpdate = false;
      twin.matrix.identity();
      twin.visible = true;
      // The handles that are on top come later still.
      twin.renderOrder = topOrder - 3;
      mesh.renderOrder = topOrder - 2;
      mesh.add(twin);
      this.#twins.set(mesh, twin);
    }
  }

  dispose(): void {
    for (const [mesh, twin] of this.#twins) {
      mesh.remove(twin);
      mesh.renderOrder = 0;
    }
    this.#material.release();
  }
}
